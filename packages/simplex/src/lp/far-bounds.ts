/**
 * A far bound, such as the 2^53 that stands for "none", would wipe out the digits of every variable that shares a row with
 * one that starts at it or flips to it. So the methods work as if it were infinite until a solution or a ray crosses it.
 * From then on it is enforced like any other. The LP without it is a relaxation, so its bounds and proofs stay valid.
 */
import { isFar } from "@zerogap/model/internal";
import type { ScaledLp } from "./scaled-lp.js";

/** The bits of `ScaledLp.enforced`. */
export const LOWER = 1;
export const UPPER = 2;

/** How far out a scaled upper bound, or minus a lower one, lies. A row's is judged beside its coefficients too. */
export function distanceOf(lp: ScaledLp, j: number, limit: number): number {
  return limit * (j < lp.matrix.columns ? lp.scale[j] : Math.min(1, lp.scale[j]));
}

function isWithheld(lp: ScaledLp, j: number, limit: number, side: number): boolean {
  if (limit === Infinity || !isFar(distanceOf(lp, j, limit))) return false;
  lp.hasFarBounds = true;
  return (lp.enforced[j] & side) === 0;
}

/** The lower bound that the methods see. */
export function workingLower(lp: ScaledLp, j: number): number {
  return isWithheld(lp, j, -lp.lower[j], LOWER) ? -Infinity : lp.lower[j];
}

/** The upper bound that the methods see. */
export function workingUpper(lp: ScaledLp, j: number): number {
  return isWithheld(lp, j, lp.upper[j], UPPER) ? Infinity : lp.upper[j];
}

/** Fills a tableau's working bounds. */
export function copyWorkingBounds(lp: ScaledLp, lower: Float64Array, upper: Float64Array): void {
  for (let j = 0; j < lower.length; j++) {
    lower[j] = workingLower(lp, j);
    upper[j] = workingUpper(lp, j);
  }
}
