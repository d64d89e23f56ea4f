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
export function lkemu(...flags: Flag[]): (...flagsAndBody: [...Flag[], Body]) => Test;
/**
 * Opens a display that several tests share. Call its `check` after each, and `close` at the end.
 * @param {...Flag} flags
 */
export function openDisplay(...flags: Flag[]): Promise<Display>;
export { Display };
export { Host } from "./host.js";
/**
 * lkemu's flags, in camel case. These are the usual ones.
 */
export type Options = {
    model?: string | undefined;
    clock?: "real" | "fast" | "virtual" | undefined;
    /**
     * diagnostics that pass
     */
    allow?: string[] | undefined;
    /**
     * notes that fail
     */
    failOn?: string[] | undefined;
    quirks?: string[] | undefined;
    sensors?: string[] | undefined;
    baud?: number | undefined;
    /**
     * how long `expect` waits, unless it is told
     */
    within?: string | number | undefined;
};
/**
 * a word of a command line, or options
 */
export type Flag = string | (Options & Record<string, unknown>);
export type MakeDisplay = (...flags: Flag[]) => Promise<Display>;
export type Body = (display: Display, makeDisplay: MakeDisplay) => unknown;
export type Test = (...context: unknown[]) => Promise<void>;
import { Display } from './display.js';
