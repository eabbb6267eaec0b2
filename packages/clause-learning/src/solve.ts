/** Lazy clause generation on its own: from a problem to a checked result. */
import { Budget, checkFeasibility, objectiveValue, type Problem, type StopReason } from "@zerogap/model";
import { asMinimization, senseSign } from "@zerogap/model/internal";
import { createEngine } from "./engine.js";
import { PLAIN_KERNELS } from "./kernels/plain-kernels.js";
import { validateInput } from "./validation.js";

/** Options of `solveByClauseLearning`. */
export interface ClauseLearningOptions {
  /** Limits on time and work. Default: none. */
  readonly budget?: Budget;
  /** An integer. The same seed gives the same run. Default 0. */
  readonly seed?: number;
  /** One value per column, which the search tries first. If they are feasible, they are the first incumbent. */
  readonly start?: ArrayLike<number>;
}

/**
 * The outcome of `solveByClauseLearning`. "inconclusive" means that a column is unbounded or has a bound beyond about
 * 1e9, and that nothing better lies within the bounds that the search gave it; or that memory ran out. "unsuitable"
 * means that there was no search, because a continuous column cannot be taken as integral, or a column must exceed
 * about 1e9.
 */
export type ClauseLearningResult = {
  /** No feasible point has a better objective. */
  readonly bound: number;
  readonly conflicts: number;
  readonly decisions: number;
} & (
  | { readonly status: "optimal"; readonly values: Float64Array; readonly objective: number }
  | { readonly status: "infeasible" | "unsuitable"; readonly values?: undefined; readonly objective?: undefined }
  | { readonly status: StopReason | "inconclusive"; readonly values?: Float64Array; readonly objective?: number }
);

/**
 * Solves an integer program by lazy clause generation, with no LP. Any point that it returns has passed `checkFeasibility`.
 * Throws a TypeError or RangeError if the problem or an option is malformed.
 */
export function solveByClauseLearning(problem: Problem, options: ClauseLearningOptions = {}): ClauseLearningResult {
  validateInput(problem, options);
  const { budget = new Budget(), seed, start } = options;
  const sign = senseSign(problem);
  // A large offset would round small differences away.
  const minimization = { ...asMinimization(problem), offset: 0 };
  let best: Float64Array | undefined;
  const onSolution = (values: Float64Array): undefined => void (best = values);
  const engine = createEngine(minimization, budget, { seed, onSolution, plainKernels: PLAIN_KERNELS });
  if (!engine) return { status: "unsuitable", bound: -sign * Infinity, conflicts: 0, decisions: 0 };
  if (start) {
    const rounded = Float64Array.from(start, (x, j) => (problem.integer[j] ? Math.round(x) + 0 : x));
    engine.setIncumbent(rounded);
    if (!checkFeasibility(problem, rounded)) engine.setCutoff(objectiveValue(minimization, (best = rounded)));
  }
  const status = engine.advance(Infinity);
  const { conflicts, decisions } = engine.progress;
  const summary = { bound: sign * engine.bound + problem.offset, conflicts, decisions };
  const point = best && { values: best, objective: objectiveValue(problem, best) };
  if (status !== "proved")
    return { status: (status === "paused" && budget.stopReason()) || "inconclusive", ...point, ...summary };
  return point
    ? { status: "optimal", ...point, ...summary, bound: point.objective }
    : { status: "infeasible", ...summary };
}
