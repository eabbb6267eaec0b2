import type { Problem } from "@zerogap/model";
import { transpose } from "@zerogap/sparse";
import type { Context } from "../context.js";

/**
 * The problem in `columns` alone, within the global bounds. Any other column is fixed at its entry of `values`. Where that
 * is NaN, each row takes it at the bound that suits the row best, which is a relaxation.
 */
export function windowProblem(context: Context, columns: Int32Array, values: Float64Array): Problem {
  const { problem, rows, domain, budget } = context;
  const { matrix } = problem;
  const inside = new Set(columns);
  const place = new Map<number, number>();
  const rowLower: number[] = [];
  const rowUpper: number[] = [];
  const addRow = (i: number): number => {
    let lower = problem.rowLower[i];
    let upper = problem.rowUpper[i];
    for (let k = rows.start[i]; k < rows.start[i + 1]; k++) {
      const j = rows.index[k];
      if (inside.has(j) || rows.value[k] === 0) continue;
      const isOpen = Number.isNaN(values[j]);
      const atLower = rows.value[k] * (isOpen ? domain.globalLower[j] : values[j]);
      const atUpper = rows.value[k] * (isOpen ? domain.globalUpper[j] : values[j]);
      lower -= Math.max(atLower, atUpper);
      upper -= Math.min(atLower, atUpper);
    }
    budget.spend(10 * (rows.start[i + 1] - rows.start[i]));
    place.set(i, place.size);
    rowLower.push(lower);
    return rowUpper.push(upper) - 1;
  };
  const start = [0];
  const index: number[] = [];
  const value: number[] = [];
  for (const j of columns) {
    for (let k = matrix.start[j]; k < matrix.start[j + 1]; k++) {
      index.push(place.get(matrix.index[k]) ?? addRow(matrix.index[k]));
      value.push(matrix.value[k]);
    }
    start.push(index.length);
  }
  const own = (all: Float64Array): Float64Array => Float64Array.from(columns, (j) => all[j]);
  const byColumns = {
    rows: place.size,
    columns: columns.length,
    start: Int32Array.from(start),
    index: Int32Array.from(index),
    value: Float64Array.from(value),
  };
  return {
    sense: problem.sense,
    offset: 0,
    cost: own(problem.cost),
    colLower: own(domain.globalLower),
    colUpper: own(domain.globalUpper),
    integer: Uint8Array.from(columns, (j) => problem.integer[j]),
    rowLower: Float64Array.from(rowLower),
    rowUpper: Float64Array.from(rowUpper),
    // Transposing twice sorts each column's rows.
    matrix: transpose(transpose(byColumns)),
  };
}
