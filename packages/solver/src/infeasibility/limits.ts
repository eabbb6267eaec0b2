/** The one-sided limits of a problem, which are what an explanation of infeasibility names. */
import { Budget, type Problem } from "@zerogap/model";
import { columnName, rowName } from "@zerogap/model/internal";
import { shown } from "../modelling/mistakes.js";
import { Model } from "../modelling/model.js";
import { snapshotOf } from "../modelling/snapshot.js";
import { OptionError } from "../options.js";
import { validateTask } from "../solve-problem.js";
import { binariesOf, withoutLimits } from "./variable-domains.js";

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

export interface Analysis {
  /** Without its objective. */
  readonly problem: Problem;
  /** The same with none of its limits. */
  readonly unlimited: Problem;
  /** Rows first. */
  readonly limits: readonly Limit[];
  /** How many of the columns are the user's own. */
  readonly columns: number;
  readonly budget: Budget;
}

/** Checks the arguments of an analysis, and parts its problem's limits from its variables' types. */
export function beginAnalysis(subject: Model | Problem, options: AnalysisOptions, known: readonly string[]): Analysis {
  if (typeof options !== "object" || options === null) {
    throw new OptionError(`the options must be an object, not ${shown(options)}`);
  }
  const unknown = Object.keys(options).find((name) => !known.includes(name));
  if (unknown) throw new OptionError(`there is no option "${unknown}"; choose from ${known.join(", ")}`);
  const { timeLimit } = options;
  const snapshot = subject instanceof Model ? snapshotOf(subject.data, true) : undefined;
  const given = snapshot?.problem ?? (subject as Problem);
  validateTask({ problem: given, options: { timeLimit } });
  const problem: Problem = { ...given, sense: "minimize", offset: 0, cost: new Float64Array(given.cost.length) };
  const unlimited = withoutLimits(
    problem,
    snapshot?.variables.map(({ kind }) => kind === "binary") ?? binariesOf(given),
  );
  const columns = snapshot?.variables.length ?? problem.matrix.columns;
  // A model's helpers follow its own rows and columns. They only define terms, so they stay in force.
  for (const side of ["lower", "upper"] as const) {
    for (const [kind, own] of [
      ["row", snapshot?.constraints.length ?? problem.matrix.rows],
      ["bound", columns],
    ] as const) {
      sideOf(unlimited, { kind, side }).set(sideOf(problem, { kind, side }).subarray(own), own);
    }
  }
  const budget = new Budget({ seconds: timeLimit });
  return { problem, unlimited, limits: limitsOf(problem, unlimited), columns, budget };
}

function limitsOf(problem: Problem, unlimited: Problem): Limit[] {
  const limits: Limit[] = [];
  for (const kind of ["row", "bound"] as const) {
    for (let index = 0; index < sideOf(problem, { kind, side: "lower" }).length; index++) {
      for (const side of ["lower", "upper"] as const) {
        const value = sideOf(problem, { kind, side })[index];
        if (value === sideOf(unlimited, { kind, side })[index]) continue;
        limits.push({ kind, name: (kind === "row" ? rowName : columnName)(problem, index), index, side, value });
      }
    }
  }
  return limits;
}

/** A copy of `unlimited` with these limits. */
export function withLimits(unlimited: Problem, limits: readonly Limit[]): Problem {
  const problem = {
    ...unlimited,
    rowLower: unlimited.rowLower.slice(),
    rowUpper: unlimited.rowUpper.slice(),
    colLower: unlimited.colLower.slice(),
    colUpper: unlimited.colUpper.slice(),
  };
  for (const limit of limits) sideOf(problem, limit)[limit.index] = limit.value;
  return problem;
}

/** Whether the lower limit of this row or column is above its upper one. */
export function isCrossed(problem: Problem, { kind, index }: Limit): boolean {
  return sideOf(problem, { kind, side: "lower" })[index] > sideOf(problem, { kind, side: "upper" })[index];
}

/** The sign of a change that tightens the limit. */
export function directionOf({ side }: Limit): number {
  return side === "lower" ? 1 : -1;
}

export function sideOf(problem: Problem, { kind, side }: Pick<Limit, "kind" | "side">): Float64Array {
  if (kind === "row") return side === "lower" ? problem.rowLower : problem.rowUpper;
  return side === "lower" ? problem.colLower : problem.colUpper;
}
