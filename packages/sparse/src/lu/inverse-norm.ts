/**
 * Tells whether an updated LU can stand in for a fresh one, from a bound on the norm of the inverse.
 *
 * Let S be A with each column divided by its largest entry. A factorisation calls a column dependent when elimination
 * leaves at most 1e-11 of it, which implies |S^-1| >= 1e11 in the infinity norm. So while |S^-1| is well below that, a
 * fresh factorisation would find full rank too.
 *
 * When the scaled column s replaces column j, with d = S^-1 s and r = row j of S^-1, row j of the inverse becomes r / d[j]
 * and d[k] r / d[j] is taken from each other row k. So the norm grows by at most max(1, |d|) |r|_1 / |d[j]|. An update
 * computes d and r anyway. The same quantity measures how much it magnifies rounding errors.
 */
import { IndexedVector } from "../indexed-vector.js";
import type { SparseMatrix } from "../sparse-matrix.js";
import type { BasisFactorization } from "./basis-factorization.js";

/** A hundredth of the norm at which a column can count as dependent, since the norm before any update is an estimate. */
const LARGEST_NORM = 1e9;
/** Updates may cost the solves this factor in accuracy, which leaves about ten digits. */
const LARGEST_GROWTH = 1e6;

export class InverseNorm {
  readonly #columnSize: Float64Array;
  readonly #initial: number;
  #growth = 0;

  /** `factorization` is that of `matrix`, which is regular, and has had no update. */
  constructor({ columns, start, value }: SparseMatrix, factorization: BasisFactorization) {
    this.#columnSize = new Float64Array(columns);
    for (let j = 0; j < columns; j++) this.#columnSize[j] = largestMagnitude(value, start[j], start[j + 1]);
    this.#initial = this.#estimate(factorization);
  }

  /** False also if a pivot of zero or an overflow has made the bound NaN. */
  get isSafe(): boolean {
    return this.#growth <= LARGEST_GROWTH && this.#initial + this.#growth <= LARGEST_NORM;
  }

  /** Column j becomes a, whose nonzeros are `entries`. `solved` is A^-1 a and `row` is row j of A^-1, for the old A. */
  replaceColumn(j: number, entries: ArrayLike<number>, solved: IndexedVector, row: IndexedVector): void {
    const columnSize = this.#columnSize;
    const size = largestMagnitude(entries, 0, entries.length);
    const k = this.#largestScaledEntry(solved, j);
    const largest = Math.max(size, columnSize[k] * Math.abs(solved.value[k]));
    this.#growth += (largest / Math.abs(solved.value[j])) * oneNorm(row);
    columnSize[j] = size;
  }

  /** One step of Hager's method: a solve with a pseudorandom vector points to the largest row of S^-1, which is summed. */
  #estimate(factorization: BasisFactorization): number {
    const { length } = this.#columnSize;
    const vector = new IndexedVector(length);
    for (let i = 0, state = 1; i < length; i++) {
      state = Math.imul(state, 0x2c9277b5) + 0x3c6ef35f;
      vector.add(i, (state | 1) / 2 ** 31);
    }
    factorization.solve(vector, false);
    const j = this.#largestScaledEntry(vector, 0);
    vector.clear();
    vector.add(j, this.#columnSize[j]);
    factorization.solveTransposed(vector, false);
    return oneNorm(vector);
  }

  /** Where a solution is largest in the units of S; `best` if nowhere larger than there. */
  #largestScaledEntry({ value, index, count }: IndexedVector, best: number): number {
    const columnSize = this.#columnSize;
    for (let k = 0; k < count; k++) {
      const j = index[k];
      if (columnSize[j] * Math.abs(value[j]) > columnSize[best] * Math.abs(value[best])) best = j;
    }
    return best;
  }
}

function largestMagnitude(values: ArrayLike<number>, from: number, to: number): number {
  let largest = 0;
  for (let k = from; k < to; k++) largest = Math.max(largest, Math.abs(values[k]));
  return largest;
}

function oneNorm({ value, index, count }: IndexedVector): number {
  let sum = 0;
  for (let k = 0; k < count; k++) sum += Math.abs(value[index[k]]);
  return sum;
}
