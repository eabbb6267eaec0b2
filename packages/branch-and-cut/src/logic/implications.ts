/** The one form that all logical constraints are brought to: while a binary column has a value, a column has a bound. */
import type { Problem } from "@zerogap/model";
import { EPSILON, FEASIBILITY_TOLERANCE } from "@zerogap/model/internal";
import { Side } from "@zerogap/propagation";

export interface Implication {
  readonly binary: number;
  readonly when: 0 | 1;
  readonly column: number;
  readonly side: Side;
  readonly limit: number;
}

/** By how much `value` lies beyond the implied bound. */
export function excessOver({ side, limit }: Implication, value: number): number {
  return side === Side.upper ? value - limit : limit - value;
}

/** By how much a point with whole binaries misses the implication; not positive if it holds. */
export function violationOf(implication: Implication, values: Float64Array): number {
  const { binary, when, column } = implication;
  return Math.round(values[binary]) === when ? excessOver(implication, values[column]) : 0;
}

/** Whether a point with whole binaries misses none of the implications by more than an LP's solution may. */
export function nearlyHold(implications: readonly Implication[], values: Float64Array): boolean {
  return implications.every(
    (each) => violationOf(each, values) <= FEASIBILITY_TOLERANCE + EPSILON * Math.abs(each.limit),
  );
}

/** Moves each column that misses its implied bound exactly onto it. False if two implications disagree. */
export function moveOntoLimits(implications: readonly Implication[], values: Float64Array): boolean {
  for (const implication of implications) {
    if (violationOf(implication, values) > 0) values[implication.column] = implication.limit + 0;
  }
  return nearlyHold(implications, values);
}

/** The problem with the bounds that its fixed binaries imply. */
export function withImpliedBounds(problem: Problem, implications: readonly Implication[]): Problem {
  const colLower = problem.colLower.slice();
  const colUpper = problem.colUpper.slice();
  for (const { binary, when, column, side, limit } of implications) {
    if (colLower[binary] !== when || colUpper[binary] !== when) continue;
    if (side === Side.upper) colUpper[column] = Math.min(colUpper[column], limit);
    else colLower[column] = Math.max(colLower[column], limit);
    const crossing = colLower[column] - colUpper[column];
    if (crossing > 0 && crossing <= FEASIBILITY_TOLERANCE) colLower[column] = colUpper[column] = limit;
  }
  return { ...problem, colLower, colUpper };
}
