/**
 * A column whose bounds follow from the rows is as good as free, so an equation a x + rest = b can replace it everywhere
 * by (b - rest) / a. The equation and the column go. They come back with the column basic, and the equation priced so
 * that the column's reduced cost is zero.
 */
import { isFar, PRIMAL_TOLERANCE } from "@zerogap/model/internal";
import { areSidesWhole, boundFromSide, coversBound, isBoundImplied, isRestWhole } from "../working/implications.js";
import type { RestoredSolution } from "../working/restored-solution.js";
import type { RecordReader } from "../working/undo-log.js";
import type { WorkingModel } from "../working/working-model.js";
import { stoppingEntry, tightenRow } from "./tight-row.js";

/** A pivot must be this share of the largest entry of its row or of its column, which limits growth as in an LU. */
const PIVOT_THRESHOLD = 0.01;

/** Below this share of its row's largest entry, a pivot would magnify the other columns' errors beyond tolerance. */
const SMALLEST_PIVOT_SHARE = 1e-4;

/** In units of cost. Larger costs that cancel leave the ordinary ones as differences below an LP's tolerance. */
const LARGEST_PASSED_COST = 1e6;

/** A row and a column fewer are worth this many more nonzeros. */
const MOST_NET_FILL = 4;

/** Beyond this many products of row and column entries, the fill is too unlikely to be small to be worth counting. */
const LARGEST_UPDATE = 400;

/** Substitutes all columns that allow it, those with the smallest update first. */
export function substituteFreeColumns(model: WorkingModel): void {
  const { columnCount } = model;
  const { size } = model.matrix.columns;
  const keys = new Float64Array(model.columnsLeft);
  let count = 0;
  for (let j = 0; j < columnCount; j++) {
    if (size[j] === 0) continue;
    const pivot = choosePivot(model, j);
    if (pivot >= 0) keys[count++] = updateSize(model, pivot) * columnCount + j;
    if ((j & 63) === 0 && model.shouldStop()) return;
  }
  const order = keys.subarray(0, count).sort();
  for (let k = 0; k < count && !model.shouldStop(); k++) substituteIfFree(model, (order[k] % columnCount) | 0);
}

export function substituteIfFree(model: WorkingModel, j: number): void {
  const pivot = choosePivot(model, j);
  if (pivot < 0 || !hasLittleFill(model, pivot)) return;
  if (!model.isEquation(model.matrix.rowOf[pivot]))
    tightenRow(model, pivot, stoppingEntry(model, j, 1) === pivot ? 1 : -1);
  substitute(model, pivot);
  model.applied.substitution++;
}

/** Eliminates an entry's column by the entry's equation, disregarding the column's bounds. */
export function substitute(model: WorkingModel, pivot: number): void {
  const { rows, columns, rowOf, columnOf, value } = model.matrix;
  const i = rowOf[pivot];
  const j = columnOf[pivot];
  const a = value[pivot];
  model.log.begin(undoSubstitute).write(j).write(a).write(model.rowUpper[i]).writeLine(rows, value, i, pivot);
  if (!model.isMip) model.log.write(i).write(model.cost[j]).writeLine(columns, value, j, pivot);
  for (let e = columns.first[j], following; e >= 0; e = following) {
    following = columns.next[e];
    if (e !== pivot) model.addEquationToRow(i, -value[e] / a, rowOf[e]);
  }
  model.addEquationToObjective(i, -model.cost[j] / a);
  model.removeRow(i);
  model.removeColumn(j);
}

function undoSubstitute(record: RecordReader, solution: RestoredSolution): void {
  const j = record.integer();
  const a = record.real();
  solution.values[j] = (record.real() - record.dot(solution.values)) / a;
  if (!solution.hasDuals) return;
  const i = record.integer();
  solution.priceEquation(i, (record.real() - record.dot(solution.duals)) / a);
  solution.makeColumnBasic(j);
}

/** Whether dividing an entry's row by the entry is accurate, and keeps an integer column whole. */
export function isSoundPivot(model: WorkingModel, e: number): boolean {
  const { matrix } = model;
  const i = matrix.rowOf[e];
  const j = matrix.columnOf[e];
  if (model.integer[j] === 1 && !(areSidesWhole(model, e) && isRestWhole(model, e, model.integer))) return false;
  const magnitude = Math.abs(matrix.value[e]);
  const share = magnitude / matrix.largest(matrix.rows, i);
  model.work += matrix.rows.size[i];
  if (share < SMALLEST_PIVOT_SHARE || magnifiesRounding(model, e) || swampsCost(model, e)) return false;
  return share >= PIVOT_THRESHOLD || magnitude >= PIVOT_THRESHOLD * matrix.largest(matrix.columns, j);
}

