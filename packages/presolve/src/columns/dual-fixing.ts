/**
 * A column that can move in some direction without harming the objective or any row is fixed at its bound there; an
 * empty column is the simplest case. If that bound is infinite and the objective gains, no optimum exists. If it is
 * infinite and the column costs nothing, the column can satisfy all of its rows, so they go with it.
 */
import { BasisStatus } from "@zerogap/model";
import { DUAL_TOLERANCE, EPSILON, HUGE, isFar } from "@zerogap/model/internal";
import type { RestoredSolution } from "../working/restored-solution.js";
import type { RecordReader } from "../working/undo-log.js";
import type { WorkingModel } from "../working/working-model.js";
import { fixAtBound, fixColumn } from "./fixed-column.js";

export function fixByLocks(model: WorkingModel, j: number): void {
  const cost = model.cost[j];
  const canFall = cost >= 0 && model.downLocks[j] === 0;
  const canRise = cost <= 0 && model.upLocks[j] === 0;
  if (!canFall && !canRise) return;
  const isUpperNearer = Math.abs(model.colUpper[j]) < Math.abs(model.colLower[j]);
  const direction = canRise && (!canFall || isUpperNearer) ? 1 : -1;
  const bound = Math.abs(model.boundToward(j, direction));
  const isEmpty = model.matrix.columns.size[j] === 0;
  if (bound >= HUGE && isEmpty && cost === 0 && model.colLower[j] < 0 && model.colUpper[j] > 0) {
    fixColumn(model, j, 0, BasisStatus.free);
  } else if (bound < HUGE || (bound < Infinity && isEmpty)) fixAtBound(model, j, direction);
  else if (bound < Infinity) return;
  else if (cost === 0) removeWithRows(model, j, direction);
  else {
    if (Math.abs(cost) > DUAL_TOLERANCE) model.verdict = "infeasibleOrUnbounded";
    return;
  }
  model.applied.dualFixing++;
}

function removeWithRows(model: WorkingModel, j: number, direction: number): void {
  const { rows, columns, rowOf, value } = model.matrix;
  const { log } = model;
  log.begin(undoRemoveWithRows).write(j).write(direction).write(model.integer[j]);
  log.write(model.boundToward(j, -direction)).write(columns.size[j]);
  for (let e = columns.first[j]; e >= 0; e = columns.next[e]) {
    const i = rowOf[e];
    log.write(i).write(value[e]);
    log.write(model.sideToward(i, -direction * value[e])).writeLine(rows, value, i, e);
    model.removeRow(i);
  }
  model.removeColumn(j);
}

/** Moves the column from its other bound just far enough for all its rows. The last row to be met is nonbasic. */
function undoRemoveWithRows(record: RecordReader, solution: RestoredSolution): void {
  const j = record.integer();
  const direction = record.integer();
  const isInteger = record.integer() === 1;
  let x = record.real();
  let tightRow = -1;
  let tightSide: BasisStatus = BasisStatus.basic;
  for (let count = record.integer(); count > 0; count--) {
    const i = record.integer();
    const a = record.real();
    const needed = (record.real() - record.dot(solution.values)) / a;
    if (direction * needed <= direction * x) continue;
    x = needed;
    tightRow = i;
    tightSide = direction * a > 0 ? BasisStatus.atLower : BasisStatus.atUpper;
  }
  // Zero meets all rows too if they reach back that far.
  const isFree = isFar(-direction * x);
  if (isFree) x = 0;
  solution.values[j] = isInteger ? direction * Math.ceil(direction * x - EPSILON) + 0 : x;
  if (!solution.hasDuals) return;
  if (isFree) solution.columnStatus[j] = BasisStatus.free;
  else if (tightRow >= 0) solution.rowStatus[tightRow] = tightSide;
  else solution.columnStatus[j] = direction > 0 ? BasisStatus.atLower : BasisStatus.atUpper;
}
