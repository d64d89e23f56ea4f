// A host program that runs as a process.

import { AssertionError } from 'node:assert';
import { randomUUID } from 'node:crypto';
import { readFile, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { resolve } from 'node:path';
import { PATIENCE_MILLIS, Process } from './process.js';
import { limitOf, poll } from './time.js';

/**
 * @typedef {object} HostOptions
 * @property {string} [cwd]
 * @property {Record<string, string>} [env] added to this process's variables
 * @property {number} [stdout] a file descriptor
 */

/** What `Display.start` gives. `lkemu fixture-host` runs the program, and judges it. */
export class Host {
  #file = resolve(tmpdir(), `lkemu-${randomUUID()}.json`);
  #name;
  #process;

  /**
   * @internal
   * @param {string[]} words
   * @param {object} device
   * @param {HostOptions} options
   */
  constructor(words, device, { cwd, env, stdout }) {
    this.#name = words[0];
    this.#process = new Process(['fixture-host', JSON.stringify(device), this.#file, ...words], {
      cwd,
      env: { ...process.env, ...env },
      stdio: ['pipe', stdout ?? 'inherit', 'inherit'],
    });
  }

  /**
   * Waits for the program to end, by default for 5 s at most, and gives its exit status.
   * @param {import('./display.js').Limit} [limit]
   */
  async wait(limit) {
    const within = limitOf(limit);
    const status = await poll(async () => (await this.#state()).status, within);
    if (status !== undefined) return status;
    throw new AssertionError({ message: `${this.#name} still runs after ${within}` });
  }

  /** @internal */
  async awaitStart() {
    if (!(await poll(async () => (await this.#state()).started, PATIENCE_MILLIS))) {
      throw new Error(`lkemu did not start ${this.#name}`);
    }
  }

  /**
   * Gives why the host could not be judged, if it could not.
   * @internal
   */
  async stop() {
    const status = await this.#process.end();
    await rm(this.#file, { force: true });
    return status === 0 ? '' : `the lkemu that ran ${this.#name} ended with ${status}`;
  }

  /** @returns {Promise<{ started?: true, status?: number }>} */
  async #state() {
    if (this.#process.hasEnded) throw new Error(await this.stop());
    const state = JSON.parse(await readFile(this.#file, 'utf8').catch(() => '{}'));
    if (state.error) throw new Error(state.error);
    return state;
  }
}
