/**
 * Gives columns the bounds that a row implies, rounded for integer columns. Only a term whose range exceeds the row's
 * slack can gain. An LP is spared this: its relaxation would be no tighter, and the new bounds would take up prices.
 */
import { HUGE } from "@zerogap/model/internal";
import { boundFromSide, isMaterial, quotientError, roundedBound, slackError } from "../working/implications.js";
import type { WorkingModel } from "../working/working-model.js";

/** A continuous column's range must shrink by this share, or bounds could creep towards a limit for ever. */
const LEAST_SHARE = 0.05;

/** It must also shrink by this much and stay this wide, well clear of the feasibility tolerance. */
const LEAST_WIDTH = 1e-3;

/** Strengthens by the side of row i in `direction`. */
export function strengthenBounds(model: WorkingModel, i: number, direction: number, continuousToo: boolean): void {
  const side = model.sideToward(i, direction);
  const activity = direction > 0 ? model.least : model.most;
  if (!Number.isFinite(side) || activity.infiniteTerms[i] > 1) return;
  const { rows, columnOf, value } = model.matrix;
  const { colLower, colUpper, integer } = model;
  const slack = -direction * activity.minus(i, side);
  let error = -1;
  for (let e = rows.first[i]; e >= 0; e = rows.next[e]) {
    const j = columnOf[e];
    if (Math.abs(value[e]) * (colUpper[j] - colLower[j]) < slack || (integer[j] === 0 && !continuousToo)) continue;
    const toward = value[e] > 0 ? direction : -direction;
    const bound = boundFromSide(model, e, toward, side);
    if (!(toward * bound < toward * model.boundToward(j, toward))) continue;
    if (error < 0) error = slackError(model, i, direction, -direction, -1);
    const isTighter =
      integer[j] === 1
        ? tightenBound(model, j, toward, roundedBound(bound, toward, value[e], error), 0)
        : tightenBound(model, j, toward, bound, quotientError(model, e, bound, error));
    if (!isTighter) continue;
    model.applied.boundStrengthening++;
  }
  model.work += rows.size[i];
}

/** Sets a bound that is valid up to `error` if it is worth having, and returns whether it was. It never passes the opposite bound. */
export function tightenBound(model: WorkingModel, j: number, direction: number, bound: number, error: number): boolean {
  const width = direction * (bound - model.boundToward(j, -direction));
  const gain = direction * (model.boundToward(j, direction) - bound);
  if (!(gain > 0) || Math.abs(bound) >= HUGE) return false;
  if (model.integer[j] === 0) {
    const leastGain = Math.max(LEAST_WIDTH, LEAST_SHARE * (width < Infinity ? width : Math.abs(bound)));
    if (width < LEAST_WIDTH || gain < leastGain || isMaterial(model, j, error)) return false;
  }
  model.setBoundToward(j, direction, width < 0 ? model.boundToward(j, -direction) : bound + 0);
  model.boundError.set(j, direction, error);
  return true;
}
