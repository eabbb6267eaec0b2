/**
 * Dixon's lifting: the digits of the solution of B x = b in base p, from one factorisation modulo p. With B and b in
 * digits too, B = sum p^l B_l and b = sum p^t b_t, digit t is long division:
 *
 *   r = carry + b_t - sum over l >= 1 of B_l x_(t-l),    B_0 x_t = r (mod p),    carry = (r - B_0 x_t) / p.
 *
 * All of it is exact in doubles. BigInt is needed only to put the digits together.
 */
import type { Budget } from "@zerogap/model";
import { Random } from "@zerogap/model/internal";
import { charge, TooCostly } from "./effort.js";
import type { ModularLu } from "./modular-lu.js";
import { PackedRows, residue, type Row } from "./modular-rows.js";

/** The coefficients times x equal `rhs`. */
export interface IntegerEquation extends Row<bigint> {
  readonly rhs: bigint;
}

/** A gigabyte. */
const MOST_DIGITS = 2 ** 28;
/** Weights this small keep a digit of the mixture exact. */
const LARGEST_WEIGHT = 255;

/** Between -p/2 and p/2, the lowest first. */
export function digitsOf(n: bigint, prime: number): number[] {
  const base = BigInt(prime);
  const digits: number[] = [];
  for (let rest = n; rest !== 0n;) {
    const digit = symmetricRemainder(rest, base);
    digits.push(Number(digit));
    rest = (rest - digit) / base;
  }
  return digits;
}

export function symmetricRemainder(n: bigint, modulus: bigint): bigint {
  const remainder = n % modulus;
  const twice = 2n * remainder;
  return twice > modulus ? remainder - modulus : -twice > modulus ? remainder + modulus : remainder;
}

/** Of the square part that `lu` spans. Unknowns are by their position in it. */
export class Lifting {
  private readonly layers: PackedRows[] = [];
  private readonly rhsDigits: number[][];
  private readonly carry: Float64Array;
  private readonly weights: Int32Array;
  private readonly digits: Int32Array[] = [];
  private readonly mixtureDigits: number[] = [];
  private mixtureCarry = 0;
  private readonly powers = new Map<number, bigint>();

  constructor(
    equations: readonly IntegerEquation[],
    private readonly lu: ModularLu,
    private readonly budget: Budget,
  ) {
    const rows = lu.rows.map((i) => equations[i]);
    const entryDigits = rows.map(({ value }) => value.map((entry) => digitsOf(entry, lu.prime)));
    const depth = entryDigits.flat().reduce((most, { length }) => Math.max(most, length), 1);
    for (let l = 0; l < depth; l++) {
      const layer = rows.map(({ index }, i) => ({ index, value: entryDigits[i].map((digits) => digits[l] ?? 0) }));
      this.layers.push(new PackedRows(layer, lu.columnPosition));
    }
    this.rhsDigits = rows.map(({ rhs }) => digitsOf(rhs, lu.prime));
    this.carry = new Float64Array(rows.length);
    const random = new Random(0);
    this.weights = Int32Array.from(rows, () => random.integer(1, LARGEST_WEIGHT));
  }

  extendTo(length: number): void {
    if (length * this.carry.length > MOST_DIGITS) throw new TooCostly();
    const work = this.layers.reduce((sum, { nonzeros }) => sum + nonzeros, this.lu.nonzeros);
    while (this.digits.length < length) {
      this.addDigit();
      charge(this.budget, work);
    }
  }

  /** p^length. */
  modulus(length: number): bigint {
    let power = this.powers.get(length);
    if (power === undefined) this.powers.set(length, (power = BigInt(this.lu.prime) ** BigInt(length)));
    return power;
  }

  /** Modulo p^length. */
  unknown(position: number, length: number): bigint {
    charge(this.budget, length);
    return this.assemble((t) => this.digits[t][position], 0, length);
  }

  /** A random combination of the unknowns. Its denominator is nearly their common one. */
  mixture(length: number): bigint {
    return this.assemble((t) => this.mixtureDigits[t], 0, length);
  }

  private addDigit(): void {
    const { layers, digits, carry, lu } = this;
    const t = digits.length;
    this.rhsDigits.forEach((rhs, i) => (carry[i] += t < rhs.length ? rhs[t] : 0));
    for (let l = 1; l < layers.length && l <= t; l++) subtractProduct(carry, layers[l], digits[t - l]);
    const digit = lu.solve(carry);
    subtractProduct(carry, layers[0], digit);
    let mixture = this.mixtureCarry;
    for (let i = 0; i < carry.length; i++) {
      carry[i] /= lu.prime;
      mixture += this.weights[i] * digit[i];
    }
    digits.push(digit);
    this.mixtureDigits.push(residue(mixture, lu.prime));
    this.mixtureCarry = (mixture - this.mixtureDigits[t]) / lu.prime;
  }

  /** By halves, so that the long multiplications are few. */
  private assemble(digitAt: (t: number) => number, from: number, count: number): bigint {
    if (count <= 2) return BigInt(digitAt(from) + (count === 2 ? this.lu.prime * digitAt(from + 1) : 0));
    const half = 2 * Math.ceil(count / 4);
    return this.assemble(digitAt, from, half) + this.modulus(half) * this.assemble(digitAt, from + half, count - half);
  }
}

function subtractProduct(target: Float64Array, rows: PackedRows, x: Int32Array): void {
  for (let i = 0; i < target.length; i++) target[i] -= rows.times(i, x);
}
