import type { Progress } from "../options.js";
import type { Result } from "../result.js";
import type { Task } from "../solve-problem.js";

/** How many threads the running solve may have from now on. */
export interface Share {
  readonly share: number;
}

/** `startedAt` is by `Date.now()`, the one clock that threads share. */
export type TaskRequest = Task & Share & { readonly startedAt: number };

/** A task to solve, its new share of the cores, or the port of a thread pool to join. */
export type Request = TaskRequest | Share | { readonly join: MessagePort };

/**
 * A worker says once that it is ready. About each task it posts any number of events, and of helpers to start or to end,
 * and then a result or an error.
 */
export type Reply =
  | { readonly ready: true }
  | { readonly event: Progress }
  | { readonly recruit: MessagePort; readonly helper: number }
  | { readonly dismiss: number }
  | { readonly result: Result }
  | { readonly error: unknown };

/** A worker, as far as Node's and the browser's differ. */
export interface Thread {
  post(message: Request): void;
  /** An idle thread does not keep the process alive. */
  setIdle(idle: boolean): void;
  /** May return a promise of its end. */
  terminate(): unknown;
}

export interface Host {
  hasWorkers(): boolean;
  /** Starts the platform's kind of `Worker`, on the solver's script. */
  create(): object;
  connect(worker: object, onReply: (reply: Reply) => void, onFailure: (error: unknown) => void): Thread;
  cores(): number;
  /** Whether a worker can hear from others in the middle of a computation, and so race the methods of an LP itself. */
  readonly isLive: boolean;
}
