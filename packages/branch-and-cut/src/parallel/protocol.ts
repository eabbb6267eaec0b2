/**
 * What passes between the coordinator and its workers. It is all plain data, and a `WorkerPool` is all that the search
 * knows of how it travels. Any message may be late, repeated, overtaken or lost.
 *
 * - A job is complete in itself, given the problem that it names, so any worker can do it.
 * - Its result carries the solution that its cutoff rests on. The coordinator takes one result for a job, wholly or not at
 *   all, and until then the job's nodes count as open.
 * - All other messages are hints, whose loss costs only time.
 */
import type { Cut } from "@zerogap/cuts";
import type { Problem } from "@zerogap/model";
import type { Symmetry } from "@zerogap/presolve/internal";
import type { PseudocostState } from "../learnt/pseudocosts.js";
import type { StoredBasis } from "../lp/stored-basis.js";
import type { ObjectiveStep } from "../solutions/objective-step.js";
import type { GapRule } from "../solutions/objective-units.js";
import type { SetAside } from "../solutions/solutions.js";
import type { Strategy } from "../strategy.js";
import type { CheckpointStore } from "./checkpoint.js";
import type { NodeBatch } from "./node-batch.js";

export interface WorkerPool {
  /** How many workers can be sent requests now. Where they all draw on one queue, their numbers only count them. */
  size(): number;
  /** Copies the request at once. */
  send(worker: number, request: Request): void;
  /** Without this, each worker is sent a copy. */
  broadcast?(hint: Hint): void;
  /** A result that has arrived, if any. */
  receive(): { readonly worker: number; readonly result: Result } | undefined;
  /** Ends a round of receiving and sending. */
  flush?(): void;
  /** Default: one that suits threads. */
  readonly pacing?: Pacing;
  readonly checkpoints?: CheckpointStore;
}

export interface Pacing {
  /** A job's work grows with the search's, from the first of these to the second. */
  readonly shortestJob: number;
  readonly longestJob: number;
  /** The factor by which a job may go on beyond its work while its worker has no other. */
  readonly overrun: number;
  /** A job is taken back when nothing has been heard of it for this long. */
  readonly leaseSeconds: number;
}

/** One presolved problem with its root LP. It ends whatever the worker was doing. */
export interface PresolvedProblem {
  readonly kind: "problem";
  readonly problemId: number;
  /** Chooses the worker's seed and its way of racing. All else is the same for every worker. */
  readonly worker: number;
  readonly problem: Problem;
  readonly implied: Uint8Array;
  readonly step: ObjectiveStep;
  readonly gaps: GapRule;
  readonly strategy: Strategy;
  readonly symmetry: Symmetry | undefined;
  readonly basis: StoredBasis;
  /** Whether its jobs are turns at a search of the whole problem, and have no nodes. */
  readonly isRacing: boolean;
}

export interface Job {
  readonly kind: "job";
  readonly problemId: number;
  readonly job: number;
  readonly subtrees: NodeBatch;
  readonly cutoff: number;
  /** It ends after `work` if the next job is there, and after `mostWork` anyhow. */
  readonly work: number;
  readonly mostWork: number;
}

/** What one search has learnt. But for the observations, it holds for all solutions that meet that search's cutoff. */
export interface Facts {
  /** Pairs of bound and value. */
  readonly bounds: Float64Array;
  /** Each is its size, and then pairs of bound and level that do not all hold. */
  readonly conflicts: Float64Array;
  readonly cuts: readonly Cut[];
  /** A journal of `Pseudocosts`. */
  readonly observations: Float64Array;
}

/** In the presolved problem's columns. */
export interface Point {
  readonly objective: number;
  readonly values: Float64Array;
}

export interface Update {
  readonly kind: "update";
  readonly problemId: number;
  /** Counts the updates. */
  readonly serial: number;
  readonly cutoff: number;
  readonly incumbent: Point | undefined;
  /** The work until the incumbent counts as probably optimal. */
  readonly maturesIn: number;
  /** With the job that they come from, or 0 for the coordinator's own. */
  readonly facts: readonly (Facts & { readonly job: number })[];
  /** Only in a summary, which has what a worker that joins late has missed. */
  readonly pseudocosts: PseudocostState | undefined;
}

/** "steal" asks for the results of jobs as soon as they have nodes to share. After "withdraw" they are not wanted. */
export interface Recall {
  readonly kind: "steal" | "withdraw";
  readonly problemId: number;
  readonly jobs: readonly number[];
}

export type Hint = Update | Recall;

export type Request = PresolvedProblem | Job | Hint;

export interface FoundPoint extends Point {
  readonly source: string;
}

/** Nothing with an objective of at most `cutoff` lies in a job's subtrees, except in those that are `left`. */
export interface JobResult {
  readonly kind: "job";
  readonly problemId: number;
  readonly job: number;
  readonly left: NodeBatch;
  /** Of a race: a bound on all solutions that meet the cutoff, which is Infinity if there are none. Otherwise -Infinity. */
  readonly bound: number;
  readonly cutoff: number;
  /** The objective that the cutoff was derived from, or Infinity. */
  readonly restsOn: number;
  /** The solution with that objective, unless the coordinator has said that it has one as good. */
  readonly solution: FoundPoint | undefined;
  readonly setAside: SetAside;
  readonly facts: Facts;
  readonly nodes: number;
  readonly iterations: number;
  /** Whether the job ran out of nodes before its time. */
  readonly wasShort: boolean;
}

export type Result =
  | JobResult
  /** Sent as soon as it is found, and again with each result. */
  | { readonly kind: "solution"; readonly problemId: number; readonly solution: FoundPoint }
  /** Renews the leases of the jobs that a worker holds. */
  | { readonly kind: "alive"; readonly problemId: number; readonly jobs: readonly number[] }
  /** The job will have no result from this worker. */
  | { readonly kind: "declined"; readonly problemId: number; readonly job: number }
  /** The worker has failed, with all its jobs. */
  | { readonly kind: "lost" };
