/**
 * @typedef {object} HostOptions
 * @property {string} [cwd]
 * @property {Record<string, string>} [env] added to this process's variables
 * @property {number} [stdout] a file descriptor
 */
/** What `Display.start` gives. `lkemu fixture-host` runs the program, and judges it. */
export class Host {
    /**
     * Waits for the program to end, by default for 5 s at most, and gives its exit status.
     * @param {import('./display.js').Limit} [limit]
     */
    wait(limit?: import("./display.js").Limit): Promise<number>;
    #private;
}
export type HostOptions = {
    cwd?: string | undefined;
    /**
     * added to this process's variables
     */
    env?: Record<string, string> | undefined;
    /**
     * a file descriptor
     */
    stdout?: number | undefined;
};
