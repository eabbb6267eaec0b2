/** Dense vector arithmetic in place. */
import type { SparseMatrix } from "@zerogap/sparse";

export function dot(a: Float64Array, b: Float64Array): number {
  let sum = 0;
  for (let k = 0; k < a.length; k++) sum += a[k] * b[k];
  return sum;
}

/** target += factor * source. */
export function addMultiple(target: Float64Array, factor: number, source: Float64Array): void {
  for (let k = 0; k < target.length; k++) target[k] += factor * source[k];
}

/** NaN if any entry is. */
export function largestMagnitude(vector: Float64Array): number {
  let largest = 0;
  for (let k = 0; k < vector.length; k++) {
    const size = Math.abs(vector[k]);
    if (size <= largest) continue;
    if (Number.isNaN(size)) return NaN;
    largest = size;
  }
  return largest;
}

export function sum(vector: Float64Array): number {
  let total = 0;
  for (let k = 0; k < vector.length; k++) total += vector[k];
  return total;
}

/** target += factor * M' source. */
export function addTransposedProduct(
  target: Float64Array,
  factor: number,
  matrix: SparseMatrix,
  source: Float64Array,
): void {
  const { columns, start, index, value } = matrix;
  for (let j = 0, k = 0; j < columns; j++) {
    let total = 0;
    for (const end = start[j + 1]; k < end; k++) total += value[k] * source[index[k]];
    target[j] += factor * total;
  }
}
