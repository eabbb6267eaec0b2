/** Threads, as far as Node's and the browser's differ. */
export interface Platform {
  /** Starts a thread that calls `joinTeam` with the port. Returns a function that ends it. */
  spawn(port: MessagePort): () => void;
  /** Runs `task` once the messages that have arrived have been delivered. */
  defer(task: () => void): void;
  /** Takes a message off a port without returning to the event loop. Browsers cannot. */
  readonly poll?: (port: MessagePort) => unknown;
}
