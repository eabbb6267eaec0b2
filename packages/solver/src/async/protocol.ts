import type { Progress } from "../options.js";
import type { Result } from "../result.js";
import type { Task } from "../solve-problem.js";

/** `sentAt` is by `Date.now()`, the one clock that threads share. */
export type Request = Task & { readonly sentAt: number };

/** What a worker posts about the task that it was sent: any number of events, then a result or an error. */
export type Reply = { readonly event: Progress } | { readonly result: Result } | { readonly error: unknown };

/** A worker, as far as Node's and the browser's differ. */
export interface Thread {
  post(message: Request): void;
  /** An idle thread does not keep the process alive. */
  setIdle(idle: boolean): void;
  terminate(): void;
}

export type StartThread = (onReply: (reply: Reply) => void, onFailure: (error: unknown) => void) => Thread;
