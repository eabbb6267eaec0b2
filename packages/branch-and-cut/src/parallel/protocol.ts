/**
 * What passes between the search and its workers. It is all plain data that structured cloning carries, and a `Crew` is
 * all that the search knows of how, so the workers may be threads or other machines.
 *
 * A worker is first sent a search space, and then jobs in it. A job is a few open subtrees. The worker explores them for
 * a while, and reports what is left. The search keeps every job until its report is in, so none is lost with a worker.
 */
import type { Cut } from "@zerogap/cuts";
import type { Problem } from "@zerogap/model";
import type { Symmetry } from "@zerogap/presolve/internal";
import type { PseudocostState } from "../branching/pseudocosts.js";
import type { MipOptions } from "../options.js";
import type { ObjectiveGrid } from "../session.js";
import type { Forest, PlainBasis } from "./forest.js";

export interface Crew {
  /** How many workers can be sent orders now. It never falls. */
  size(): number;
  /** Copies the order at once. Orders reach a worker in the order in which they are sent, and so do its reports. */
  send(worker: number, order: Order): void;
  /** A report that has arrived, if any. */
  receive(): { readonly worker: number; readonly report: Report } | undefined;
}

/** The search yields now and then, so that reports can arrive. "idle" means that it has nothing to do until one does. */
export type Pause = "busy" | "idle";

/** One presolved problem, with what the root has learnt. It ends whatever the worker was doing. */
export interface Space {
  readonly kind: "space";
  readonly space: number;
  readonly problem: Problem;
  readonly implied: Uint8Array;
  readonly grid: ObjectiveGrid;
  readonly options: Omit<MipOptions, "budget" | "onProgress" | "solveRootLp" | "lazy">;
  readonly symmetry: Symmetry | undefined;
  readonly pseudocosts: PseudocostState;
  readonly news: News;
  readonly basis: PlainBasis;
  /** Whether to look for solutions in the whole space, as no jobs will come. */
  readonly scout: boolean;
}

/** What the search has learnt since it last wrote to this worker. */
export interface News {
  readonly cutoff: number;
  readonly incumbent: { readonly objective: number; readonly values: Float64Array } | undefined;
  /** The work until the incumbent counts as probably optimal. */
  readonly settlesIn: number;
  /** Pairs of bound and value that hold everywhere. */
  readonly bounds: readonly number[];
  /** Cuts are numbered in the order in which a worker is told of them. */
  readonly cuts: readonly Cut[];
  /** A journal of `Pseudocosts`. */
  readonly observations: readonly number[];
}

export interface Job {
  readonly kind: "job";
  readonly job: number;
  readonly news: News;
  readonly subtrees: Forest;
}

export type Order =
  | Space
  | Job
  | { readonly kind: "news"; readonly news: News }
  /** Asks for the report on a job as soon as there is something to share. */
  | { readonly kind: "recall"; readonly job: number };

/** Nothing with an objective of at most `cutoff` lies in a job's subtrees, except in those that are `left`. */
export interface JobReport {
  readonly kind: "job";
  readonly space: number;
  readonly job: number;
  readonly left: Forest;
  readonly cutoff: number;
  readonly unresolvedBound: number;
  readonly observations: readonly number[];
  readonly nodes: number;
  readonly iterations: number;
  /** Whether the job ran out of nodes before its time. */
  readonly wasShort: boolean;
}

export type Report =
  | JobReport
  | {
      readonly kind: "solution";
      readonly space: number;
      readonly values: Float64Array;
      readonly objective: number;
      readonly source: string;
    }
  /** A scout has searched the whole space, and nothing in it has an objective of at most `cutoff`. */
  | { readonly kind: "exhausted"; readonly space: number; readonly cutoff: number }
  /** The worker has failed. */
  | { readonly kind: "lost" };
