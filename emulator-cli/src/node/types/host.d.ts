/**
 * @typedef {object} HostOptions
 * @property {string} [cwd]
 * @property {Record<string, string>} [env] added to this process's variables
 * @property {number} [stdout] a file descriptor
 */
/** What `Display.start` gives. `lkemu fixture-host` runs the program, and judges it. */
export class Host {
    /** Waits this many milliseconds at most for the program to end, and gives its exit status. */
    wait(within?: number): Promise<number>;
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
