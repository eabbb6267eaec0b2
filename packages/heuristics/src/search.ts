/** What heuristics need from the search that calls them. The problem is a minimisation. */
import type { Problem, SparseRow } from "@zerogap/model";
import type { Domain, Side } from "@zerogap/propagation";

/** "limit" is any end that proves nothing. */
export type RelaxationStatus = "optimal" | "infeasible" | "limit";

/** The LP relaxation. It follows the search's domain, and charges its work to the domain's budget. */
export interface Relaxation {
  /** Copies in the domain's changed bounds, and solves. Passing the domain's cutoff counts as "infeasible". */
  solve(iterationLimit: number): RelaxationStatus;
  /** Pivots in all solves so far. */
  readonly iterations: number;
  /** Of the last optimal solve, with the offset. */
  readonly objective: number;
  /** Of the last optimal solve. Heuristics do not write to these arrays, or keep them past the next solve. */
  values(): Float64Array;
  reducedCosts(): Float64Array;
  /** Called before a heuristic's first solve. Never nested. */
  save(): void;
  /** Goes back to the saved basis. The domain is back at its mark by then. */
  restore(): void;
  /** Minimises `cost` instead, without a cutoff; undefined brings the problem's objective back. */
  setObjective(cost: Float64Array | undefined): void;
}

/** The most that one sub-MIP may take. Work is in the units of `Budget`. */
export interface SubMipLimits {
  readonly work: number;
  readonly nodes: number;
}

/** How a sub-MIP differs from the problem, beyond its bounds. */
export interface SubMipChanges {
  /** A further row. */
  readonly row: SparseRow;
  /** Another objective, to which the cutoff does not apply. Default: the problem's. */
  readonly cost?: Float64Array | undefined;
}

/** How a sub-MIP ended. */
export interface SubMipResult {
  /** Whether the search ended before a limit. */
  readonly complete: boolean;
  /** The nodes searched, if they are known. */
  readonly nodes?: number;
  /** The best solution found that meets the cutoff, if any. The heuristic submits it. */
  readonly values?: Float64Array;
}

/** The caller's branch-and-bound, as heuristics see it. */
export interface Search {
  readonly domain: Domain;
  readonly lp: Relaxation;
  /** The best solution so far. */
  readonly incumbent: Float64Array | undefined;
  /** The objective's expected rise per unit, when the column's bound on `side` is tightened. */
  pseudocost(column: number, side: Side): number;
  /** Checks a point, and if it is feasible and better, copies it, lowers the domain's cutoff and returns true. */
  submit(values: Float64Array, heuristic: string): boolean;
  /** Solves the problem within other bounds, charging the domain's budget. Without it, no sub-MIPs are tried. */
  readonly solveSubMip?:
    | ((lower: Float64Array, upper: Float64Array, limits: SubMipLimits, changes?: SubMipChanges) => SubMipResult)
    | undefined;
  /** Solves a problem with columns of its own and no cutoff, charging the domain's budget. The rolling horizon needs it. */
  readonly solveAuxiliary?: ((problem: Problem, limits: SubMipLimits) => SubMipResult) | undefined;
  /** @internal Told of each failed propagation in a dive, before backtracking. */
  readonly conflicts?: { analyseFailure(): void };
}
