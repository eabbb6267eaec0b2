import type { Connection } from "../redis/connection.js";
import type { JobQueue } from "../redis/job-queue.js";
import type { SolveStore } from "../redis/solve-store.js";
import type { Subscriptions } from "../redis/subscriptions.js";
import type { Heartbeats } from "./heartbeats.js";

export interface WorkerSettings {
  /** For logs and for a solve's state. It need not be unique. */
  readonly name: string;
  readonly threads: number;
  /** The silence after which this worker counts as dead, and after which it takes back the jobs of its own searches. */
  readonly leaseSeconds: number;
  /** The largest record that it fetches. */
  readonly mostBytes: number;
}

/** The parts of a worker that its jobs use. */
export interface WorkerParts {
  readonly settings: WorkerSettings;
  readonly connection: Connection;
  readonly store: SolveStore;
  readonly queue: JobQueue;
  readonly subscriptions: Subscriptions;
  readonly heartbeats: Heartbeats;
  /** Aborted when the worker is to hand its work back and leave. */
  readonly leaving: AbortSignal;
  readonly log: (line: string) => void;
}

/** A thread that has been asked to hand its work back is stopped after this long. */
export const GRACE_MILLISECONDS = 3000;

/** Calls `action` when the signal is aborted, or now if it has been. Returns a function that cancels this. */
export function whenAborted(signal: AbortSignal, action: () => void): () => void {
  if (signal.aborted) action();
  else signal.addEventListener("abort", action, { once: true });
  return () => signal.removeEventListener("abort", action);
}
