/**
 * What passes between a worker's main thread, which talks to Redis, and a thread that computes. Records stay encoded, so
 * that the main thread has little to do, and renews its locks on time.
 */
import type { Progress } from "@zerogap/solver";

export interface SolveRequest {
  readonly kind: "solve";
  readonly task: Uint8Array;
  /** What earlier attempts have left. */
  readonly incumbent: Uint8Array | undefined;
  readonly checkpoint: Uint8Array | undefined;
  readonly seconds: number;
  readonly mostThreads: number;
  readonly freeThreads: number;
  readonly leaseSeconds: number;
}

/** To a thread that runs a solve. */
export type CoordinatorRequest =
  | { readonly kind: "result"; readonly bytes: Uint8Array }
  | { readonly kind: "size"; readonly freeThreads: number }
  /** The last checkpoint is in Redis, after this many seconds. */
  | { readonly kind: "saved"; readonly seconds: number }
  | { readonly kind: "handBack" };

/** `key` names one presolved problem of one attempt. */
export type SearchRequest =
  | { readonly kind: "load"; readonly key: string; readonly bytes: Uint8Array; readonly worker: number }
  | { readonly kind: "hint" | "job"; readonly key: string; readonly bytes: Uint8Array }
  | { readonly kind: "drop"; readonly key: string }
  | { readonly kind: "handBack" };

export type ThreadRequest = SolveRequest | CoordinatorRequest | SearchRequest;

/** What a coordinator sends in one round, in order. */
export type Dispatch =
  | { readonly kind: "problem"; readonly bytes: Uint8Array }
  | { readonly kind: "job"; readonly bytes: Uint8Array; readonly problemId: number; readonly job: number }
  | { readonly kind: "update"; readonly bytes: Uint8Array; readonly isSummary: boolean; readonly hasIncumbent: boolean }
  | {
      readonly kind: "steal" | "withdraw";
      readonly bytes: Uint8Array;
      readonly problemId: number;
      readonly jobs: readonly number[];
    };

/** What sharing a search has cost its coordinator's thread. */
export interface Traffic {
  jobs: number;
  /** Taking results in and making jobs and updates, with their encoding. */
  seconds: number;
  checkpoints: number;
  checkpointSeconds: number;
  largestCheckpoint: number;
}

export type ThreadReply =
  | { readonly kind: "event"; readonly event: Progress }
  | { readonly kind: "dispatch"; readonly items: readonly Dispatch[] }
  | { readonly kind: "checkpoint"; readonly bytes: Uint8Array; readonly isLast: boolean }
  | {
      readonly kind: "solved";
      readonly bytes: Uint8Array;
      readonly status: string;
      readonly seconds: number;
      readonly traffic: Traffic | undefined;
    }
  /** A search's message for its coordinator. After the last, the job has ended. */
  | { readonly kind: "report"; readonly bytes: Uint8Array; readonly isLast: boolean }
  /** The solve or the job has ended without a result. A job's problem is no longer loaded. */
  | { readonly kind: "failed"; readonly message: string | undefined }
  | { readonly kind: "warning"; readonly message: string };

/** A computing thread's end of its channel. */
export interface Port {
  post(reply: ThreadReply): void;
  /** The next request, without returning to the event loop. */
  poll(): ThreadRequest | undefined;
}
