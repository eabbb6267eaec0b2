/**
 * Turns real coefficients into integers. A sum of a[k] x[k] is multiplied by a scale s and each s a[k] is rounded, which
 * changes the sum by at most error = sum |s a[k] - round(s a[k])| max |x[k]|. Where the data are fractions with a small
 * common denominator, or such multiples of the least of them, s undoes that, and the error is a few ulps. Otherwise s is the
 * largest power of two that keeps every sum exact.
 */
import type { Term } from "../literals.js";

/** No sum of scaled terms is larger, so that a few such sums can be added without rounding. */
const LARGEST_SUM = 2 ** 49;
const LARGEST_DENOMINATOR = 1e9;
/** A number this close to a fraction, relatively, is that fraction as a few roundings leave it. */
const FRACTION_ERROR = 8 * Number.EPSILON;
/** The ulps of a large number may be a real fraction, so the distance is also limited absolutely. */
const LARGEST_DISTANCE = 1e-7;

export interface ScaledSum {
  readonly terms: Term[];
  readonly scale: number;
  readonly error: number;
  /** Whether no coefficient has changed by more than a few ulps. */
  readonly isFaithful: boolean;
}

export function greatestCommonDivisor(a: number, b: number): number {
  while (b > 0) [a, b] = [b, a % b];
  return a;
}

/** The least q for which q x is integral, by continued fractions; infinite if it is above `most`. */
function denominatorOf(x: number, most: number): number {
  let [before, q, rest] = [0, 1, x];
  while (q <= most) {
    if (Math.abs(q * x - Math.round(q * x)) <= Math.min(FRACTION_ERROR * q * x, LARGEST_DISTANCE)) return q;
    rest = 1 / (rest - Math.floor(rest));
    [before, q] = [q, Math.floor(rest) * q + before];
  }
  return Infinity;
}

/** The least multiple of `denominator` that makes x integral; infinite if it is above `most`. */
export function commonDenominator(denominator: number, x: number, most: number): number {
  if (Number.isInteger(x) || !Number.isFinite(x) || denominator > most) return denominator;
  return denominator * denominatorOf(Math.abs(denominator * x), most / denominator);
}

/** The least multiple of `factor` that makes every coefficient integral; infinite if there is no small one. */
function integralScale(terms: readonly Term[], factor: number): number {
  let multiple = 1;
  for (const { coefficient } of terms)
    multiple = commonDenominator(multiple, factor * coefficient, LARGEST_DENOMINATOR);
  return multiple * factor;
}

/** `magnitudeOf` gives the largest absolute value of a view. */
export function scaleToIntegers(terms: readonly Term[], magnitudeOf: (view: number) => number): ScaledSum {
  let size = 0;
  let least = Infinity;
  for (const { view, coefficient } of terms) {
    size += coefficient * Math.max(1, magnitudeOf(view));
    least = Math.min(least, coefficient);
  }
  let scale = integralScale(terms, 1);
  if (!(scale * size <= LARGEST_SUM)) scale = integralScale(terms, 1 / least);
  if (!(scale * size <= LARGEST_SUM)) scale = 2 ** Math.min(1000, Math.floor(Math.log2(LARGEST_SUM / size)));
  const scaled: Term[] = [];
  let error = 0;
  let isFaithful = true;
  for (const term of terms) {
    const { view, coefficient } = term;
    const product = scale * coefficient;
    const rounded = Math.round(product);
    const change = Math.abs(product - rounded);
    const ulp = Number.isSafeInteger(coefficient) && Number.isInteger(scale) ? 0 : Number.EPSILON * product;
    error += (change + ulp) * magnitudeOf(view);
    isFaithful &&= change <= 2 * FRACTION_ERROR * product;
    if (rounded > 0) scaled.push(rounded === coefficient ? term : { view, coefficient: rounded });
  }
  return { terms: scaled, scale, error, isFaithful };
}
