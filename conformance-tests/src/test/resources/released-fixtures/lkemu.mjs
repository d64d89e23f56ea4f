// Gives each test an emulated Matrix Orbital display, as good as new.
//
// Copy this file beside your tests. It needs Node 20, and lkemu in the PATH or named in LKEMU.

import { AssertionError } from 'node:assert';
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { createInterface } from 'node:readline';

// lkemu runs this as its host, and ends when it does: when the pipe from the tests closes.
const LIFELINE = `
  const ports = Object.entries(process.env).filter(([name]) => name.startsWith('LKEMU_'));
  console.log(JSON.stringify(Object.fromEntries(ports)));
  process.stdin.resume();`;
const EXPECTATION_FAILED = 417;
const PATIENCE_MILLIS = 120_000;

export class Display {
  #api;

  /** @param {Record<string, string>} ports */
  constructor({ LKEMU_HOST: host, LKEMU_HTTP: http, LKEMU_PTY: pty, LKEMU_TCP: tcp }) {
    /** The path of the serial port for the program under test. Linux only. */
    this.port = pty;
    /** The same line as a TCP port, on any system. */
    this.tcp = { host, port: Number(tcp) };
    this.#api = `http://${host.includes(':') ? `[${host}]` : host}:${http}/api/`;
  }

  /**
   * Runs scenario steps, such as 'press A'. A failed expectation rejects, with the screen.
   * @param {...string} steps
   */
  async run(...steps) {
    await this.#ask('script', { method: 'POST', body: steps.join('\n') });
  }

  /**
   * Waits until an expectation holds, such as 'gpo 1 on'.
   * @param {string} expectation
   */
  async expect(expectation, within = '5s') {
    await this.run(`expect ${expectation} within ${within}`);
  }

  /** @returns {Promise<Record<string, unknown>>} */
  async state() {
    return JSON.parse(await this.#ask('state'));
  }

  /** The test's commands, oldest first, such as 'gpo-on number=1'. */
  async commands() {
    /** @type {{ entries: { decoded: string }[], dropped: number }} */
    const journal = JSON.parse(await this.#ask('journal'));
    if (journal.dropped) throw new Error("too many to list: expect 'command' or 'no command'");
    return journal.entries.map((entry) => entry.decoded);
  }

  /**
   * @param {string} route
   * @param {RequestInit} [request]
   */
  async #ask(route, request) {
    const signal = AbortSignal.timeout(PATIENCE_MILLIS);
    const answer = await fetch(this.#api + route, { ...request, signal });
    const message = await answer.text();
    if (answer.status === EXPECTATION_FAILED) throw new AssertionError({ message });
    if (!answer.ok) throw new Error(message);
    return message;
  }
}

/**
 * Returns a function that wraps the body of a test: it hands the body a display, and afterwards
 * fails on any diagnostic. To accept one, end the body with run('forget diagnostics').
 *
 * One lkemu serves all the tests, unless some run at the same time: each of those gets its own.
 * @param {...string} flags lkemu's device flags, such as '--model', 'lk202-25'
 * @returns {(body: (display: Display) => unknown) => () => Promise<void>}
 */
export function lkemu(...flags) {
  /** @type {Display[]} */
  const idle = [];
  return (body) => async () => {
    const display = idle.pop() ?? (await start(flags));
    try {
      await display.run('reset');
      await body(display);
      await display.run('finish', 'expect no diagnostics');
    } finally {
      idle.push(display);
    }
  };
}

/** @param {string[]} flags */
async function start(flags) {
  const child = spawn(
    process.env.LKEMU ?? 'lkemu',
    ['exec', '--clock', 'fast', ...flags, '--', process.execPath, '-e', LIFELINE],
    { stdio: ['pipe', 'pipe', 'inherit'] },
  );
  await once(child, 'spawn').catch((trouble) => {
    throw new Error(`${trouble.message}: put lkemu in the PATH, or its path in LKEMU`);
  });
  const first = await createInterface(child.stdout)[Symbol.asyncIterator]().next();
  if (first.done) throw new Error('lkemu did not start: its stderr says why');
  // It must not keep Node running, but once the tests are over Node waits for it to end.
  child.stdout.destroy();
  child.unref();
  process.once('beforeExit', () => {
    child.ref();
    child.kill();
  });
  return new Display(JSON.parse(first.value));
}
