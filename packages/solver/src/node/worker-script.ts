/**
 * What Node's threads run: a file, or code. The package's build replaces this module with one that has the worker's code,
 * which survives any bundler.
 */
export const workerScript = (): URL | string => new URL("./worker.js", import.meta.url);
