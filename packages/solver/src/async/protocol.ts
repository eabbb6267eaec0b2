import type { Progress } from "../options.js";
import type { Result } from "../result.js";
import type { Task } from "../solve-problem.js";

/** `sentAt` is by `Date.now()`, the one clock that threads share. */
export type TaskRequest = Task & { readonly sentAt: number };

/** A task to solve, or the port of a team to join. */
export type Request = TaskRequest | { readonly join: MessagePort };

/** What a worker posts about its task: any number of events and of ports for new members, then a result or an error. */
export type Reply =
  | { readonly event: Progress }
  | { readonly recruit: MessagePort }
  | { readonly result: Result }
  | { readonly error: unknown };

/** A worker, as far as Node's and the browser's differ. */
export interface Thread {
  post(message: Request): void;
  /** An idle thread does not keep the process alive. */
  setIdle(idle: boolean): void;
  terminate(): void;
}

export interface Host {
  start(onReply: (reply: Reply) => void, onFailure: (error: unknown) => void): Thread;
  cores(): number;
  /** Whether a worker can hear from others in the middle of a computation, and so race the methods of an LP itself. */
  readonly isLive: boolean;
}
