/**
 * Feasibility relaxation by the elastic program: each limit that may move gets a nonnegative column that measures by how
 * much, and their weighted sum is minimised. That column enters the limit's own row. A bound, and each side of a row whose
 * limits cross, first becomes a new row.
 */
import type { Problem } from "@zerogap/model";
import { transpose, type Triplet } from "@zerogap/sparse";
import { extended } from "../extension.js";
import type { Model } from "../modelling/model.js";
import { OptionError } from "../options.js";
import type { Stopped } from "../result.js";
import { solveWithin } from "../solve-problem.js";
import {
  type Analysis,
  type AnalysisOptions,
  beginAnalysis,
  directionOf,
  isCrossed,
  type Limit,
  withLimits,
} from "./limits.js";
import { relaxedLimits } from "./relaxed-limits.js";

export interface RelaxationOptions extends AnalysisOptions {
  /** The price of moving a limit by one unit; Infinity forbids it. Default 1. */
  readonly weight?: (limit: Limit) => number;
}

/** The feasibility relaxation that `leastRelaxation` found. It has `changes` if some are known to suffice. */
export type Relaxation =
  | {
      /** With any status but "optimal" the changes suffice, but smaller ones may exist. */
      readonly status: "optimal" | Stopped["status"];
      /** Empty if the model is feasible as it is. */
      readonly changes: readonly (Limit & { readonly relaxed: number })[];
      /** The weighted sum of the changes. */
      readonly total: number;
      /** By column: a point that is feasible after the changes. */
      readonly values: Float64Array;
    }
  /** "infeasible" means that the limits that may not move are infeasible by themselves. */
  | { readonly status: "infeasible" | Stopped["status"]; readonly changes?: undefined };

/** Finds a feasibility relaxation: the cheapest way to move rows' limits and variables' bounds to a feasible model. */
export function leastRelaxation(subject: Model | Problem, options: RelaxationOptions = {}): Relaxation {
  const analysis = beginAnalysis(subject, options, ["timeLimit", "weight"]);
  const { problem, limits, budget } = analysis;
  const weights = new Map(limits.map((limit) => [limit, weightOf(limit, problem, options)]));
  const soft = limits.filter((limit) => weights.get(limit) !== Infinity);
  const costs = soft.map((limit) => weights.get(limit) as number);
  const outcome = solveWithin(elasticProblem(analysis, soft, costs), { gap: 0 }, budget);
  if (outcome.status === "infeasible") return { status: "infeasible" };
  if (outcome.status === "unbounded") return { status: "numericalFailure" };
  const { status, values } = outcome;
  if (!values) return { status: status as Stopped["status"] };
  const { columns } = problem.matrix;
  const point = values.slice(0, columns);
  const changes: (Limit & { relaxed: number })[] = [];
  let total = 0;
  for (const [limit, relaxed] of relaxedLimits(problem, soft, values.subarray(columns), point)) {
    changes.push({ ...limit, relaxed });
    total += (weights.get(limit) as number) * Math.abs(relaxed - limit.value);
  }
  return { status, changes, total, values: point.slice(0, analysis.columns) };
}

function weightOf(limit: Limit, { semiContinuous }: Problem, { weight }: RelaxationOptions): number {
  // These bounds are one of two alternatives, which a row cannot express.
  if (limit.kind === "bound" && semiContinuous?.[limit.index]) return Infinity;
  if (weight !== undefined && typeof weight !== "function") throw new OptionError("weight must be a function");
  const price = weight ? weight(limit) : 1;
  if (typeof price === "number" && price > 0) return price;
  throw new OptionError(`the weight of ${limit.name} must be a number above 0, not ${String(price)}`);
}

function elasticProblem({ problem, unlimited, limits }: Analysis, soft: readonly Limit[], costs: number[]): Problem {
  const { matrix } = problem;
  const byRow = transpose(matrix);
  const indicators = [...(problem.indicators ?? [])];
  const indicatorOf = new Map(indicators.map((indicator) => [indicator.row, indicator]));
  const rows: { lower: number; upper: number }[] = [];
  const entries: Triplet[] = [];
  const moved = new Set<Limit>();
  soft.forEach((limit, k) => {
    const { kind, index, side, value } = limit;
    const needsOwnRow = kind === "bound" || isCrossed(problem, limit);
    const row = needsOwnRow ? matrix.rows + rows.length : index;
    entries.push([row, matrix.columns + k, directionOf(limit)]);
    if (!needsOwnRow) return;
    moved.add(limit);
    rows.push({ lower: -Infinity, upper: Infinity, [side]: value });
    if (kind === "bound") return void entries.push([row, index, 1]);
    for (let at = byRow.start[index]; at < byRow.start[index + 1]; at++) {
      entries.push([row, byRow.index[at], byRow.value[at]]);
    }
    const indicator = indicatorOf.get(index);
    if (indicator) indicators.push({ ...indicator, row });
  });
  const inPlace = limits.filter((limit) => !moved.has(limit));
  return { ...extended(withLimits(unlimited, inPlace), { rows, costs, entries }), indicators };
}
