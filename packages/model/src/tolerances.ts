/** A reported point may miss a bound or row by this much, relative to the row's largest term when that exceeds 1. */
export const FEASIBILITY_TOLERANCE = 1e-6;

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
