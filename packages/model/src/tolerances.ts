/** A reported point may miss a bound or row by this much, relative above 1 to the row's largest continuous term. */
export const FEASIBILITY_TOLERANCE = 1e-6;

/**
 * An integer column at a whole value has no error but the rounding of its term, so only this share of the term counts
 * towards a row's size. Otherwise a big M of 1e8 would let its row be missed by 100.
 */
export const WHOLE_TERM_SHARE = 1e-7;

/** A value this close to a whole number counts as whole. Reported integers are rounded, and checked again. */
export const INTEGRALITY_TOLERANCE = 1e-6;

/** A reported reduced cost may have the wrong sign by this much, relative to its largest term when that exceeds 1. */
export const OPTIMALITY_TOLERANCE = 1e-6;

/** What LP methods allow a bound to be missed by: tighter than what is reported, to leave room for postsolve. */
export const PRIMAL_TOLERANCE = 1e-7;

/** What LP methods allow a reduced cost's sign to be missed by. */
export const DUAL_TOLERANCE = 1e-7;

/** Numbers that agree to this relative precision differ by accumulated rounding alone. */
export const EPSILON = 1e-9;
