/**
 * A row is also redundant if it cannot be violated within the bounds that other rows imply. Those bounds are not written
 * into the model, so they take up no prices. Each is derived from a single row and the columns' own bounds, and counts
 * only while that row is there, which rules out two rows making each other redundant.
 */
import { HUGE, roundingError } from "@zerogap/model/internal";
import { impliedBound, tightestEntry } from "../working/implications.js";
import type { WorkingModel } from "../working/working-model.js";

const UNKNOWN = -2;

/** Found when first needed, as most rows fail after a few columns. Lower bounds are at 2 j, upper ones at 2 j + 1. */
interface ImpliedBounds {
  readonly bound: Float64Array;
  /** The row that implies a bound tighter than the column's own, or -1. */
  readonly source: Int32Array;
}

export function removeImpliedRows(model: WorkingModel): void {
  const { rowLower, rowUpper, rowRemoved } = model;
  const implied = {
    bound: new Float64Array(2 * model.columnCount),
    source: new Int32Array(2 * model.columnCount).fill(UNKNOWN),
  };
  for (let i = 0; i < model.rowCount; i++) {
    if (rowRemoved[i] === 1 || rowLower[i] === rowUpper[i]) continue;
    if ((i & 15) === 0 && model.shouldStop()) return;
    if (rowUpper[i] < Infinity && !isSideImplied(model, i, 1, implied)) continue;
    if (rowLower[i] > -Infinity && !isSideImplied(model, i, -1, implied)) continue;
    model.removeRow(i);
    model.applied.redundantRows++;
  }
}

function isSideImplied(model: WorkingModel, i: number, direction: number, implied: ImpliedBounds): boolean {
  const { rows, columnOf, value } = model.matrix;
  const side = model.sideToward(i, direction);
  const limit = direction * side + roundingError(Math.abs(side));
  // The terms still to come add at least what they do at their best, so the room that this leaves can only shrink.
  let room = -direction * (direction > 0 ? model.least : model.most).minus(i, side) + roundingError(Math.abs(side));
  let most = 0;
  for (let e = rows.first[i]; e >= 0; e = rows.next[e]) {
    const a = direction * value[e];
    const term = a * boundWithout(model, i, columnOf[e], a > 0 ? 1 : -1, implied);
    if (room < Infinity) room -= term - a * model.boundToward(columnOf[e], -a);
    // A huge term could cancel against another and leave nothing but rounding error.
    if (room < 0 || Math.abs(term) > HUGE) return false;
    most += term;
    model.work++;
  }
  return most <= limit;
}

/** The bound of column j in `direction` that is known to hold without row i. */
function boundWithout(
  model: WorkingModel,
  i: number,
  j: number,
  direction: number,
  { bound, source }: ImpliedBounds,
): number {
  const place = direction > 0 ? 2 * j + 1 : 2 * j;
  if (source[place] === UNKNOWN) {
    const e = tightestEntry(model, j, direction);
    source[place] = e < 0 ? -1 : model.matrix.rowOf[e];
    if (e >= 0) bound[place] = impliedBound(model, e, direction);
  }
  const row = source[place];
  return row >= 0 && row !== i && model.rowRemoved[row] === 0 ? bound[place] : model.boundToward(j, direction);
}
