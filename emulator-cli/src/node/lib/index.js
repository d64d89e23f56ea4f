// Emulated Matrix Orbital displays for tests, under any test runner.

import { Display } from './display.js';

export { Display };
export { Host } from './host.js';

/**
 * @typedef {object} Options lkemu's flags, in camel case. These are the usual ones.
 * @property {string} [model]
 * @property {'real' | 'fast' | 'virtual'} [clock]
 * @property {string[]} [allow] diagnostics that pass
 * @property {string[]} [failOn] notes that fail
 * @property {string[]} [quirks]
 * @property {string[]} [sensors]
 * @property {number} [baud]
 * @property {number | string} [within] how long `expect` waits, unless it is told
 *
 * @typedef {string | (Options & Record<string, unknown>)} Flag a word of a command line, or options
 * @typedef {(...flags: Flag[]) => Promise<Display>} MakeDisplay
 * @typedef {(display: Display, makeDisplay: MakeDisplay) => unknown} Body
 * @typedef {(...context: unknown[]) => Promise<void>} Test
 */

/**
 * Returns a function that wraps the body of a test, after any flags for that test alone. It hands
 * the body a new display and a function that opens more, and afterwards fails on any diagnostic.
 * @param {...Flag} flags such as '--model', 'lk202-25' or { model: 'lk202-25' }
 * @returns {(...flagsAndBody: [...Flag[], Body]) => Test}
 */
export function lkemu(...flags) {
  return (...flagsAndBody) => {
    const body = /** @type {Body} */ (flagsAndBody.pop());
    // With no named parameter, which Jest and Mocha would take for a callback.
    return (...context) => runTest([...flags, ...flagsAndBody], body, Object(context[0]).name);
  };
}

/**
 * Opens a display that several tests share. Call its `check` after each, and `close` at the end.
 * @param {...Flag} flags
 */
export function openDisplay(...flags) {
  return Display.open(flags);
}

/**
 * @param {unknown[]} flags
 * @param {Body} body
 * @param {string} [name]
 */
async function runTest(flags, body, name) {
  const displays = [await Display.open(flags)];
  /** @type {MakeDisplay} */
  const makeDisplay = async (...own) => {
    const another = await Display.open(own, flags);
    displays.push(another);
    return another;
  };
  try {
    await body(displays[0], makeDisplay);
    for (const display of displays) await display.judge();
    for (const display of displays) await display.release();
  } catch (failure) {
    for (const display of displays) await display.explain(failure, name || 'test');
    await Promise.allSettled(displays.map((display) => display.release()));
    throw failure;
  }
}
