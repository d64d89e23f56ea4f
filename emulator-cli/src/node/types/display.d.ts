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
    /** The serial port's path. Where there are no PTYs, use `tcp`. */
    get port(): string;
    /** The address of a port that takes raw bytes. */
    get tcp(): {
        host: string;
        port: number;
    };
    /** The address of a network serial port. */
    get rfc2217(): {
        host: string;
        port: number;
    };
    /** The URL at which a browser shows the display. */
    get panel(): string;
    /**
     * Runs a host until the display closes, with {pty} and the like filled in. The test fails if the
     * host does.
     * @param {string[]} command
     * @param {import('./host.js').HostOptions} [options]
     */
    start(command: string[], options?: import("./host.js").HostOptions): Promise<Host>;
    /**
     * Runs scenario steps, such as 'power cycle'. A failed expectation rejects, with the screen.
     * @param {...string} steps
     */
    run(...steps: string[]): Promise<void>;
    /**
     * Presses keys, one after the other. For a long press, run 'press A for 2s'.
     * @param {...string} keys
     */
    press(...keys: string[]): Promise<void>;
    /**
     * Lets the device's time pass at once.
     * @param {Duration} time
     */
    advance(time: Duration): Promise<void>;
    /**
     * Waits until an expectation holds, such as 'gpo 1 on', by default for 5 s at most. With `during`
     * it must hold now, or after `within`, and then for all of that time.
     * @param {string} expectation
     * @param {Duration | { within?: Duration, during?: Duration }} [times] a duration alone is `within`
     */
    expect(expectation: string, times?: Duration | {
        within?: Duration;
        during?: Duration;
    }): Promise<void>;
    /**
     * Waits until a function of yours gives a true value, by default for 5 s at most.
     * @param {() => unknown} condition
     * @param {Limit} [limit]
     */
    waitUntil(condition: () => unknown, limit?: Limit): Promise<void>;
    /** @returns {Promise<State>} */
    state(): Promise<State>;
    /** The text of each row, without trailing spaces. */
    rows(): Promise<string[]>;
    /** The glass as lines of # and ., with no cursor. */
    dots(): Promise<string>;
    /** @returns {Promise<Uint8Array>} */
    png(): Promise<Uint8Array>;
    /**
     * The commands and text, oldest first. A conversation has the replies and keys too.
     * @returns {Promise<Entry[]>}
     */
    journal({ conversation }?: {
        conversation?: boolean | undefined;
    }): Promise<Entry[]>;
    /** The same as text, such as 'gpo-on number=1'. */
    commands(): Promise<string[]>;
    /** Rejects if a host has made a mistake since the last check. */
    check(): Promise<void>;
    /** Stops the hosts that it started, does a last `check`, and closes the ports. */
    close(): Promise<void>;
    #private;
}
/**
 * milliseconds, or a string such as '90min'
 */
export type Duration = number | string;
/**
 * how long to wait at most
 */
export type Limit = Duration | {
    within?: Duration;
};
/**
 * a diagnostic or a note
 */
export type Finding = {
    code: string;
    count: number;
    message: string;
};
export type State = {
    rows: string[];
    diagnostics: Finding[];
    notes: Finding[];
    [name: string]: unknown;
};
export type Entry = {
    name: string;
    decoded: string;
    bytes: string;
    [name: string]: unknown;
};
/**
 * as lkemu describes it
 */
export type Device = {
    id: number;
    host: string;
    http: number;
    panel: string;
    dev?: string | undefined;
    pty?: string | undefined;
    tcp?: number | undefined;
    rfc2217?: number | undefined;
};
import { Host } from './host.js';
