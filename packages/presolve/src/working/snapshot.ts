import type { Problem, Sense } from "@zerogap/model";
import { dataError, EPSILON } from "@zerogap/model/internal";
import type { SparseMatrix } from "@zerogap/sparse";
import type { WorkingModel } from "./working-model.js";

/** What is left of a working model as a problem of its own, with the original number of each row and column. */
export interface Snapshot {
  readonly problem: Problem;
  readonly rows: Int32Array;
  readonly columns: Int32Array;
}

/** `rowRemoved` and `columnRemoved` can leave out more than the model has removed. */
export function takeSnapshot(
  model: WorkingModel,
  sense: Sense = "minimize",
  rowRemoved: Uint8Array = model.rowRemoved,
  columnRemoved: Uint8Array = model.columnRemoved,
): Snapshot {
  const rows = remaining(rowRemoved);
  const columns = remaining(columnRemoved);
  const cost = gather(model.cost, columns);
  const integer = new Uint8Array(columns.length);
  if (model.isMip) for (let j = 0; j < columns.length; j++) integer[j] = model.integer[columns[j]];
  const problem: Problem = {
    sense,
    offset: sense === "minimize" ? model.offset.value : 0 - model.offset.value,
    cost: sense === "minimize" ? cost : cost.map((entry) => 0 - entry),
    matrix: compress(model, rows, columns, rowRemoved === model.rowRemoved),
    rowLower: gather(model.rowLower, rows),
    rowUpper: gather(model.rowUpper, rows),
    colLower: gather(model.colLower, columns),
    colUpper: gather(model.colUpper, columns),
    integer,
  };
  model.work += 2 * model.matrix.nonzeros + model.rowCount + model.columnCount;
  return { problem, rows, columns };
}

/**
 * Whoever solves a snapshot cannot know what has cancelled in its numbers. So for a MIP each side and bound is relaxed by its
 * error, if some column or row would feel that. An LP needs none of this, as its optimum is proven on the original.
 */
export function relaxByErrors(
  { matrix, sideError, boundError }: WorkingModel,
  { problem, rows, columns }: Snapshot,
): void {
  const { rowLower, rowUpper, colLower, colUpper } = problem;
  rows.forEach((original, i) => {
    if (sideError.larger(original) === 0) return;
    const felt = EPSILON * Math.min(1, matrix.smallest(matrix.rows, original));
    rowLower[i] = 0 - relaxed(-rowLower[i], sideError.toward(original, -1), felt);
    rowUpper[i] = relaxed(rowUpper[i], sideError.toward(original, 1), felt);
  });
  columns.forEach((original, j) => {
    if (boundError.larger(original) === 0 || problem.integer[j] === 1) return;
    const felt = EPSILON / Math.max(1, matrix.largest(matrix.columns, original));
    colLower[j] = 0 - relaxed(-colLower[j], boundError.toward(original, -1), felt);
    colUpper[j] = relaxed(colUpper[j], boundError.toward(original, 1), felt);
  });
}

/** The error that any number of a model has is left to the solver. */
function relaxed(limit: number, error: number, felt: number): number {
  return error > felt && error > dataError(limit) ? limit + error : limit;
}

/** The entries of `array` at `places`. */
export function gather(array: Float64Array, places: Int32Array): Float64Array {
  const gathered = new Float64Array(places.length);
  for (let k = 0; k < places.length; k++) gathered[k] = array[places[k]];
  return gathered;
}

function remaining(removed: Uint8Array): Int32Array {
  const kept = new Int32Array(removed.length);
  let count = 0;
  for (let k = 0; k < removed.length; k++) if (removed[k] === 0) kept[count++] = k;
  return kept.slice(0, count);
}

/** The given rows, whose entries all lie in the given columns. Filling row by row sorts each column. */
function compress(
  { matrix, columnCount }: WorkingModel,
  rows: Int32Array,
  columns: Int32Array,
  isAllRows: boolean,
): SparseMatrix {
  const { first, next } = matrix.rows;
  const { columnOf } = matrix;
  const place = isAllRows ? matrix.columns.size.slice() : new Int32Array(columnCount);
  for (let i = 0; i < rows.length && !isAllRows; i++) {
    for (let e = first[rows[i]]; e >= 0; e = next[e]) place[columnOf[e]]++;
  }
  const start = new Int32Array(columns.length + 1);
  for (let j = 0; j < columns.length; j++) {
    start[j + 1] = start[j] + place[columns[j]];
    place[columns[j]] = start[j];
  }
  const index = new Int32Array(start[columns.length]);
  const value = new Float64Array(index.length);
  for (let i = 0; i < rows.length; i++) {
    for (let e = first[rows[i]]; e >= 0; e = next[e]) {
      const k = place[columnOf[e]]++;
      index[k] = i;
      value[k] = matrix.value[e];
    }
  }
  return { rows: rows.length, columns: columns.length, start, index, value };
}
