/**
 * Let the most activity of a row a'x <= b exceed b by g. If an integer column has |a_j| > g, one step away from its
 * worst bound already makes the row redundant, and it would do so with |a_j| = g as well. With b moved to keep the excess
 * at g, the integer points stay the same and the relaxation shrinks. This is what cuts a big M down to size.
 */
import { FEASIBILITY_TOLERANCE } from "@zerogap/model/internal";
import { cancellingSum, isWhole, ROUNDING } from "../tolerances.js";
import type { WorkingModel } from "../working/working-model.js";

/** A smaller excess would leave coefficients that the feasibility tolerance hides. */
const LEAST_EXCESS = 100 * FEASIBILITY_TOLERANCE;

/** A coefficient must shrink by this share to be worth losing its exact value. */
const LEAST_SHARE = 1e-6;

/** A side this many times its excess leaves the excess few sound digits, and an LP would scale the others up. */
const NOISY_RATIO = 1e5;

export function tightenCoefficients(model: WorkingModel, i: number): void {
  const hasUpper = model.rowUpper[i] < Infinity;
  if (hasUpper === model.rowLower[i] > -Infinity) return;
  const direction = hasUpper ? 1 : -1;
  const activity = hasUpper ? model.most : model.least;
  const side = model.sideToward(i, direction);
  // The new row would inherit the side's rounding error, without the size that tells later steps to allow for it.
  if (Number.EPSILON * Math.abs(side) > FEASIBILITY_TOLERANCE && !Number.isSafeInteger(side)) return;
  let excess = withoutNoise(direction * activity.minus(i, side));
  if (excess < LEAST_EXCESS || excess === Infinity) return;
  if (Math.abs(side) > NOISY_RATIO * excess) excess = shortestDecimal(excess, Number.EPSILON * Math.abs(side));
  const { rows, columnOf, value } = model.matrix;
  const threshold = excess * (1 + LEAST_SHARE);
  let tightened = 0;
  for (let e = rows.first[i]; e >= 0; e = rows.next[e]) {
    if (Math.abs(value[e]) <= threshold || model.integer[columnOf[e]] === 0) continue;
    model.setEntry(e, value[e] > 0 ? excess : -excess);
    tightened++;
  }
  model.work += rows.size[i];
  if (tightened === 0) return;
  const newSide = withoutNoise(cancellingSum(activity.minus(i, 0), -direction * excess, ROUNDING));
  model.cancelled[i] = Math.max(model.cancelled[i], Math.abs(side), excess);
  model.setRowSides(i, hasUpper ? -Infinity : newSide, hasUpper ? newSide : Infinity);
  model.applied.coefficientTightening += tightened;
}

/** The data are mostly short decimals, so the shortest within the error is mostly the true value. */
function shortestDecimal(number: number, error: number): number {
  for (let digits = 1; digits < 16; digits++) {
    const short = Number(number.toPrecision(digits));
    if (Math.abs(short - number) <= error) return short;
  }
  return number;
}

function withoutNoise(number: number): number {
  return isWhole(number) ? Math.round(number) + 0 : number;
}
