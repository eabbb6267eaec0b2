/**
 * Solves linear equations with integer coefficients in rational numbers: factorise modulo a prime, lift until fractions can
 * be read from the digits, and put those into the equations. So the work follows the solution's true length, and a wrong
 * guess of a fraction costs only more digits.
 */
import type { Budget } from "@zerogap/model";
import { charge } from "./effort.js";
import { ModularLu } from "./modular-lu.js";
import { primeBelow } from "./modular-rows.js";
import { type IntegerEquation, Lifting, symmetricRemainder } from "./p-adic-lifting.js";
import { denominatorOf } from "./rational-reconstruction.js";
import { bitLength, magnitude, type RationalVector } from "./rational.js";

export interface SystemSolution extends RationalVector {
  /** So many equations are met, by so many unknowns. The other unknowns are 0. */
  readonly rank: number;
}

/** One prime divides a given determinant about once in a million times, and so hides some of the rank. */
const PRIMES_TRIED = 3;
const FIRST_LENGTH = 8;
const LENGTH_GROWTH = 1.25;
/** A fraction is believed if it is shorter than the modulus by this much. The share makes false ones die out. */
const MARGIN_BITS = 64;
const MARGIN_SHARE = 1 / 128;

/** `likelyFactor` is a guess at the denominator, which halves the digits needed if it is good. */
export function solveIntegerSystem(
  equations: readonly IntegerEquation[],
  unknowns: number,
  likelyFactor: bigint,
  budget: Budget,
): SystemSolution {
  const lu = factorise(equations, unknowns, budget);
  const lifting = new Lifting(equations, lu, budget);
  for (let length = FIRST_LENGTH; ; length = Math.ceil(length * LENGTH_GROWTH)) {
    lifting.extendTo(length);
    const found = readFractions(lifting, lu, length, likelyFactor, budget);
    if (found && lu.rows.every((i) => meets(equations[i], found))) return { ...found, rank: lu.rows.length };
  }
}

function factorise(equations: readonly IntegerEquation[], unknowns: number, budget: Budget): ModularLu {
  const below = (limit: number): ModularLu => {
    const prime = primeBelow(limit);
    const rows = equations.map(({ index, value }) => {
      const residues = value.map((entry) => Number(symmetricRemainder(entry, BigInt(prime))));
      return { index: index.filter((_, k) => residues[k] !== 0), value: residues.filter((entry) => entry !== 0) };
    });
    return new ModularLu(rows, unknowns, prime, budget);
  };
  let lu = below(primeLimit(equations, unknowns));
  for (let tried = 1; tried < PRIMES_TRIED && lu.rows.length < Math.min(equations.length, unknowns); tried++) {
    lu = below(lu.prime);
  }
  return lu;
}

/** A sum of n products of digits is at most n p^2 / 4, and must stay below 2^52. A digit holds a byte at least. */
function primeLimit(equations: readonly IntegerEquation[], unknowns: number): number {
  const digitsIn = ({ value }: IntegerEquation): number => value.reduce((n, entry) => n + bitLength(entry) / 8 + 2, 0);
  const terms = equations.reduce((most, equation) => Math.max(most, digitsIn(equation)), unknowns);
  return Math.floor(2 ** 27 / Math.sqrt(terms + 4));
}

/** The solution that `length` digits suggest, if any. */
function readFractions(
  lifting: Lifting,
  lu: ModularLu,
  length: number,
  likelyFactor: bigint,
  budget: Budget,
): RationalVector | undefined {
  const digitBits = Math.log2(lu.prime);
  const margin = Math.ceil(MARGIN_BITS + MARGIN_SHARE * length * digitBits);
  const modulus = lifting.modulus(length);
  let denominator = likelyFactor;
  let growth = 1n;
  /** Enlarges the denominator until it clears u's, and returns u's numerator. */
  const clear = (u: bigint): bigint | undefined => {
    const scaled = symmetricRemainder(u * denominator, modulus);
    growth = denominatorOf(scaled, modulus, margin, budget) ?? 0n;
    denominator *= growth;
    return growth === 0n ? undefined : symmetricRemainder(scaled * growth, modulus);
  };
  const typical = clear(lifting.mixture(length));
  if (typical === undefined) return undefined;

  // Once the denominator is known, a numerator shows in as many digits as it has itself.
  const short = Math.min(length, Math.ceil((bitLength(typical) + 2 * margin) / digitBits));
  const shortModulus = lifting.modulus(short);
  const believable = shortModulus >> BigInt(margin);
  const found: { numerator: bigint; growth: bigint }[] = [];
  for (let position = 0; position < lu.columns.length; position++) {
    growth = 1n;
    const guess = symmetricRemainder(lifting.unknown(position, short) * denominator, shortModulus);
    const numerator = magnitude(guess) < believable ? guess : clear(lifting.unknown(position, length));
    if (numerator === undefined) return undefined;
    found.push({ numerator, growth });
    charge(budget, short * digitBits);
  }
  const numerators = new Array<bigint>(lu.columnPosition.length).fill(0n);
  for (let position = found.length - 1, laterGrowth = 1n; position >= 0; position--) {
    numerators[lu.columns[position]] = found[position].numerator * laterGrowth;
    laterGrowth *= found[position].growth;
  }
  return { numerators, denominator };
}

function meets({ index, value, rhs }: IntegerEquation, { numerators, denominator }: RationalVector): boolean {
  return index.reduce((sum, j, k) => sum + value[k] * numerators[j], 0n) === rhs * denominator;
}
