import { expectShape, expectVector } from "./shapes.js";

/**
 * A matrix in compressed sparse column form: column j holds `value[k]` in row `index[k]` for
 * `start[j] <= k < start[j + 1]`. No row appears twice in a column; rows may come in any order.
 */
export interface SparseMatrix {
  readonly rows: number;
  readonly columns: number;
  readonly start: Int32Array;
  readonly index: Int32Array;
  readonly value: Float64Array;
}

/** One entry of a matrix. */
export type Triplet = readonly [row: number, column: number, value: number];

/** Builds a matrix from its entries. Entries in the same place are summed, and zeros are left out. */
export function matrixFromTriplets(rows: number, columns: number, triplets: readonly Triplet[]): SparseMatrix {
  if (!isIndex(rows, Infinity) || !isIndex(columns, Infinity)) {
    throw new RangeError(`a matrix cannot have ${rows} rows and ${columns} columns`);
  }
  expectShape(
    triplets?.every?.((each) => each?.length >= 3),
    "triplets",
    "a list of [row, column, value]",
  );
  const start = new Int32Array(columns + 1);
  for (const [i, j, entry] of triplets) {
    if (!isIndex(i, rows) || !isIndex(j, columns)) {
      throw new RangeError(`entry (${i}, ${j}) is outside a ${rows} by ${columns} matrix; indices start at 0`);
    }
    if (!Number.isFinite(entry)) throw new RangeError(`entry (${i}, ${j}) is ${entry}, not a finite number`);
    start[j + 1]++;
  }
  for (let j = 0; j < columns; j++) start[j + 1] += start[j];
  const next = start.slice();
  const index = new Int32Array(triplets.length);
  const value = new Float64Array(triplets.length);
  for (const [i, j, entry] of triplets) {
    index[next[j]] = i;
    value[next[j]++] = entry;
  }
  return sumDuplicates({ rows, columns, start, index, value });
}

export function isIndex(candidate: number, length: number): boolean {
  return Number.isInteger(candidate) && candidate >= 0 && candidate < length;
}

/** It takes constant time, so it does not look at the entries. */
export function expectMatrix(matrix: SparseMatrix): SparseMatrix {
  const count = matrix?.start?.[matrix.columns];
  const isMatrix = count <= matrix?.index?.length && count <= matrix.value?.length && isIndex(matrix.rows, Infinity);
  expectShape(isMatrix, "the matrix", "{ rows, columns, start, index, value }, as from matrixFromTriplets");
  return matrix;
}

/** Merges repeated rows within each column and drops zeros, reusing the arrays that it is given. */
export function sumDuplicates({ rows, columns, start, index, value }: SparseMatrix): SparseMatrix {
  const sum = new Float64Array(rows);
  let count = 0;
  for (let j = 0; j < columns; j++) {
    const from = start[j];
    const to = start[j + 1];
    start[j] = count;
    for (let k = from; k < to; k++) sum[index[k]] += value[k];
    for (let k = from; k < to; k++) {
      const i = index[k];
      if (sum[i] === 0) continue;
      index[count] = i;
      value[count++] = sum[i];
      sum[i] = 0;
    }
  }
  start[columns] = count;
  return { rows, columns, start, index: index.subarray(0, count), value: value.subarray(0, count) };
}

/** The transpose, which is also the matrix stored by rows. Its indices are sorted. */
export function transpose(matrix: SparseMatrix): SparseMatrix {
  const { rows, columns, start, index, value } = expectMatrix(matrix);
  const count = start[columns];
  const rowStart = new Int32Array(rows + 1);
  for (let k = 0; k < count; k++) rowStart[index[k] + 1]++;
  for (let i = 0; i < rows; i++) rowStart[i + 1] += rowStart[i];
  const next = rowStart.slice();
  const rowIndex = new Int32Array(count);
  const rowValue = new Float64Array(count);
  for (let j = 0; j < columns; j++) {
    for (let k = start[j], end = start[j + 1]; k < end; k++) {
      const place = next[index[k]]++;
      rowIndex[place] = j;
      rowValue[place] = value[k];
    }
  }
  return { rows: columns, columns: rows, start: rowStart, index: rowIndex, value: rowValue };
}

/** A x. */
export function multiply(matrix: SparseMatrix, x: ArrayLike<number>): Float64Array {
  const { rows, columns, start, index, value } = expectMatrix(matrix);
  expectVector(x, "x", columns);
  const product = new Float64Array(rows);
  for (let j = 0; j < columns; j++) {
    const factor = x[j];
    if (factor === 0) continue;
    for (let k = start[j], end = start[j + 1]; k < end; k++) product[index[k]] += value[k] * factor;
  }
  return product;
}

/** A' y. */
export function multiplyTransposed(matrix: SparseMatrix, y: ArrayLike<number>): Float64Array {
  const { rows, columns, start, index, value } = expectMatrix(matrix);
  expectVector(y, "y", rows);
  const product = new Float64Array(columns);
  for (let j = 0; j < columns; j++) {
    let sum = 0;
    for (let k = start[j], end = start[j + 1]; k < end; k++) sum += value[k] * y[index[k]];
    product[j] = sum;
  }
  return product;
}
