/** A thread that helps with one solve. */
export interface Helper {
  terminate(): void;
  /** Asked in the middle of a computation, where no event can say so. */
  hasDied(): boolean;
}

/** Threads, as far as Node's and the browser's differ. */
export interface Platform {
  /** Starts a thread that calls `joinPool` with the port. */
  spawn(port: MessagePort): Helper;
  /** Runs `task` once the messages that have arrived have been delivered. */
  defer(task: () => void): void;
  /** Takes a message off a port without returning to the event loop. Browsers cannot. */
  readonly poll?: (port: MessagePort) => unknown;
  /** How many threads the solve may have now, its own included, if it shares the cores with others. */
  readonly share?: () => number;
}
