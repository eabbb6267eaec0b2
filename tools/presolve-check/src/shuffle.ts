/** The same problem with its rows and columns in another order. */
import type { Problem } from "@zerogap/model";
import { columnName, Random, rowName } from "@zerogap/model/internal";
import { type SparseMatrix, transpose } from "@zerogap/sparse";

export interface Shuffled {
  readonly problem: Problem;
  /** Puts a point of the original in the new order. */
  readonly reorder: (values: Float64Array) => Float64Array;
}

/** Seed 0 keeps the order. The problem must have no logical constraints. */
export function shuffle(original: Problem, seed: number): Shuffled {
  if (seed === 0) return { problem: original, reorder: (values) => values };
  const random = new Random(seed);
  const rows = random.permutation(original.matrix.rows);
  const columns = random.permutation(original.matrix.columns);
  const byRow = (values: Float64Array): Float64Array => Float64Array.from(rows, (i) => values[i]);
  const byColumn = (values: Float64Array): Float64Array => Float64Array.from(columns, (j) => values[j]);
  const problem: Problem = {
    ...original,
    cost: byColumn(original.cost),
    // Each transposition also sorts the entries of a line.
    matrix: transpose(permuteColumns(transpose(permuteColumns(original.matrix, columns)), rows)),
    rowLower: byRow(original.rowLower),
    rowUpper: byRow(original.rowUpper),
    colLower: byColumn(original.colLower),
    colUpper: byColumn(original.colUpper),
    integer: Uint8Array.from(columns, (j) => original.integer[j]),
    rowNames: Array.from(rows, (i) => rowName(original, i)),
    colNames: Array.from(columns, (j) => columnName(original, j)),
  };
  return { problem, reorder: byColumn };
}

function permuteColumns(matrix: SparseMatrix, order: Int32Array): SparseMatrix {
  const start = new Int32Array(matrix.columns + 1);
  const index = new Int32Array(matrix.start[matrix.columns]);
  const value = new Float64Array(index.length);
  for (const [place, j] of order.entries()) {
    const [first, end] = [matrix.start[j], matrix.start[j + 1]];
    index.set(matrix.index.subarray(first, end), start[place]);
    value.set(matrix.value.subarray(first, end), start[place]);
    start[place + 1] = start[place] + end - first;
  }
  return { rows: matrix.rows, columns: matrix.columns, start, index, value };
}
