/** The vectors that the LU solves for. An `IndexedVector` is one, within reach of the JavaScript kernels only. */
import type { int } from "../../kernel-types.js";

/** Stands in for a sum that cancelled exactly, so that "nonzero" and "listed" stay the same thing. */
const CANCELLED: number = 1e-100;

/** `value[i]` is nonzero exactly for the `i` in `index[0..count)`. */
export interface ListedVector {
  readonly value: Float64Array;
  readonly index: Int32Array;
  count: int;
  /** Running mean of the share of nonzeros after a solve. The next solve into this vector picks its method by it. */
  density: number;
}

export function addListed(vector: ListedVector, i: int, amount: number): void {
  const old = vector.value[i];
  if (old === 0) vector.index[vector.count++] = i;
  const sum = old + amount;
  vector.value[i] = sum === 0 ? CANCELLED : sum;
}

export function clearListed(vector: ListedVector): void {
  const { value, index, count } = vector;
  for (let k: int = 0; k < count; k++) value[index[k]] = 0;
  vector.count = 0;
}

export function squaredNorm(vector: ListedVector): number {
  const { value, index, count } = vector;
  let sum: number = 0;
  for (let k: int = 0; k < count; k++) sum += value[index[k]] * value[index[k]];
  return sum;
}
