/**
 * What feasible, integral, optimal, zero and huge mean, for every package. An algorithm's own thresholds stay beside it,
 * and may cost time but never an answer.
 */

/** A reported point may miss a bound or row by this much; see `allowedViolation`. */
export const FEASIBILITY_TOLERANCE = 1e-6;

/** A value this close to an integer counts as integral. Reported integers are rounded, and checked again. */
export const INTEGRALITY_TOLERANCE = 1e-6;

/** A reported reduced cost may have the wrong sign by this share of its largest term, or of the unit of cost. */
export const OPTIMALITY_TOLERANCE = 1e-6;

/** What LP methods allow a bound to be missed by: tighter than what is reported, to leave room for postsolve. */
export const PRIMAL_TOLERANCE = 1e-7;

/** What LP methods allow a reduced cost's sign to be missed by. */
export const DUAL_TOLERANCE = 1e-7;

/** A difference this small is of no consequence: far below every tolerance above. */
export const EPSILON = 1e-9;

/** What a chain of eliminations leaves of a zero, as a share of the numbers that cancelled. */
export const ZERO_TOLERANCE = 1e-11;

/** From this on, the rounding of a number swamps the feasibility tolerance. No such bound is derived or measured from. */
export const HUGE = 1e9;

/** Whether an upper bound, or minus a lower one, is too far out to compute with. It must still be enforced. */
export function isFar(limit: number): boolean {
  return limit >= HUGE;
}

/** The bound on an integer column that an upper `limit` gives; negate both for a lower one. 0.3 / 0.1 allows 3. */
export function integerLimit(limit: number): number {
  return Math.floor(limit + EPSILON) + 0;
}

/**
 * What a row may miss by: the tolerance, in units of `scale` where that exceeds 1, plus the `error` that rounding has
 * left in its activity.
 */
export function allowedViolation(scale: number, error: number, tolerance: number = FEASIBILITY_TOLERANCE): number {
  return tolerance * Math.max(1, scale) + error;
}
