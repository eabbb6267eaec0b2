/**
 * A continuous column is whole at every feasible point if an equation, divided by its coefficient, has only whole
 * numbers and integer columns otherwise. It is whole at some best point, whatever values the integer columns take, if
 * all its rows and its bounds are like that.
 *
 * Columns of the first kind are made integer while presolve runs, so that all reductions can use it. Those reductions
 * may remove the reason, so at the end a column is made continuous again only if it is then still implied.
 */
import { INTEGRALITY_TOLERANCE } from "@zerogap/model/internal";
import { roundBounds } from "../columns/fixed-column.js";
import { areSidesWhole, isRestWhole } from "../working/implications.js";
import type { WorkingModel } from "../working/working-model.js";
import { markDifferenceSystems } from "./difference-systems.js";

export function promoteImpliedIntegers(model: WorkingModel): void {
  for (const j of markByEquations(model, model.integer)) {
    roundBounds(model, j, INTEGRALITY_TOLERANCE + model.boundError.larger(j));
    const { columns, rowOf } = model.matrix;
    for (let e = columns.first[j]; e >= 0; e = columns.next[e]) model.changedRows.push(rowOf[e]);
    model.changedColumns.push(j);
    model.applied.impliedIntegers++;
  }
}

/** Makes promoted columns continuous where it can, and returns a flag for each column that is implied integer. */
export function releaseImpliedIntegers(model: WorkingModel, declared: Uint8Array): Uint8Array {
  const { integer, columnRemoved, colLower, colUpper } = model;
  const implied = new Uint8Array(model.columnCount);
  const whole = declared.slice();
  for (const j of markByEquations(model, whole)) implied[j] = 1;
  for (let j = 0; j < model.columnCount; j++) {
    whole[j] |= integer[j];
    if (implied[j] === 1) integer[j] = 0;
  }
  const others = countOthers(model, whole);
  for (let j = 0; j < model.columnCount; j++) {
    if (columnRemoved[j] === 1) continue;
    if (Math.round(colLower[j]) !== colLower[j] || Math.round(colUpper[j]) !== colUpper[j]) implied[j] = 0;
    else if (whole[j] === 0 && model.movable[j] === 1 && areAllRowsWhole(model, j, whole, others)) implied[j] = 1;
  }
  if (model.enabled.differenceSystems) markDifferenceSystems(model, whole, implied);
  return implied;
}

function areAllRowsWhole(model: WorkingModel, j: number, whole: Uint8Array, others: Int32Array): boolean {
  const { columns, rowOf } = model.matrix;
  for (let e = columns.first[j]; e >= 0; e = columns.next[e]) {
    if (others[rowOf[e]] > 1 || !areSidesWhole(model, e) || !isRestWhole(model, e, whole)) return false;
  }
  return true;
}

/** For each row, how many of its columns are not `whole`. */
function countOthers({ matrix: { columns, rowOf }, rowCount }: WorkingModel, whole: Uint8Array): Int32Array {
  const others = new Int32Array(rowCount);
  for (let j = whole.indexOf(0); j >= 0; j = whole.indexOf(0, j + 1)) {
    for (let e = columns.first[j]; e >= 0; e = columns.next[e]) others[rowOf[e]]++;
  }
  return others;
}

/** Adds to the `whole` columns those that equations imply, and lists them. */
function markByEquations(model: WorkingModel, whole: Uint8Array): number[] {
  const { rows, columns, rowOf, columnOf } = model.matrix;
  const unmarked = countOthers(model, whole);
  const ready: number[] = [];
  for (let i = 0; i < model.rowCount; i++) if (unmarked[i] === 1 && model.isEquation(i)) ready.push(i);
  const marked: number[] = [];
  for (const i of ready) {
    if (unmarked[i] !== 1) continue;
    let pivot = rows.first[i];
    while (whole[columnOf[pivot]] === 1) pivot = rows.next[pivot];
    if (!areSidesWhole(model, pivot) || !isRestWhole(model, pivot, whole)) continue;
    whole[columnOf[pivot]] = 1;
    marked.push(columnOf[pivot]);
    for (let e = columns.first[columnOf[pivot]]; e >= 0; e = columns.next[e]) {
      if (--unmarked[rowOf[e]] === 1 && model.isEquation(rowOf[e])) ready.push(rowOf[e]);
    }
  }
  model.work += model.matrix.nonzeros;
  return marked;
}
