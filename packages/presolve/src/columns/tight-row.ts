/**
 * Suppose that moving a column in some direction does not harm the objective, only one row can stop it, and that row
 * stops it no later than its bound does. Then the row is tight at some optimum, and may become an equation. In the dual,
 * the column's constraint implies the sign of the row's price, provided that the column's bound is dropped.
 */
import { BasisStatus } from "@zerogap/model";
import { coversBound, impliedBound, onlyLock } from "../working/implications.js";
import type { RestoredSolution } from "../working/restored-solution.js";
import type { RecordReader } from "../working/undo-log.js";
import type { WorkingModel } from "../working/working-model.js";

/** The entry of the inequality that stops column j in `direction`, or -1. Integrality is for the caller to check. */
export function stoppingEntry(model: WorkingModel, j: number, direction: number): number {
  if (model.movable[j] === 0 || direction * model.cost[j] > 0) return -1;
  const e = onlyLock(model, j, direction);
  if (e < 0 || model.isEquation(model.matrix.rowOf[e])) return -1;
  return coversBound(model, e, direction, impliedBound(model, e, direction)) ? e : -1;
}

/** Makes an equation of the row of a `stoppingEntry`, and drops the column's bound. */
export function tightenRow(model: WorkingModel, e: number, direction: number): void {
  const { rowOf, columnOf, value } = model.matrix;
  const i = rowOf[e];
  const side = model.sideToward(i, direction * value[e]);
  const status = direction * value[e] > 0 ? BasisStatus.atUpper : BasisStatus.atLower;
  if (!model.isMip) model.log.begin(undoTightenRow).write(i).write(status);
  model.setBoundToward(columnOf[e], direction, direction * Infinity);
  model.setEquation(i, side, model.sideError.toward(i, direction * value[e]));
}

function undoTightenRow(record: RecordReader, { hasDuals, rowStatus }: RestoredSolution): void {
  const i = record.integer();
  if (hasDuals && rowStatus[i] !== BasisStatus.basic) rowStatus[i] = record.integer();
}
