/**
 * A row with one entry is a pair of bounds. If the column ends at a bound that came from the row, the row takes over
 * its price and its place among the nonbasic variables.
 */
import { impliedBound, isMaterial, quotientError, roundedBound, slackError } from "../working/implications.js";
import { includesSide, type RestoredSolution, scaledStatus, sideSet } from "../working/restored-solution.js";
import type { RecordReader } from "../working/undo-log.js";
import type { WorkingModel } from "../working/working-model.js";

/** Each new bound costs a walk of the column, so in a longer one the tightest row is looked for first. */
const LONG_COLUMN = 32;

/** Row i, or another singleton row on its column that had better go before it. */
export function tightestSingletonRow(model: WorkingModel, i: number): number {
  const { rows, columns, rowOf, columnOf } = model.matrix;
  const own = rows.first[i];
  const j = columnOf[own];
  if (columns.size[j] < LONG_COLUMN) return i;
  const direction = impliedBound(model, own, -1) > model.colLower[j] ? -1 : 1;
  if (direction > 0 && impliedBound(model, own, 1) >= model.colUpper[j]) return i;
  let best = own;
  for (let e = columns.first[j]; e >= 0; e = columns.next[e]) {
    if (rows.size[rowOf[e]] > 1) continue;
    if (direction * impliedBound(model, e, direction) < direction * impliedBound(model, best, direction)) best = e;
  }
  model.work += columns.size[j];
  return rowOf[best];
}

export function removeSingletonRow(model: WorkingModel, i: number): void {
  const { rows, columnOf, value } = model.matrix;
  const e = rows.first[i];
  const sides = adoptImpliedBounds(model, e);
  if (sides !== 0 && !model.isMip) {
    model.log.begin(undoSingletonRow).write(i).write(columnOf[e]).write(value[e]).write(sides);
  }
  model.removeRow(i);
  model.applied.singletonRows++;
}

/**
 * Gives an entry's column the bounds that its row implies, and returns the set of those that became tighter. The row
 * must be known to be within reach, so that bounds of a continuous column can cross by a tolerance only.
 */
export function adoptImpliedBounds(model: WorkingModel, e: number): number {
  const j = model.matrix.columnOf[e];
  const oldLower = model.colLower[j];
  const oldUpper = model.colUpper[j];
  const below = usableBound(model, e, -1);
  const above = usableBound(model, e, 1);
  let lower = Math.max(oldLower, below.bound);
  let upper = Math.min(oldUpper, above.bound);
  if (lower > upper && model.integer[j] === 1) model.verdict = "infeasible";
  if (lower > upper) lower = upper = Math.min(lower, oldUpper);
  const sides = sideSet(lower > oldLower, upper < oldUpper);
  if (sides !== 0) model.setColumnBounds(j, lower, upper);
  if (lower > oldLower) model.boundError.set(j, -1, below.error);
  if (upper < oldUpper) model.boundError.set(j, 1, above.error);
  return sides;
}

function usableBound(model: WorkingModel, e: number, direction: number): { bound: number; error: number } {
  const { rowOf, columnOf, value } = model.matrix;
  const j = columnOf[e];
  const bound = impliedBound(model, e, direction) + 0;
  if (!Number.isFinite(bound)) return { bound, error: 0 };
  const toward = direction * value[e];
  const ofSlack = slackError(model, rowOf[e], toward, -toward, e);
  if (model.integer[j] === 1) return { bound: roundedBound(bound, direction, value[e], ofSlack), error: 0 };
  const error = quotientError(model, e, bound, ofSlack);
  // A bound that is tighter than the column's own only by its error says nothing.
  const own = model.boundToward(j, direction);
  if (direction * (own - bound) <= error) return { bound: own, error: 0 };
  if (!model.isMip) return { bound, error: 0 };
  return isMaterial(model, j, error) ? { bound: bound + direction * error, error: 0 } : { bound, error };
}

function undoSingletonRow(record: RecordReader, solution: RestoredSolution): void {
  if (!solution.hasDuals) return;
  const i = record.integer();
  const j = record.integer();
  const a = record.real();
  if (!includesSide(record.integer(), solution.columnStatus[j])) return;
  solution.duals[i] = solution.reducedCosts[j] / a;
  solution.rowStatus[i] = scaledStatus(solution.columnStatus[j], a);
  solution.makeColumnBasic(j);
}
