/** The one-sided limits of a problem, which are what an explanation of infeasibility names. */
import { Budget, type Problem } from "@zerogap/model";
import { columnName, rowName } from "@zerogap/model/internal";
import { shown } from "../modelling/mistakes.js";
import { Model } from "../modelling/model.js";
import { OptionError } from "../options.js";
import { validateTask } from "../solve-problem.js";

/** One side of a row, or one bound of a variable. */
export interface Limit {
  readonly kind: "row" | "bound";
  readonly name: string;
  /** Of the row or the column. */
  readonly index: number;
  readonly side: "lower" | "upper";
  readonly value: number;
}

export interface AnalysisOptions {
  /** In seconds. Default: none. */
  readonly timeLimit?: number;
}

/** Checks the arguments of an analysis, and returns its problem without the objective. */
export function beginAnalysis(
  subject: Model | Problem,
  options: AnalysisOptions,
  known: readonly string[],
): { problem: Problem; budget: Budget } {
  if (typeof options !== "object" || options === null) {
    throw new OptionError(`the options must be an object, not ${shown(options)}`);
  }
  const unknown = Object.keys(options).find((name) => !known.includes(name));
  if (unknown) throw new OptionError(`there is no option "${unknown}"; choose from ${known.join(", ")}`);
  const { timeLimit } = options;
  const problem = subject instanceof Model ? subject.toProblem() : subject;
  validateTask({ problem, options: { timeLimit } });
  return {
    problem: { ...problem, sense: "minimize", offset: 0, cost: new Float64Array(problem.cost.length) },
    budget: new Budget({ seconds: timeLimit }),
  };
}

/** Rows first. What `withLimits` leaves when it is given none is not listed. */
export function limitsOf(problem: Problem): Limit[] {
  const loose = withLimits(problem, []);
  const limits: Limit[] = [];
  for (const kind of ["row", "bound"] as const) {
    for (let index = 0; index < sideOf(problem, { kind, side: "lower" }).length; index++) {
      for (const side of ["lower", "upper"] as const) {
        const value = sideOf(problem, { kind, side })[index];
        if (value === sideOf(loose, { kind, side })[index]) continue;
        limits.push({ kind, name: (kind === "row" ? rowName : columnName)(problem, index), index, side, value });
      }
    }
  }
  return limits;
}

/**
 * The problem with only these limits. What belongs to a variable's type always stays: a binary's 0 and 1, and the sign
 * of a semi-continuous one.
 */
export function withLimits(problem: Problem, limits: readonly Limit[]): Problem {
  const { integer, colLower, colUpper, semiContinuous, matrix } = problem;
  const isBinary = (j: number): boolean => integer[j] === 1 && colLower[j] >= 0 && colUpper[j] <= 1;
  const loose = {
    ...problem,
    rowLower: new Float64Array(matrix.rows).fill(-Infinity),
    rowUpper: new Float64Array(matrix.rows).fill(Infinity),
    colLower: colLower.map((lower, j) => (isBinary(j) || (semiContinuous?.[j] && lower >= 0) ? 0 : -Infinity)),
    colUpper: colUpper.map((_, j) => (isBinary(j) ? 1 : Infinity)),
  };
  for (const limit of limits) sideOf(loose, limit)[limit.index] = limit.value;
  return loose;
}

export function sideOf(problem: Problem, { kind, side }: Pick<Limit, "kind" | "side">): Float64Array {
  if (kind === "row") return side === "lower" ? problem.rowLower : problem.rowUpper;
  return side === "lower" ? problem.colLower : problem.colUpper;
}
