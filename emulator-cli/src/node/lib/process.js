// The lkemu processes of a test run. Each ends when its standard input does, and so with us.

import { spawn } from 'node:child_process';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import { fileURLToPath } from 'node:url';

/** For what should take a moment. The first start on an emulated processor takes minutes. */
export const PATIENCE_MILLIS = 300_000;

const LAST_WORDS = 2000;
const HOME = fileURLToPath(new URL('..', import.meta.url));
const IS_WINDOWS = process.platform === 'win32';
// Taken now, since a test may put fakes in their place.
const { setTimeout, clearTimeout } = globalThis;

/** It keeps Node running only while something waits for it. */
export class Process {
  hasEnded = false;
  child;
  #status;

  /**
   * @param {string[]} words
   * @param {import('node:child_process').SpawnOptions} options
   */
  constructor(words, options) {
    const [program, ...launcher] = command();
    // In a session of its own it outlives a signal to our group, and can stop the host.
    this.child = spawn(program, [...launcher, ...words], { ...options, detached: !IS_WINDOWS });
    this.#status = new Promise((resolve) => {
      this.child.on('error', (trouble) => resolve(trouble.message));
      this.child.on('close', (status, signal) => resolve(status ?? signal));
    }).finally(() => (this.hasEnded = true));
    this.child.stdin?.on('error', () => {}); // Its end shows in its status.
    this.child.unref();
    for (const pipe of this.child.stdio) /** @type {import('node:net').Socket?} */ (pipe)?.unref();
  }

  /** @returns {Promise<number | string>} its exit status, or what else ended it */
  end() {
    this.child.stdin?.end();
    return this.awaiting(this.#status);
  }

  /**
   * Gives what a promise gives, or the status if the process ends first.
   * @template T
   * @param {Promise<T>} promise
   * @returns {Promise<T | number | string>}
   */
  async awaiting(promise) {
    const limit = setTimeout(() => this.child.kill('SIGKILL'), PATIENCE_MILLIS);
    try {
      return await Promise.race([promise, this.#status]);
    } finally {
      clearTimeout(limit);
    }
  }
}

/** `lkemu fixture`, which makes every display of this Node process. */
export class Server {
  /** @type {Server | undefined} */
  static #shared;

  #process = new Process(['fixture'], {});
  /** @type {Map<number, (answer: object) => void>} */
  #waiting = new Map();
  #requests = 0;
  #said = '';

  constructor() {
    const { stdout, stderr } = this.#process.child;
    stderr?.on('data', (text) => (this.#said = (this.#said + text).slice(-LAST_WORDS)));
    if (stdout) {
      createInterface(stdout).on('line', (line) => {
        const answer = line.startsWith('{') ? JSON.parse(line) : {};
        this.#waiting.get(answer.id)?.(answer);
      });
    }
    process.once('beforeExit', () => {
      Server.#shared = undefined;
      void this.#process.end();
    });
  }

  static shared() {
    if (!Server.#shared || Server.#shared.#process.hasEnded) Server.#shared = new Server();
    return Server.#shared;
  }

  /** @param {object} request */
  async ask(request) {
    const id = this.#requests++;
    /** @type {Promise<object>} */
    const answered = new Promise((resolve) => this.#waiting.set(id, resolve));
    this.#process.child.stdin?.write(`${JSON.stringify({ id, ...request })}\n`);
    const answer = await this.#process.awaiting(answered);
    this.#waiting.delete(id);
    if (typeof answer !== 'object') {
      const ending = `${this.#said}lkemu has ended with ${answer}`;
      throw new Error(this.#said.startsWith('lkemu: ') ? this.#said.trim() : ending);
    }
    if ('error' in answer) throw new Error(String(answer.error));
    return answer;
  }
}

/** Windows has no shell that would pass each argument on unchanged. */
function command() {
  if (!IS_WINDOWS) return ['/bin/sh', join(HOME, 'bin/lkemu')];
  const java = process.env.JAVA_HOME ? join(process.env.JAVA_HOME, 'bin/java') : 'java';
  return [java, '-jar', join(HOME, 'lib/lkemu.jar')];
}
