import type { CutFamily, CutSwitches } from "@zerogap/cuts";
import type { HeuristicName } from "@zerogap/heuristics";
import type { Basis, Budget, Problem, SparseRow, StopReason } from "@zerogap/model";
import type { PresolveOptions } from "@zerogap/presolve";
import type { SimplexTechniques } from "@zerogap/simplex";
import type { Plugins } from "./plugins/interfaces.js";

/** The techniques of the search. Each is on unless it is set to false. */
export const TECHNIQUES = [
  "presolve",
  "components",
  "cuts",
  "treeCuts",
  "heuristics",
  "nodePresolve",
  "conflicts",
  "strongBranching",
  "gubBranching",
  "reducedCostFixing",
  "restarts",
  "symmetry",
  "clauseLearning",
  "decomposition",
] as const;

/** A part of the search that can be switched off. */
export type Technique = (typeof TECHNIQUES)[number];

/** The options of `branchAndCut`. */
export interface MipOptions extends Plugins {
  /** Default: no limit. */
  readonly budget?: Budget;
  /** Stop once no solution can be better than the best known by this share of its objective. Default 1e-4. */
  readonly gap?: number;
  /**
   * Stop once no solution can be better than the best known by this much. Default: at most 1e-6 of the smallest cost, plus
   * the objective's rounding error.
   */
  readonly absoluteGap?: number;
  /** Default: no limit. */
  readonly nodeLimit?: number;
  /** Stop at a solution whose objective is at least this good. Default: none. */
  readonly target?: number;
  /** Look only for solutions whose objective is at least this good. With none, the status is "cutoff". Default: none. */
  readonly cutoff?: number;
  /** Stop once the incumbent has improved this often. Default: no limit. */
  readonly solutionLimit?: number;
  /** The bytes that open nodes may hold. Near them the search goes depth first, and at them it stops. Default 1e9. */
  readonly memoryLimit?: number;
  /** A solution to start from, by column. NaN marks a value left open. It is repaired if it is infeasible. */
  readonly start?: ArrayLike<number>;
  /**
   * Rows that are too many to list. It is shown each point that is about to be accepted as a solution, and returns rows
   * that the point violates, or none to accept it. Returned rows hold for the rest of the solve.
   */
  readonly lazy?: (values: Float64Array) => readonly SparseRow[];
  /** Find this many best solutions, which differ in their integer columns. Default 1. With more, `gap` defaults to 0. */
  readonly solutionCount?: number;
  /** Default 0. */
  readonly seed?: number;
  /** Whether a small problem first gets a few milliseconds of search without presolve and cuts. Default false. */
  readonly quickStart?: boolean;
  /** Whether clause learning starts before the first LP and gets most of the work, whatever the problem. Default false. */
  readonly clauseLearningFirst?: boolean;
  readonly techniques?: Readonly<Partial<Record<Technique, boolean>>>;
  readonly simplex?: SimplexTechniques;
  readonly cuts?: CutSwitches;
  readonly heuristics?: Readonly<Partial<Record<HeuristicName, boolean>>>;
  readonly reductions?: PresolveOptions["reductions"];
  /** From 0 (none) to 3 (until nothing more is found). Default 1. */
  readonly probingLevel?: PresolveOptions["probingLevel"];
  readonly onProgress?: (progress: MipProgress) => void;
  /**
   * For debugging: a feasible solution. Any reduction, cut, bound change or pruned node that loses it while it is better
   * than the incumbent throws. Reductions that are meant to lose feasible points are off.
   */
  readonly knownSolution?: ArrayLike<number>;
  /**
   * Takes charge of the first LP, for instance to try an interior point method. It charges `budget`. It may call
   * `runSimplex`, with a share that stops it early, and may return a better basis. The simplex then finishes from wherever that leaves it.
   * @internal
   */
  readonly solveRootLp?: (
    relaxation: Problem,
    runSimplex: (method: "dual" | "primal", budget: Budget) => void,
    budget: Budget,
  ) => Basis | undefined;
}

/** "optimal" means within the gap. "numericalFailure" means that a node could be neither accepted nor branched on. Further reasons to stop may be added. */
export type MipStatus =
  | "optimal"
  | "infeasible"
  | "unbounded"
  | "target"
  | "cutoff"
  | "solutionLimit"
  | "nodeLimit"
  | "memoryLimit"
  | "numericalFailure"
  | StopReason;

/** Where the search stands. Objectives and bounds are in the problem's own sense. */
export interface MipStanding {
  /** Of the best solution found, if there is one. */
  readonly objective: number | undefined;
  /** No solution is better than this. It is infinite while nothing is proven. */
  readonly bound: number;
  /** |objective - bound| / |objective|, or Infinity without a solution. */
  readonly gap: number;
  readonly nodes: number;
  readonly iterations: number;
  /** How many cuts of each family entered the LP. */
  readonly cutsApplied: Readonly<Partial<Record<CutFamily, number>>>;
}

export type MipEvent =
  | {
      readonly kind: "presolved" | "restart";
      readonly rows: number;
      readonly columns: number;
      readonly nonzeros: number;
    }
  | { readonly kind: "rootLp" }
  | { readonly kind: "cutRound"; readonly round: number; readonly cuts: number }
  | { readonly kind: "incumbent"; readonly source: string; readonly values: Float64Array }
  | { readonly kind: "nodes" };

/** An event of the search, and where it stands. Further kinds may be added, so ignore those that you do not know. */
export type MipProgress = MipEvent & MipStanding & { readonly openNodes: number };

/** A feasible point, with its values by column. */
export interface MipSolution {
  readonly objective: number;
  readonly values: Float64Array;
}

/** How the search ended, and the best that it found. */
export interface MipResult extends MipStanding {
  readonly status: MipStatus;
  /** The best solution found. It has passed `checkFeasibility`, and its integers are exact. */
  readonly values: Float64Array | undefined;
  /** Up to `solutionCount` solutions, best first. With status "optimal", no solution that is left out beats the last. */
  readonly solutions: readonly MipSolution[];
}
