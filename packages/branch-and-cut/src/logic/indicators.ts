/** The one form that all logical constraints are brought to: while a binary column has a value, a column has a bound. */
import type { Problem } from "@zerogap/model";
import { EPSILON, FEASIBILITY_TOLERANCE } from "@zerogap/model/internal";
import { Side } from "@zerogap/propagation";

export interface IndicatorBound {
  readonly binary: number;
  readonly when: 0 | 1;
  readonly column: number;
  readonly side: Side;
  readonly limit: number;
}

/** By how much `value` lies beyond the implied bound. */
export function excessOver({ side, limit }: IndicatorBound, value: number): number {
  return side === Side.upper ? value - limit : limit - value;
}

/** By how much a point with whole binaries misses the indicator; not positive if it holds. */
export function violationOf(indicator: IndicatorBound, values: Float64Array): number {
  const { binary, when, column } = indicator;
  return Math.round(values[binary]) === when ? excessOver(indicator, values[column]) : 0;
}

/** Whether a point with whole binaries misses none of the indicators by more than an LP's solution may. */
export function nearlyHold(indicators: readonly IndicatorBound[], values: Float64Array): boolean {
  return indicators.every(
    (each) => violationOf(each, values) <= FEASIBILITY_TOLERANCE + EPSILON * Math.abs(each.limit),
  );
}

/** Moves each column that misses its implied bound exactly onto it. False if two indicators disagree. */
export function moveOntoLimits(indicators: readonly IndicatorBound[], values: Float64Array): boolean {
  for (const indicator of indicators) {
    if (violationOf(indicator, values) > 0) values[indicator.column] = indicator.limit + 0;
  }
  return nearlyHold(indicators, values);
}

/** The problem with the bounds that its fixed binaries imply. */
export function withImpliedBounds(problem: Problem, indicators: readonly IndicatorBound[]): Problem {
  const colLower = problem.colLower.slice();
  const colUpper = problem.colUpper.slice();
  for (const { binary, when, column, side, limit } of indicators) {
    if (colLower[binary] !== when || colUpper[binary] !== when) continue;
    if (side === Side.upper) colUpper[column] = Math.min(colUpper[column], limit);
    else colLower[column] = Math.max(colLower[column], limit);
    const crossing = colLower[column] - colUpper[column];
    if (crossing > 0 && crossing <= FEASIBILITY_TOLERANCE) colLower[column] = colUpper[column] = limit;
  }
  return { ...problem, colLower, colUpper };
}
