/** A sum this small beside its two terms is zero but for the rounding of earlier eliminations. */
export const CANCELLATION = 1e-11;

/** The rounding error of a sum, as a share of its largest term: a few dozen units in the last place. */
export const ROUNDING = 1e-14;

/** The least that rounding can account for: a few units in the last place. */
export const LAST_PLACES = 4 * Number.EPSILON;

/** Two ratios of coefficients this close are the same ratio. Well inside CANCELLATION, so equal ratios do cancel. */
export const SAME_RATIO = 1e-12;

/** A term this large has no digits after the point, so activities count it as infinite. */
export const HUGE_TERM = 1e15;

/** A bound beyond this is neither derived nor moved into row sides: it would swamp the feasibility tolerance. */
export const HUGE_BOUND = 1e9;

/** Whether a coefficient ratio or scaled side is a whole number but for rounding. Infinities are not. */
export function isWhole(value: number): boolean {
  return Math.abs(value - Math.round(value)) <= Math.min(1e-7, SAME_RATIO * Math.max(1, Math.abs(value)));
}

/** a + b, or exactly 0 if they cancel to within `precision`. */
export function cancellingSum(a: number, b: number, precision: number): number {
  const sum = a + b;
  return Math.abs(sum) < precision * Math.abs(a) ? 0 : sum;
}

/** Whether a bound is finite, yet beyond HUGE_BOUND. */
export function isHuge(bound: number): boolean {
  return Math.abs(bound) > HUGE_BOUND && Math.abs(bound) < Infinity;
}
