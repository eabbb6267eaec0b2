/**
 * Bounds on rounding errors. A number in a model stands for the decimal that was written, so it is off by up to half an
 * ulp unless it is an integer. Whatever removes points relaxes its result by these bounds.
 */
import { ZERO_TOLERANCE } from "./tolerances.js";

/** Two inexact factors, their product and a compensated addition lose half an ulp each. This is twice that. */
const ERROR_PER_MAGNITUDE = 4 * Number.EPSILON;

/** The error of a sum of products whose absolute values add up to `magnitude`. */
export function roundingError(magnitude: number): number {
  return ERROR_PER_MAGNITUDE * magnitude;
}

/** The error of a finite number of a model. This is the one place that takes an integer to be exact. */
export function dataError(x: number): number {
  return Number.isSafeInteger(x) ? 0 : (Number.EPSILON / 2) * Math.abs(x);
}

/** The error of the finite product of two numbers of a model. */
export function termError(a: number, x: number): number {
  const ofFactors = Math.abs(a) * dataError(x) + Math.abs(x) * dataError(a);
  return ofFactors === 0 ? dataError(a * x) : ofFactors + (Number.EPSILON / 2) * Math.abs(a * x);
}

/** An upper limit relaxed by its error. An error that no tolerance can feel is left out, so that round data stay round. */
export function outward(limit: number, error: number): number {
  return error > ZERO_TOLERANCE ? limit + error : limit;
}
