/**
 * Column j has two bounds, numbered 2j (upper) and 2j + 1 (lower), so `bound ^ 1` is the opposite one. A bound's level
 * is its value for a lower bound and minus its value for an upper one: tightening always raises the level.
 *
 * The literal 2j + v of a binary column says x[j] = v. It has the number of the bound that it tightens.
 */
export const Side = { upper: 0, lower: 1 } as const;
export type Side = (typeof Side)[keyof typeof Side];

/** Turns a bound's value into its level, and a level back into the value. Never gives -0. */
export function signed(bound: number, value: number): number {
  return bound & 1 ? value + 0 : 0 - value;
}

/** The level at which a literal holds. */
export function literalLevel(literal: number): number {
  return literal & 1;
}
