/**
 * Compares a row's sides with the least and the most that its activity can be. A side out of reach makes the problem
 * infeasible, a side only just within reach is forcing, and a side that cannot be passed is redundant.
 */
import { allowedViolation, EPSILON, PRIMAL_TOLERANCE } from "@zerogap/model/internal";
import { rowTolerance, slackError } from "../working/implications.js";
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
  const needsUpper = hasUpper && (most.infiniteTerms[i] > 0 || !isNegligible(model, i, most.minus(i, upper), 1, 1));
  const needsLower =
    hasLower && (least.infiniteTerms[i] > 0 || !isNegligible(model, i, -least.minus(i, lower), -1, -1));
  if (!needsLower && !needsUpper) {
    model.removeRow(i);
    model.applied.redundantRows++;
  } else if (lower < upper && (needsLower !== hasLower || needsUpper !== hasUpper)) {
    model.setRowSides(i, needsLower ? lower : -Infinity, needsUpper ? upper : Infinity);
  }
}

/** Other reductions take a row's sides to be in order, so this must follow at once wherever they may have crossed. */
export function settleCrossedSides(model: WorkingModel, i: number): void {
  const { rowLower, rowUpper, sideError } = model;
  if (rowLower[i] <= rowUpper[i]) return;
  const error = sideError.toward(i, -1) + sideError.toward(i, 1);
  if (rowLower[i] - rowUpper[i] > allowedViolation(1, error, rowTolerance(model))) model.verdict = "infeasible";
  else model.setEquation(i, (rowLower[i] + rowUpper[i]) / 2, error);
}

/** `room` is how far the activity can stay inside the side in `direction`. Returns whether the row is dealt with. */
function reduceIfTight(model: WorkingModel, i: number, direction: number, room: number): boolean {
  if (!isNegligible(model, i, room, direction, -direction)) return false;
  const error = slackError(model, i, direction, -direction, -1);
  if (-room > allowedViolation(1, error, rowTolerance(model))) {
    model.verdict = "infeasible";
  } else if (model.matrix.rows.size[i] === 0 && model.enabled.redundantRows) {
    model.removeRow(i);
    model.applied.redundantRows++;
  } else if (model.enabled.forcingRows) return forceRow(model, i, direction, room + error);
  else return false;
  return true;
}

/** Whether a gap between the side in `toward` and the activity bound in `direction` is too small for any column to feel. */
function isNegligible(model: WorkingModel, i: number, gap: number, toward: number, direction: number): boolean {
  if (gap <= 0) return true;
  if (gap > rowTolerance(model)) return false;
  const smallest = Math.min(1, model.matrix.smallest(model.matrix.rows, i));
  // A gap that might be rounding might also be real, and a small coefficient turns it into a long way for its column.
  return gap <= EPSILON * smallest + Math.min(slackError(model, i, toward, direction, -1), PRIMAL_TOLERANCE * smallest);
}
