// An emulated display, as a test works it.

import { AssertionError } from 'node:assert';
import { randomUUID } from 'node:crypto';
import { mkdir, writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { resolve } from 'node:path';
import { Host } from './host.js';
import { ask, reported } from './http.js';
import { Server } from './process.js';
import { duration, durations, limitOf, poll, unlessStuck } from './time.js';

const LONGEST_NAME = 100;

/**
 * @typedef {number | string} Duration milliseconds, or a string such as '90min'
 * @typedef {Duration | { within?: Duration }} Limit how long to wait at most
 *
 * @typedef {object} Finding a diagnostic or a note
 * @property {string} code
 * @property {number} count
 * @property {string} message
 *
 * @typedef {{ rows: string[], diagnostics: Finding[], notes: Finding[], [name: string]: unknown }} State
 * @typedef {{ name: string, decoded: string, bytes: string, [name: string]: unknown }} Entry
 *
 * @typedef {object} Device as lkemu describes it
 * @property {number} id
 * @property {string} host
 * @property {number} http
 * @property {string} panel
 * @property {string} [dev]
 * @property {string} [pty]
 * @property {number} [tcp]
 * @property {number} [rfc2217]
 */

export class Display {
  #device;
  #server;
  /** @type {Host[]} */
  #hosts = [];
  /** @type {Set<Promise<unknown>>} */
  #unfinished = new Set();
  #isOpen = true;

  /**
   * @internal
   * @param {Device} device
   * @param {Server} [server] none for the device of `lkemu exec --dev`
   */
  constructor(device, server) {
    this.#device = device;
    this.#server = server;
  }

  /**
   * Under `lkemu exec --dev`, a first display is that device.
   * @internal
   * @param {unknown[]} flags
   * @param {unknown[]} [inherited] the test's flags, if this is not its first display
   */
  static async open(flags, inherited) {
    const spelt = { flags: flags.map(withUnit), inherited: inherited?.map(withUnit) };
    const request = { ...spelt, wording: 'node', pid: process.pid };
    const { LKEMU_DEV: node, LKEMU_HOST: host, LKEMU_HTTP: http } = process.env;
    if (inherited || !node) {
      const server = Server.shared();
      return new Display(/** @type {Device} */ (await server.ask(request)), server);
    }
    if (!host || !http) throw new Error("the tests need an HTTP port: add --http 0 to 'lkemu exec'");
    const device = await ask({ host, http: Number(http) }, 'fixture/begin', JSON.stringify(request));
    return new Display(JSON.parse(device.toString()));
  }

  /** The serial port's path. Where there are no PTYs, use `tcp`. */
  get port() {
    const path = this.#device.dev ?? this.#device.pty;
    if (path) return path;
    throw new Error(`lkemu has no PTY here: connect to display.tcp, which is port ${this.tcp.port}`);
  }

  /** The address of a port that takes raw bytes. */
  get tcp() {
    return this.#address(this.#device.tcp);
  }

  /** The address of a network serial port. */
  get rfc2217() {
    return this.#address(this.#device.rfc2217);
  }

  /** The URL at which a browser shows the display. */
  get panel() {
    return this.#device.panel;
  }

  /**
   * Runs a host until the display closes, with {pty} and the like filled in. The test fails if the
   * host does.
   * @param {string[]} command
   * @param {import('./host.js').HostOptions} [options]
   */
  async start(command, options = {}) {
    if (!Array.isArray(command) || command.length === 0) {
      throw new Error("give a list of words, such as ['./menu', '{pty}']");
    }
    const host = new Host(command, this.#device, options);
    this.#hosts.push(host);
    await this.#tracked(host.awaitStart());
    return host;
  }

  /**
   * Runs scenario steps, such as 'power cycle'. A failed expectation rejects, with the screen.
   * @param {...string} steps
   */
  async run(...steps) {
    await this.#ask('script', steps.join('\n'));
  }

  /**
   * Presses keys, one after the other. For a long press, run 'press A for 2s'.
   * @param {...string} keys
   */
  async press(...keys) {
    await this.run(...keys.map((key) => `press ${key}`));
  }

  /**
   * Lets the device's time pass at once.
   * @param {Duration} time
   */
  async advance(time) {
    await this.run(`advance ${duration(time)}`);
  }

  /**
   * Waits until an expectation holds, such as 'gpo 1 on', by default for 5 s at most. With `during`
   * it must hold now, or after `within`, and then for all of that time.
   * @param {string} expectation
   * @param {Duration | { within?: Duration, during?: Duration }} [times] a duration alone is `within`
   */
  async expect(expectation, times = {}) {
    const spelt = durations(times, 'within', 'during');
    await this.#ask('fixture/expect', JSON.stringify({ ...spelt, expectation }));
  }

  /**
   * Waits until a function of yours gives a true value, by default for 5 s at most.
   * @param {() => unknown} condition
   * @param {Limit} [limit]
   */
  async waitUntil(condition, limit) {
    const wait = async () => {
      const within = limitOf(limit);
      const held = poll(async () => (await condition()) || undefined, within);
      if (await unlessStuck(held, within)) return;
      throw new AssertionError({ message: `the condition did not hold within ${within}` });
    };
    await this.#tracked(wait());
  }

  /** @returns {Promise<State>} */
  async state() {
    return JSON.parse((await this.#ask('state')).toString());
  }

  /** The text of each row, without trailing spaces. */
  async rows() {
    return (await this.state()).rows.map((row) => row.replace(/ +$/, ''));
  }

  /** The glass as lines of # and ., with no cursor. */
  async dots() {
    return (await this.#ask('fixture/dots', '')).toString();
  }

  /** @returns {Promise<Uint8Array>} */
  png() {
    return this.#ask('screen.png');
  }

  /**
   * The commands and text, oldest first. A conversation has the replies and keys too.
   * @returns {Promise<Entry[]>}
   */
  async journal({ conversation = false } = {}) {
    const journal = JSON.parse((await this.#ask(`journal?conversation=${conversation}`)).toString());
    if (journal.dropped) throw new Error("too many to list: expect 'command' or 'no command'");
    return journal.entries;
  }

  /** The same as text, such as 'gpo-on number=1'. */
  async commands() {
    return (await this.journal()).map((entry) => entry.decoded);
  }

  /** Rejects if a host has made a mistake since the last check. */
  async check() {
    await this.#ask('fixture/verdict', '');
  }

  /** Stops the hosts that it started, does a last `check`, and closes the ports. */
  async close() {
    try {
      await this.judge();
    } catch (failure) {
      await this.explain(failure, 'display');
      await this.release().catch(() => {});
      throw failure;
    }
    await this.release();
  }

  /** @internal */
  async judge() {
    // Or an expectation whose `await` was forgotten could not fail its test.
    while (this.#unfinished.size > 0) await Promise.all(this.#unfinished);
    await this.#stopHosts();
    if (this.#isOpen) await this.check();
  }

  /**
   * Saves a picture, and adds to a failure what it does not yet say.
   * @internal
   * @param {unknown} failure
   * @param {string} test
   */
  async explain(failure, test) {
    if (!(failure instanceof Error) || !this.#isOpen) return;
    const folder = resolve(process.env.LKEMU_PICTURES || tmpdir());
    const name = test.replace(/[^\w-]+/g, '-').slice(-LONGEST_NAME);
    const picture = resolve(folder, `lkemu-${name}-${randomUUID().slice(0, 8)}.png`);
    let more = '\n';
    try {
      if (reported.get(failure) !== this.#device.http) more += await this.#ask('fixture/report', '');
      await mkdir(folder, { recursive: true });
      await writeFile(picture, await this.png());
      more += `Picture: ${picture}`;
    } catch (trouble) {
      more += `No picture: ${trouble}`;
    }
    // Some reporters print the message, and others the stack. Either may be read-only.
    const { message, stack = '' } = failure;
    const longer = stack.replace(/\n {4}at |$/, (frames) => more + frames);
    Reflect.defineProperty(failure, 'stack', { value: longer, writable: true });
    Reflect.defineProperty(failure, 'message', { value: message + more, writable: true });
  }

  /** @internal */
  async release() {
    if (!this.#isOpen) return;
    this.#isOpen = false;
    try {
      await this.#stopHosts();
    } finally {
      await (this.#server?.ask({ close: this.#device.id }) ?? ask(this.#device, 'fixture/end', ''));
    }
  }

  /** The last one first, since a client may fail if its server goes. */
  async #stopHosts() {
    const troubles = [];
    for (const host of this.#hosts.splice(0).reverse()) troubles.push(await host.stop());
    if (troubles.some(Boolean)) throw new Error(troubles.filter(Boolean).join('; '));
  }

  /** @param {number} [port] */
  #address(port) {
    if (port) return { host: this.#device.host, port };
    throw new Error("this display has no such port. An I²C host needs 'lkemu exec --dev'");
  }

  /**
   * @param {string} route
   * @param {string} [body]
   */
  async #ask(route, body) {
    if (!this.#isOpen) throw new Error('this display is closed');
    return this.#tracked(ask(this.#device, route, body));
  }

  /**
   * @template T
   * @param {Promise<T>} work
   */
  #tracked(work) {
    this.#unfinished.add(work);
    return work.finally(() => this.#unfinished.delete(work));
  }
}

/** @param {unknown} flag */
function withUnit(flag) {
  const { within } = Object(flag);
  return within === undefined ? flag : { ...Object(flag), within: duration(within) };
}
