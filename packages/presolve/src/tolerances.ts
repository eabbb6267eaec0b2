import { HUGE, PRIMAL_TOLERANCE, roundingError, ZERO_TOLERANCE } from "@zerogap/model/internal";

/** Two ratios of coefficients this close are the same ratio. Well inside ZERO_TOLERANCE, so equal ratios do cancel. */
export const SAME_RATIO = ZERO_TOLERANCE / 10;

/** Whether a coefficient ratio or scaled side is an integer but for rounding. Infinities are not. */
export function isWhole(value: number): boolean {
  return Math.abs(value - Math.round(value)) <= Math.min(PRIMAL_TOLERANCE, SAME_RATIO * Math.max(1, Math.abs(value)));
}

/** a + b, or exactly 0 if they cancel to within `precision`. */
export function cancellingSum(a: number, b: number, precision: number): number {
  const sum = a + b;
  return Math.abs(sum) < precision * Math.abs(a) ? 0 : sum;
}

/** Costs cancel only to within rounding, since what is left of two huge ones may be all that decides. */
export const SAME_COST = roundingError(1);

/** Whether a bound is finite, yet too large to move into a row's sides. */
export function isHuge(bound: number): boolean {
  return Math.abs(bound) >= HUGE && Math.abs(bound) < Infinity;
}
