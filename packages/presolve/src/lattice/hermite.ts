/**
 * All integer solutions of A x = b, as x = origin + B t for integer t. Unimodular column operations bring A to the
 * triangular shape of its Hermite normal form, one equation at a time: Euclid's algorithm on the equation's values along
 * the basis vectors leaves one vector with their gcd, whose multiple is then determined, and the others with zero.
 */
import { abs, addMultiple, nearestQuotient, type Vector } from "./integer-arithmetic.js";
import type { EquationSystem } from "./integer-rows.js";

/** The points origin + sum of t[k] basis[k], for integer t. */
export interface AffineLattice {
  readonly origin: Vector;
  readonly basis: Vector[];
}

/** Counts down the operations on BigInts that are left. */
export interface Allowance {
  left: number;
}

/** Numbers beyond this would make an operation cost far more than it is counted as. */
const LARGEST_VALUE = 1n << 512n;

/** `place` gives each column's position in the system, which is its position in the vectors. */
export function solveOverIntegers(
  { equations, columns }: EquationSystem,
  place: Int32Array,
  allowance: Allowance,
): AffineLattice | "infeasible" | "undecided" {
  const origin = columns.map(() => 0n);
  const basis = columns.map((_, k) => origin.map((zero, p) => (p === k ? 1n : zero)));
  allowance.left -= columns.length ** 2 / 8;
  for (const equation of equations) {
    const coefficients = equation.coefficients.map(BigInt);
    const activity = (x: Vector): bigint =>
      equation.columns.reduce((sum, j, k) => (x[place[j]] === 0n ? sum : sum + coefficients[k] * x[place[j]]), 0n);
    const values = basis.map(activity);
    allowance.left -= (basis.length * coefficients.length) / 4;
    if (values.some((value) => abs(value) > LARGEST_VALUE)) return "undecided";
    const pivot = isolateDivisor(basis, values, allowance);
    if (allowance.left < 0) return "undecided";
    const missing = BigInt(equation.upper) - activity(origin);
    if (pivot < 0 ? missing !== 0n : missing % values[pivot] !== 0n) return "infeasible";
    if (pivot >= 0) addMultiple(origin, missing / values[pivot], basis.splice(pivot, 1)[0]);
  }
  return { origin, basis };
}

/** Combines the vectors until at most one has a nonzero value, and returns that one or -1. */
function isolateDivisor(basis: Vector[], values: bigint[], allowance: Allowance): number {
  let pivot = -1;
  for (let isDone = false; !isDone && allowance.left >= 0;) {
    values.forEach((value, k) => {
      if (value !== 0n && (pivot < 0 || abs(value) < abs(values[pivot]))) pivot = k;
    });
    isDone = true;
    for (let k = 0; k < values.length; k++) {
      if (k === pivot || values[k] === 0n) continue;
      const quotient = nearestQuotient(values[k], values[pivot]);
      values[k] -= quotient * values[pivot];
      addMultiple(basis[k], -quotient, basis[pivot]);
      allowance.left -= 4 + basis[k].length / 2;
      isDone &&= values[k] === 0n;
    }
  }
  return pivot;
}
