/** Arithmetic on the first `length` entries of dense vectors. */
import type { int } from "@zerogap/sparse/internal";

export function dot(length: int, a: Float64Array, b: Float64Array): number {
  let total: number = 0;
  for (let k: int = 0; k < length; k++) total += a[k] * b[k];
  return total;
}

/** target += factor * source. */
export function addMultiple(length: int, target: Float64Array, factor: number, source: Float64Array): void {
  for (let k: int = 0; k < length; k++) target[k] += factor * source[k];
}

/** Multiplies the entries before `split` by `first`, and the rest by `second`. */
export function scaleBlocks(split: int, length: int, vector: Float64Array, first: number, second: number): void {
  for (let k: int = 0; k < length; k++) vector[k] *= k < split ? first : second;
}

/** product = factor * (diagonal + shift) * vector, entry by entry, for `from <= k < to`. */
export function multiplyDiagonal(
  from: int,
  to: int,
  product: Float64Array,
  factor: number,
  diagonal: Float64Array,
  shift: number,
  vector: Float64Array,
): void {
  for (let k = from; k < to; k++) product[k] = factor * (diagonal[k] + shift) * vector[k];
}

/** NaN if any entry is. */
export function largestMagnitude(length: int, vector: Float64Array): number {
  let largest: number = 0;
  for (let k: int = 0; k < length; k++) {
    const size = Math.abs(vector[k]);
    if (!(size <= largest)) largest = Math.max(largest, size);
  }
  return largest;
}

/** target += factor * M' source, for M in compressed columns. */
export function addTransposedProduct(
  target: Float64Array,
  factor: number,
  columns: int,
  start: Int32Array,
  index: Int32Array,
  value: Float64Array,
  source: Float64Array,
): void {
  for (let j: int = 0; j < columns; j++) {
    let total: number = 0;
    for (let k = start[j], end = start[j + 1]; k < end; k++) total += value[k] * source[index[k]];
    target[j] += factor * total;
  }
}
