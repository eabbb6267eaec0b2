/**
 * If row k is r times row i, row i takes the tighter of each pair of sides and row k goes. If row i ends at a side that
 * came from row k, it hands its price back.
 */
import { BasisStatus } from "@zerogap/model";
import { EPSILON, termError } from "@zerogap/model/internal";
import { rowTolerance } from "../working/implications.js";
import { forEachParallelPair } from "../working/parallel-lines.js";
import { includesSide, type RestoredSolution, scaledStatus, sideSet } from "../working/restored-solution.js";
import type { RecordReader } from "../working/undo-log.js";
import type { WorkingModel } from "../working/working-model.js";
import { settleCrossedSides } from "./activity-limits.js";

export function mergeParallelRows(model: WorkingModel): void {
  forEachParallelPair(model, model.matrix.rows, mergePair);
}

/** Keeps the row with the larger coefficients: meeting it within tolerance then meets the other too. */
function mergePair(model: WorkingModel, i: number, k: number, ratio: number): void {
  if (Math.abs(ratio) > 1) merge(model, k, i, 1 / ratio);
  else merge(model, i, k, ratio);
}

function merge(model: WorkingModel, i: number, k: number, ratio: number): void {
  const { rowLower, rowUpper, sideError } = model;
  const ownUpper = rowUpper[i];
  const lower = Math.max(rowLower[i], model.sideToward(k, -ratio) / ratio);
  const upper = Math.min(ownUpper, model.sideToward(k, ratio) / ratio);
  const sides = sideSet(lower > rowLower[i], upper < ownUpper);
  const errorOf = (side: number, direction: number): number =>
    (sideError.toward(k, direction * ratio) + termError(ratio, side)) / Math.abs(ratio);
  if (lower > rowLower[i]) sideError.set(i, -1, errorOf(lower, -1));
  if (upper < ownUpper) sideError.set(i, 1, errorOf(upper, 1));
  if (sides !== 0 && !model.isMip) model.log.begin(undoMerge).write(i).write(k).write(ratio).write(sides);
  model.removeRow(k);
  // Sides that meet but for rounding make an equation. If they cross, the smaller row is the one to be missed.
  const overlap = lower - upper;
  const error = sideError.toward(i, -1) + sideError.toward(i, 1);
  const meet = overlap > 0 ? overlap * Math.abs(ratio) <= rowTolerance(model) : -overlap <= Math.min(error, EPSILON);
  if (meet) model.setEquation(i, Math.min(lower, ownUpper), error + Math.max(0, -overlap));
  else model.setRowSides(i, lower, upper);
  settleCrossedSides(model, i);
  model.applied.parallelRows++;
}

function undoMerge(record: RecordReader, { hasDuals, duals, rowStatus }: RestoredSolution): void {
  if (!hasDuals) return;
  const i = record.integer();
  const k = record.integer();
  const ratio = record.real();
  if (!includesSide(record.integer(), rowStatus[i])) return;
  duals[k] = duals[i] / ratio;
  rowStatus[k] = scaledStatus(rowStatus[i], ratio);
  duals[i] = 0;
  rowStatus[i] = BasisStatus.basic;
}
