import type { MipResult } from "@zerogap/branch-and-cut";
import type { Basis } from "@zerogap/model";
import type { Ranging } from "@zerogap/simplex";

/** A feasible point. It has been checked on the original problem, and its integers are exact. */
export interface Point {
  readonly objective: number;
  /** By column. */
  readonly values: Float64Array;
}

/** The part of a result that is proven best, within its gap. */
export interface Optimal extends Point {
  readonly status: "optimal";
  /** No solution is better than this. For an LP it is the objective. */
  readonly bound: number;
  /** |objective - bound| / |objective|. */
  readonly gap: number;
  /** LP only. By row: the change of the objective per unit of right-hand side. */
  readonly duals?: Float64Array;
  /** LP only. By column: cost - A' duals. */
  readonly reducedCosts?: Float64Array;
  /** LP only, unless crossover is off. */
  readonly basis?: Basis;
  /** LP only, with the option `ranging`. */
  readonly ranging?: Ranging;
}

/** The part of a result that has no feasible point, since there is none. */
export interface Infeasible {
  readonly status: "infeasible";
  readonly objective?: undefined;
  readonly values?: undefined;
  /** LP only. Row multipliers that `checkInfeasibility` accepts. */
  readonly proof?: Float64Array;
}

/** The part of a result whose objective can be improved without end. */
export interface Unbounded extends Point {
  readonly status: "unbounded";
  /** LP only. A direction from `values` that `checkRay` accepts. */
  readonly ray?: Float64Array;
}

/** "numericalFailure" means that no answer could be made to pass its check. Further reasons may be added. */
export interface Stopped extends Partial<Point> {
  readonly status:
    | "target"
    | "cutoff"
    | "solutionLimit"
    | "timeLimit"
    | "nodeLimit"
    | "memoryLimit"
    | "workLimit"
    | "aborted"
    | "numericalFailure";
  /** Infinite while nothing is proven. */
  readonly bound: number;
  /** Infinity without a feasible point or a bound. */
  readonly gap: number;
}

export type Answer = Optimal | Infeasible | Unbounded | Stopped;

/** A model whose answer is less trustworthy, or a worker that failed, which costs only time. Further kinds may be added. */
export interface Warning {
  readonly kind: "scaling" | "worker";
  readonly message: string;
  /** The rows that the message names, the worst first. */
  readonly rows: readonly number[];
}

/** What any result may remark on. */
export interface Remarks {
  /** Absent if there are none. */
  readonly warnings?: readonly Warning[];
}

/** What a solve took. */
export interface Effort {
  readonly nodes: number;
  /** Simplex pivots and barrier iterations. */
  readonly iterations: number;
  readonly seconds: number;
  /** MIP only. How many cuts of each family entered the LP. */
  readonly cutsApplied?: MipResult["cutsApplied"];
}

/** What a result with a feasible point also has. */
export interface Details {
  /** By row: A x. */
  readonly activities: Float64Array;
  /** With the option `solutions`: the best first. */
  readonly solutions?: readonly Point[];
}

/** A solve that stopped before it knew a feasible point. */
export type Empty = Stopped & { readonly objective?: undefined; readonly values?: undefined };

/** What a method hands back. */
export type Outcome = Answer & Omit<Effort, "seconds"> & Pick<Details, "solutions">;

/** How the solve of a `Problem` ended. Narrow it by `status` to read the solution. */
export type Result = Effort & Remarks & (((Optimal | Unbounded | (Stopped & Point)) & Details) | Infeasible | Empty);
