/**
 * Let the most activity of a row a'x <= b exceed b by g. If an integer column has |a_j| > g, one step away from its
 * worst bound already makes the row redundant, and it would do so with |a_j| = g as well. With b moved to keep the excess
 * at g, the integer points stay the same and the relaxation shrinks. This is what cuts a big M down to size.
 */
import { FEASIBILITY_TOLERANCE } from "@zerogap/model/internal";
import { isWhole } from "../tolerances.js";
import { LARGEST_ROW_ERROR } from "../working/error-bounds.js";
import { slackError } from "../working/implications.js";
import type { WorkingModel } from "../working/working-model.js";

/** A smaller excess would leave coefficients that the feasibility tolerance hides. */
const LEAST_EXCESS = 100 * FEASIBILITY_TOLERANCE;

/** A coefficient must shrink by this share to be worth losing its exact value. */
const LEAST_SHARE = 1e-6;

export function tightenCoefficients(model: WorkingModel, i: number): void {
  const hasUpper = model.rowUpper[i] < Infinity;
  if (hasUpper === model.rowLower[i] > -Infinity) return;
  const direction = hasUpper ? 1 : -1;
  const activity = hasUpper ? model.most : model.least;
  const side = model.sideToward(i, direction);
  const computed = direction * activity.minus(i, side);
  const excess = withoutNoise(computed);
  if (excess < LEAST_EXCESS || excess === Infinity) return;
  const { rows, columnOf, value } = model.matrix;
  const isTooLarge = (e: number): boolean =>
    Math.abs(value[e]) > excess * (1 + LEAST_SHARE) && model.integer[columnOf[e]] === 1;
  let first = rows.first[i];
  while (first >= 0 && !isTooLarge(first)) first = rows.next[first];
  model.work += rows.size[i];
  if (first < 0) return;
  // The new side has the error of the excess, without the size that would excuse it in the check.
  const error = slackError(model, i, direction, direction, -1) + Math.abs(excess - computed);
  if (error > LARGEST_ROW_ERROR) return;
  for (let e = first; e >= 0; e = rows.next[e]) {
    if (!isTooLarge(e)) continue;
    model.setEntry(e, value[e] > 0 ? excess : -excess);
    model.applied.coefficientTightening++;
  }
  const exact = activity.minus(i, direction * excess);
  const newSide = withoutNoise(exact);
  model.setRowSides(i, hasUpper ? -Infinity : newSide, hasUpper ? newSide : Infinity);
  model.sideError.set(i, direction, 0);
  model.sideError.set(i, direction, error + Math.abs(newSide - exact) + slackError(model, i, direction, direction, -1));
}

function withoutNoise(number: number): number {
  return isWhole(number) ? Math.round(number) + 0 : number;
}
