import type { Problem } from "@zerogap/model";
import { type IndicatorBound, withImpliedBounds } from "../logic/indicators.js";

/** The problem with its integer columns fixed, and the bounds that this implies. Undefined if those cross. */
export function withAssignment(
  problem: Problem,
  valueOf: (column: number) => number,
  indicators: readonly IndicatorBound[],
): Problem | undefined {
  const fixed = (bounds: Float64Array): Float64Array =>
    bounds.map((bound, j) => (problem.integer[j] ? valueOf(j) : bound));
  const assigned = withImpliedBounds(
    { ...problem, colLower: fixed(problem.colLower), colUpper: fixed(problem.colUpper) },
    indicators,
  );
  return assigned.colLower.some((lower, j) => lower > assigned.colUpper[j]) ? undefined : assigned;
}
