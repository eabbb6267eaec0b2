/**
 * Rational numbers on BigInt. Every finite double is one, with a power of two below the line. Denominators are positive,
 * and nothing is brought to lowest terms: a vector shares one denominator, so that its sums need no gcd.
 */
import type { SparseMatrix } from "@zerogap/sparse";

export interface Fraction {
  readonly numerator: bigint;
  readonly denominator: bigint;
}

export interface RationalVector {
  readonly numerators: readonly bigint[];
  readonly denominator: bigint;
}

/** Eleven bits more than a double keeps, so that a last sticky bit decides the rounding. */
const QUOTIENT_BITS = 64;

export function magnitude(n: bigint): bigint {
  return n < 0n ? -n : n;
}

/** Rounded up to a multiple of four. */
export function bitLength(n: bigint): number {
  return 4 * magnitude(n).toString(16).length;
}

/** The least k >= 0 for which x 2^k is an integer. */
function binaryPlaces(x: number): number {
  let places = 0;
  for (let scaled = x; !Number.isInteger(scaled); scaled *= 2) places++;
  return places;
}

/** x 2^k, in two steps because 2^k alone may not be a double. */
function timesPowerOfTwo(x: number, k: number): number {
  return x * 2 ** (k >> 1) * 2 ** (k - (k >> 1));
}

/** The doubles must be finite. */
export function exactVector(doubles: ArrayLike<number>): RationalVector {
  const places = Array.from(doubles, binaryPlaces);
  const most = places.reduce((a, b) => Math.max(a, b), 0);
  const numerators = places.map((own, k) => BigInt(timesPowerOfTwo(doubles[k], own)) << BigInt(most - own));
  return { numerators, denominator: 1n << BigInt(most) };
}

export function entryOf({ numerators, denominator }: RationalVector, k: number): Fraction {
  return { numerator: numerators[k], denominator };
}

/** a - x, for a finite x. */
export function minus(a: Fraction, x: number): Fraction {
  if (x === 0) return a;
  const places = binaryPlaces(x);
  return {
    numerator: (a.numerator << BigInt(places)) - BigInt(timesPowerOfTwo(x, places)) * a.denominator,
    denominator: a.denominator << BigInt(places),
  };
}

export function dot(a: RationalVector, b: RationalVector): Fraction {
  const numerator = a.numerators.reduce((sum, entry, k) => sum + entry * b.numerators[k], 0n);
  return { numerator, denominator: a.denominator * b.denominator };
}

/** The product of each column of `matrix` with `vector`. */
export function columnProducts({ columns, start, index, value }: SparseMatrix, vector: RationalVector): RationalVector {
  const entries = exactVector(value.subarray(0, start[columns]));
  const numerators = Array.from({ length: columns }, (_, j) => {
    let sum = 0n;
    for (let k = start[j]; k < start[j + 1]; k++) sum += entries.numerators[k] * vector.numerators[index[k]];
    return sum;
  });
  return { numerators, denominator: entries.denominator * vector.denominator };
}

/** The nearest double, except that only zero gives zero. */
export function toDouble({ numerator, denominator }: Fraction): number {
  if (numerator === 0n) return 0;
  const shift = QUOTIENT_BITS + bitLength(denominator) - bitLength(numerator);
  const above = magnitude(numerator) << BigInt(Math.max(shift, 0));
  const below = denominator << BigInt(Math.max(-shift, 0));
  const quotient = above / below;
  const sticky = quotient * below === above ? 0n : 1n;
  const size = Math.max(timesPowerOfTwo(Number(quotient | sticky), -shift), Number.MIN_VALUE);
  return numerator < 0n ? -size : size;
}
