import type { Problem, SparseRow } from "@zerogap/model";
import { transpose } from "@zerogap/sparse";

/** The problem with further rows after its own. */
export function withRows(problem: Problem, added: readonly SparseRow[]): Problem {
  if (added.length === 0) return problem;
  const byRows = transpose(problem.matrix);
  const rows = byRows.columns + added.length;
  const start = new Int32Array(rows + 1);
  start.set(byRows.start);
  added.forEach((row, k) => (start[byRows.columns + k + 1] = start[byRows.columns + k] + row.index.length));
  const index = new Int32Array(start[rows]);
  const value = new Float64Array(start[rows]);
  const rowLower = new Float64Array(rows);
  const rowUpper = new Float64Array(rows);
  index.set(byRows.index);
  value.set(byRows.value);
  rowLower.set(problem.rowLower);
  rowUpper.set(problem.rowUpper);
  added.forEach((row, k) => {
    index.set(row.index, start[byRows.columns + k]);
    value.set(row.value, start[byRows.columns + k]);
    rowLower[byRows.columns + k] = row.lower;
    rowUpper[byRows.columns + k] = row.upper;
  });
  const matrix = transpose({ rows: byRows.rows, columns: rows, start, index, value });
  return { ...problem, matrix, rowLower, rowUpper, rowNames: undefined };
}
