/** Divisions, divisors and vectors of BigInts. */

export type Vector = bigint[];

export function abs(a: bigint): bigint {
  return a < 0n ? -a : a;
}

export function gcd(a: bigint, b: bigint): bigint {
  while (b !== 0n) [a, b] = [b, a % b];
  return abs(a);
}

export function floorQuotient(a: bigint, b: bigint): bigint {
  const quotient = a / b;
  return a < 0n !== b < 0n && quotient * b !== a ? quotient - 1n : quotient;
}

export function nearestQuotient(a: bigint, b: bigint): bigint {
  return floorQuotient(2n * a + b, 2n * b);
}

/** In [0, modulus), for a positive modulus. */
export function residue(a: bigint, modulus: bigint): bigint {
  return a - modulus * floorQuotient(a, modulus);
}

/** The x with a x = 1 modulo a positive modulus that is coprime to a, by the extended Euclidean algorithm. */
export function modularInverse(a: bigint, modulus: bigint): bigint {
  let [remainder, next, factor, nextFactor] = [modulus, residue(a, modulus), 0n, 1n];
  while (next !== 0n) {
    const quotient = remainder / next;
    [remainder, next] = [next, remainder - quotient * next];
    [factor, nextFactor] = [nextFactor, factor - quotient * nextFactor];
  }
  return residue(factor, modulus);
}

export function dot(a: Vector, b: Vector): bigint {
  let sum = 0n;
  for (let k = 0; k < a.length; k++) if (a[k] !== 0n) sum += a[k] * b[k];
  return sum;
}

/** target += factor * source */
export function addMultiple(target: Vector, factor: bigint, source: Vector): void {
  for (let k = 0; k < source.length; k++) if (source[k] !== 0n) target[k] += factor * source[k];
}