/** Whether passing the cost of an entry's column on to its row would bury the others, as a penalty on a soft row does. */
export function swampsCost({ matrix, cost, costUnit }: WorkingModel, pivot: number): boolean {
  const price = Math.abs(cost[matrix.columnOf[pivot]] / matrix.value[pivot]);
  return price > 0 && price * matrix.largest(matrix.rows, matrix.rowOf[pivot]) > LARGEST_PASSED_COST * costUnit;
}

/** Whether a small pivot would blow the rounding in its row's side up beyond tolerance, in its column or in another row. */
export function magnifiesRounding({ matrix, sideError }: WorkingModel, e: number): boolean {
  const error = sideError.larger(matrix.rowOf[e]);
  if (error === 0) return false;
  const share = Math.abs(matrix.value[e]) / Math.max(1, matrix.largest(matrix.columns, matrix.columnOf[e]));
  return share < PIVOT_THRESHOLD && error > PRIMAL_TOLERANCE * share;
}

/** The entry to substitute column j by, or -1 if the column is not free or has no sound pivot. */
function choosePivot(model: WorkingModel, j: number): number {
  if (model.isProtected[j] !== 0) return -1;
  const falling = model.downLocks[j] === 1 ? tightPivot(model, j, -1) : -1;
  if (falling >= 0) return falling;
  const rising = model.upLocks[j] === 1 ? tightPivot(model, j, 1) : -1;
  return rising >= 0 ? rising : equationPivot(model, j);
}

/** The entry of an inequality that is tight at an optimum, if column j is free once that is an equation. */
function tightPivot(model: WorkingModel, j: number, direction: number): number {
  const e = stoppingEntry(model, j, direction);
  // A column without cost may have the same row at both ends. It is then a slack, and no side is singled out.
  if (e < 0 || stoppingEntry(model, j, -direction) === e || !isAffordable(model, e)) return -1;
  const side = model.sideToward(model.matrix.rowOf[e], direction * model.matrix.value[e]);
  // A far side would send the column out to it, although one without cost could stay anywhere.
  if (isFar(Math.abs(side)) && model.cost[j] === 0) return -1;
  const isFree =
    coversBound(model, e, -direction, boundFromSide(model, e, -direction, side)) ||
    isBoundImplied(model, j, -direction);
  return isFree && isSoundPivot(model, e) ? e : -1;
}

/** The sound entry in the shortest equation, if column j is free. */
function equationPivot(model: WorkingModel, j: number): number {
  if (!isBoundImplied(model, j, -1) || !isBoundImplied(model, j, 1)) return -1;
  const { rows, columns, rowOf } = model.matrix;
  let best = -1;
  for (let e = columns.first[j]; e >= 0; e = columns.next[e]) {
    if (!model.isEquation(rowOf[e]) || (best >= 0 && rows.size[rowOf[e]] >= rows.size[rowOf[best]])) continue;
    if (isAffordable(model, e) && isSoundPivot(model, e)) best = e;
  }
  return best;
}

/** The Markowitz count: how many entries the substitution changes or adds. */
function updateSize({ matrix: { rows, columns, rowOf, columnOf } }: WorkingModel, pivot: number): number {
  return (rows.size[rowOf[pivot]] - 1) * (columns.size[columnOf[pivot]] - 1);
}

/** Adding a row to a single other one never adds nonzeros, so only a very long row is not worth it. */
function isAffordable(model: WorkingModel, pivot: number): boolean {
  const isMerge = model.matrix.columns.size[model.matrix.columnOf[pivot]] === 2;
  return updateSize(model, pivot) <= (isMerge ? 10 * LARGEST_UPDATE : LARGEST_UPDATE);
}

function hasLittleFill(model: WorkingModel, pivot: number): boolean {
  const { matrix } = model;
  const { rows, columns, rowOf, columnOf, match } = matrix;
  const i = rowOf[pivot];
  const allowed = MOST_NET_FILL + rows.size[i] + columns.size[columnOf[pivot]] - 1;
  let fill = updateSize(model, pivot);
  if (fill <= allowed) return matrix.hasRoom(fill);
  fill = 0;
  for (let e = columns.first[columnOf[pivot]]; e >= 0 && fill <= allowed; e = columns.next[e]) {
    if (e === pivot) continue;
    model.work += matrix.matchRows(i, rowOf[e]);
    for (let f = rows.first[i]; f >= 0; f = rows.next[f]) if (match[columnOf[f]] < 0) fill++;
  }
  return fill <= allowed && matrix.hasRoom(fill);
}
