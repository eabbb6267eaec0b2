/** Adding and deleting rows and columns. Each edit makes a new LP, in time linear in its nonzeros. */
import type { SparseRow } from "@zerogap/model";
import type { SparseMatrix } from "@zerogap/sparse";
import { allocateLp, defineColumn, defineRow, type ScaledLp } from "./scaled-lp.js";
import { nearestPowerOfTwo } from "./scaling.js";

/** A column to add: its entries by row, its cost and its bounds. */
export interface NewColumn {
  readonly index: ArrayLike<number>;
  readonly value: ArrayLike<number>;
  readonly cost: number;
  readonly lower: number;
  readonly upper: number;
}

export interface EditedLp {
  readonly lp: ScaledLp;
  /** For each variable, its number before the edit, or -1 if it is new. */
  readonly origin: Int32Array;
}

export function withRows(old: ScaledLp, added: readonly SparseRow[]): EditedLp {
  const { rows, columns } = old.matrix;
  const room = new Int32Array(columns);
  for (const { index, value } of added) {
    for (let k = 0; k < index.length; k++) if (value[k] !== 0) room[index[k]]++;
  }
  const matrix = withRoom(old.matrix, rows + added.length, room);
  const origin = originOf(columns + matrix.rows, (j) => (j < columns + rows ? j : -1));
  const lp = carryOver(old, matrix, origin);
  added.forEach(({ index, value, lower, upper }, offset) => {
    let largest = 0;
    for (let k = 0; k < index.length; k++) largest = Math.max(largest, Math.abs(value[k]) * old.scale[index[k]]);
    const factor = largest > 0 ? nearestPowerOfTwo(1 / largest) : 1;
    defineRow(lp, rows + offset, factor, lower, upper);
    for (let k = 0; k < index.length; k++) {
      if (value[k] === 0) continue;
      const place = matrix.start[index[k] + 1] - room[index[k]]--;
      matrix.index[place] = rows + offset;
      matrix.value[place] = value[k] * old.scale[index[k]] * factor;
    }
  });
  return { lp, origin };
}

export function withColumns(old: ScaledLp, added: readonly NewColumn[]): EditedLp {
  const { rows, columns } = old.matrix;
  const room = new Int32Array(columns + added.length);
  added.forEach(({ value }, offset) => (room[columns + offset] = Array.from(value).filter(Boolean).length));
  const matrix = withRoom(old.matrix, rows, room);
  const origin = originOf(matrix.columns + rows, (j) => (j < columns ? j : j < matrix.columns ? -1 : j - added.length));
  const lp = carryOver(old, matrix, origin);
  added.forEach(({ index, value, cost, lower, upper }, offset) => {
    const entries = Array.from(value, (entry, k) => entry / old.scale[columns + index[k]]);
    const largest = entries.reduce((size, entry) => Math.max(size, Math.abs(entry)), 0);
    const factor = largest > 0 ? nearestPowerOfTwo(1 / largest) : 1;
    defineColumn(lp, columns + offset, factor, cost, lower, upper);
    let place = matrix.start[columns + offset];
    entries.forEach((entry, k) => {
      if (entry === 0) return;
      matrix.index[place] = index[k];
      matrix.value[place++] = entry * factor;
    });
  });
  return { lp, origin };
}

/** Deletes the columns, and the rows of the logicals, that are marked in `deleted`. */
export function withoutVariables(old: ScaledLp, deleted: Uint8Array): EditedLp {
  const { rows: oldRows, columns: oldColumns, start: oldStart, index: oldIndex, value: oldValue } = old.matrix;
  const newRow = new Int32Array(oldRows);
  let rows = 0;
  for (let i = 0; i < oldRows; i++) newRow[i] = deleted[oldColumns + i] ? -1 : rows++;
  const kept = new Int32Array(deleted.length);
  let variables = 0;
  for (let j = 0; j < deleted.length; j++) if (!deleted[j]) kept[variables++] = j;
  const columns = variables - rows;
  const start = new Int32Array(columns + 1);
  const index = new Int32Array(oldStart[oldColumns]);
  const value = new Float64Array(index.length);
  let count = 0;
  for (let j = 0; j < columns; j++) {
    for (let k = oldStart[kept[j]], end = oldStart[kept[j] + 1]; k < end; k++) {
      if (newRow[oldIndex[k]] < 0) continue;
      index[count] = newRow[oldIndex[k]];
      value[count++] = oldValue[k];
    }
    start[j + 1] = count;
  }
  const origin = kept.subarray(0, variables);
  return { lp: carryOver(old, { rows, columns, start, index, value }, origin), origin };
}

/** A copy with `room[j]` unset entries at the end of column j. */
function withRoom(old: SparseMatrix, rows: number, room: Int32Array): SparseMatrix {
  const columns = room.length;
  const start = new Int32Array(columns + 1);
  for (let j = 0; j < columns; j++) {
    start[j + 1] = start[j] + room[j] + (j < old.columns ? old.start[j + 1] - old.start[j] : 0);
  }
  const index = new Int32Array(start[columns]);
  const value = new Float64Array(index.length);
  for (let j = 0; j < old.columns; j++) {
    for (let k = old.start[j], end = old.start[j + 1], place = start[j]; k < end; k++, place++) {
      index[place] = old.index[k];
      value[place] = old.value[k];
    }
  }
  return { rows, columns, start, index, value };
}

function originOf(variables: number, before: (j: number) => number): Int32Array {
  const origin = new Int32Array(variables);
  for (let j = 0; j < variables; j++) origin[j] = before(j);
  return origin;
}

function carryOver(old: ScaledLp, matrix: SparseMatrix, origin: Int32Array): ScaledLp {
  const lp = allocateLp(matrix, old.costScale, old.offset);
  for (let j = 0; j < origin.length; j++) {
    if (origin[j] < 0) continue;
    lp.cost[j] = old.cost[origin[j]];
    lp.lower[j] = old.lower[origin[j]];
    lp.upper[j] = old.upper[origin[j]];
    lp.scale[j] = old.scale[origin[j]];
    lp.enforced[j] = old.enforced[origin[j]];
  }
  return lp;
}
