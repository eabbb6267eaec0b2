import type { Problem, Sense } from "@zerogap/model";
import { EPSILON } from "@zerogap/model/internal";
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
    offset: sense === "minimize" ? model.offset : 0 - model.offset,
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
 * Propagation judges a side's rounding by its size, and cannot know that much larger numbers have cancelled in it. So for a
 * MIP such a side gives way by their last place. A whole side is taken to be exact.
 */
export function allowForCancellation({ cancelled }: WorkingModel, { problem, rows }: Snapshot): void {
  const { rowLower, rowUpper } = problem;
  rows.forEach((original, i) => {
    const error = Number.EPSILON * cancelled[original];
    if (error <= EPSILON) return;
    if (!Number.isInteger(rowLower[i])) rowLower[i] -= error;
    if (!Number.isInteger(rowUpper[i])) rowUpper[i] += error;
  });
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
