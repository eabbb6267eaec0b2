/**
 * Compares a row's sides with the least and the most that its activity can be. A side out of reach makes the problem
 * infeasible, a side only just within reach is forcing, and a side that cannot be passed is redundant.
 */
import { EPSILON, PRIMAL_TOLERANCE } from "@zerogap/model/internal";
import { ROUNDING } from "../tolerances.js";
import { roundingError, rowTolerance } from "../working/implications.js";
import type { WorkingModel } from "../working/working-model.js";
import { forceRow } from "./forcing-row.js";

export function reduceByActivity(model: WorkingModel, i: number): void {
  const { least, most, enabled } = model;
  const lower = model.rowLower[i];
  const upper = model.rowUpper[i];
  const hasUpper = upper < Infinity;
  const hasLower = lower > -Infinity;
  if (hasUpper && least.infiniteTerms[i] === 0 && reduceIfTight(model, i, 1, -least.minus(i, upper))) return;
  if (hasLower && most.infiniteTerms[i] === 0 && reduceIfTight(model, i, -1, most.minus(i, lower))) return;
  if (!enabled.redundantRows) return;
  const needsUpper = hasUpper && (most.infiniteTerms[i] > 0 || !isNegligible(model, i, most.minus(i, upper), upper, 1));
  const needsLower =
    hasLower && (least.infiniteTerms[i] > 0 || !isNegligible(model, i, -least.minus(i, lower), lower, -1));
  if (!needsLower && !needsUpper) {
    model.removeRow(i);
    model.applied.redundantRows++;
  } else if (lower < upper && (needsLower !== hasLower || needsUpper !== hasUpper)) {
    model.setRowSides(i, needsLower ? lower : -Infinity, needsUpper ? upper : Infinity);
  }
}

/** Other reductions take a row's sides to be in order, so this must follow at once wherever they may have crossed. */
export function settleCrossedSides(model: WorkingModel, i: number): void {
  if (model.rowLower[i] <= model.rowUpper[i]) return;
  const middle = (model.rowLower[i] + model.rowUpper[i]) / 2;
  const error = ROUNDING * Math.max(model.cancelled[i], Math.abs(middle));
  if (model.rowLower[i] - model.rowUpper[i] > rowTolerance(model) + error) model.verdict = "infeasible";
  else model.setRowSides(i, middle, middle);
}

/** `room` is how far the activity can stay inside the side in `direction`. Returns whether the row is dealt with. */
function reduceIfTight(model: WorkingModel, i: number, direction: number, room: number): boolean {
  const side = model.sideToward(i, direction);
  if (!isNegligible(model, i, room, side, -direction)) return false;
  if (room < 0 && -room > rowTolerance(model) + roundingError(model, i, side, -direction)) {
    model.verdict = "infeasible";
  } else if (model.matrix.rows.size[i] === 0 && model.enabled.redundantRows) {
    model.removeRow(i);
    model.applied.redundantRows++;
  } else if (model.enabled.forcingRows && !isFeltElsewhere(model, i, room)) forceRow(model, i, direction);
  else return false;
  return true;
}

/**
 * Forcing takes from each column the little that `room` leaves it, and a large coefficient in another row can make much of
 * that. An LP need not care, since its answer is proven on the original.
 */
function isFeltElsewhere(model: WorkingModel, i: number, room: number): boolean {
  if (room <= 0 || !model.isMip) return false;
  const { rows, columns, columnOf, value } = model.matrix;
  for (let e = rows.first[i]; e >= 0; e = rows.next[e]) {
    const j = columnOf[e];
    if (model.integer[j] === 1) continue;
    const lost = room / Math.abs(value[e]);
    model.work += columns.size[j];
    for (let f = columns.first[j]; f >= 0; f = columns.next[f]) {
      if (f !== e && lost * Math.abs(value[f]) > EPSILON) return true;
    }
  }
  return false;
}

/** Whether a gap between a side and the activity bound in `direction` is too small for any column to feel. */
function isNegligible(model: WorkingModel, i: number, gap: number, side: number, direction: number): boolean {
  if (gap <= 0) return true;
  if (gap > rowTolerance(model)) return false;
  const { rows, value } = model.matrix;
  let smallest = 1;
  for (let e = rows.first[i]; e >= 0; e = rows.next[e]) smallest = Math.min(smallest, Math.abs(value[e]));
  // A gap that might be rounding might also be real, and a small coefficient turns it into a long way for its column.
  return gap <= EPSILON * smallest + Math.min(roundingError(model, i, side, direction), PRIMAL_TOLERANCE * smallest);
}
