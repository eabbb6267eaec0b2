/**
 * Finds the fraction n / d that is u modulo M. Euclid's algorithm on (M, u) keeps r = t u (mod M) for each remainder r,
 * and reaches r = |n|, |t| = d just before a quotient of about M / |n d|. By chance a quotient has k bits once in 2^k
 * steps, so the first very long one marks the fraction.
 */
import type { Budget } from "@zerogap/model";
import { charge } from "./effort.js";
import { bitLength, magnitude } from "./rational.js";

/** Lehmer's speed-up: the next quotients depend on the leading bits alone, so many steps are taken on those. */
const LEADING_BITS = 2048;
/** Below half of the leading bits, what was cut off could change a remainder's sign. */
const SMALLEST_LEADING_REMAINDER = 1n << BigInt(LEADING_BITS / 2 + 8);

/** The d before the first quotient of more than `marginBits`, if there is one. */
export function denominatorOf(u: bigint, modulus: bigint, marginBits: number, budget: Budget): bigint | undefined {
  const longQuotient = 1n << BigInt(marginBits);
  let [r0, r1, t0, t1] = [modulus, magnitude(u), 0n, 1n];
  while (r0 >= longQuotient) {
    if (r0 >= r1 << BigInt(marginBits)) return magnitude(t1);
    const bits = bitLength(r0);
    const cut = BigInt(bits - LEADING_BITS);
    const [a, b, c, d] = leadingSteps(r0 >> cut, r1 >> cut, longQuotient >> 1n) ?? [0n, 1n, 1n, -(r0 / r1)];
    [r0, r1, t0, t1] = [a * r0 + b * r1, c * r0 + d * r1, a * t0 + b * t1, c * t0 + d * t1];
    charge(budget, bits);
  }
  return undefined;
}

/** The matrix of as many of Euclid's steps as are safe and have short quotients, if that is any. */
function leadingSteps(first: bigint, second: bigint, longQuotient: bigint): bigint[] | undefined {
  let [r0, r1, a, b, c, d] = [first, second, 1n, 0n, 0n, 1n];
  while (r1 >= SMALLEST_LEADING_REMAINDER) {
    const quotient = r0 / r1;
    const next = r0 - quotient * r1;
    if (quotient >= longQuotient || next < SMALLEST_LEADING_REMAINDER) break;
    [r0, r1, a, b, c, d] = [r1, next, c, d, a - quotient * c, b - quotient * d];
  }
  return b === 0n ? undefined : [a, b, c, d];
}
