/** A variable this close to a bound is at it, and one this close to a whole number is whole. Only steers the search. */
export const AT_BOUND = 1e-6;

/** A cut must lie this far from the point: anything nearer is within the LP's own tolerances. */
export const MIN_EFFICACY = 1e-5;

/** Rounding divides by the right side's fraction and by its complement, so both must be at least this. */
export const MIN_FRACTION = 0.005;

/** Combinatorial arguments count a capacity as exceeded only beyond this share of it, so rounding cannot mislead them. */
export const EXCESS_TOLERANCE = 1e-6;

/** A divisor or a violation must be this share of the numbers that it came from, so that seven digits of it are sound. */
export const RESOLUTION = 1e-8;
