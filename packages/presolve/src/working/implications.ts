/**
 * Questions that many reductions ask of a row. A `direction` is 1 for up (an upper bound or side) and -1 for down. With
 * a > 0, the side a x + rest <= b implies x <= (b - least rest) / a; the other three cases mirror it.
 */
import {
  EPSILON,
  FEASIBILITY_TOLERANCE,
  HUGE,
  PRIMAL_TOLERANCE,
  roundingError,
  termError,
} from "@zerogap/model/internal";
import { isWhole } from "../tolerances.js";
import type { WorkingModel } from "./working-model.js";

/** However small its coefficient, a bound is rounded outward by no more than this on account of a row's tolerance. */
const WIDEST_ROUNDING = 1e-3;

/** By how much a row may be missed: what the method that solves the reduced problem would allow. */
export function rowTolerance(model: WorkingModel): number {
  return model.isMip ? FEASIBILITY_TOLERANCE : PRIMAL_TOLERANCE;
}

/**
 * The error of row i's side in `toward` minus its activity bound in `direction`, without the term of entry `except`. It is 0
 * for integral data.
 */
export function slackError(model: WorkingModel, i: number, toward: number, direction: number, except: number): number {
  const { rows, columnOf, value } = model.matrix;
  let error = model.sideError.toward(i, toward);
  for (let e = rows.first[i]; e >= 0; e = rows.next[e]) {
    const end = direction * value[e];
    if (e !== except && Number.isFinite(model.boundToward(columnOf[e], end)))
      error += model.errorOfTerm(value[e], columnOf[e], end);
  }
  model.work += rows.size[i];
  return error;
}

/** The error of a continuous `bound` that is a slack with the given error divided by entry e. */
export function quotientError(model: WorkingModel, e: number, bound: number, error: number): number {
  const a = model.matrix.value[e];
  return (error + termError(a, bound)) / Math.abs(a);
}

/** Whether an error in column j is too large to leave to its rows' tolerances. */
export function isMaterial({ matrix }: WorkingModel, j: number, error: number): boolean {
  return error > 0 && error * Math.max(1, matrix.largest(matrix.columns, j)) > PRIMAL_TOLERANCE;
}

/** The bound in `direction` on an entry's column, if `side` is what stops the entry's row. */
export function boundFromSide(model: WorkingModel, e: number, direction: number, side: number): number {
  if (side === Infinity || side === -Infinity) return direction * Infinity;
  const { matrix } = model;
  const a = matrix.value[e];
  const term = a * model.boundToward(matrix.columnOf[e], -direction);
  return -(a * direction > 0 ? model.least : model.most).residualMinus(matrix.rowOf[e], term, side) / a;
}

/** The bound in `direction` that an entry's row implies for its column. */
export function impliedBound(model: WorkingModel, e: number, direction: number): number {
  const side = model.sideToward(model.matrix.rowOf[e], direction * model.matrix.value[e]);
  return boundFromSide(model, e, direction, side);
}

/** Whether `bound`, from an entry's row, is at least as tight as its column's own in `direction`. */
export function coversBound(model: WorkingModel, e: number, direction: number, bound: number): boolean {
  const own = model.boundToward(model.matrix.columnOf[e], direction);
  return bound === own || direction * (bound - own) <= leeway(model.matrix.value[e]);
}

/** How far a column may pass a bound that counts as implied: moving it back must not break the row that it has `a` in. */
function leeway(a: number): number {
  return Math.min(EPSILON, PRIMAL_TOLERANCE / Math.abs(a));
}

/** Whether column j's bound in `direction` is infinite, or follows from a row and the bounds of the other columns. */
export function isBoundImplied(model: WorkingModel, j: number, direction: number): boolean {
  const own = direction > 0 ? model.colUpper[j] : -model.colLower[j];
  return own === Infinity || findTighter(model, j, direction, own, true) >= 0;
}

/** The entry whose row implies the tightest bound in `direction` on column j, or -1 if its own is as tight. */
export function tightestEntry(model: WorkingModel, j: number, direction: number): number {
  return findTighter(model, j, direction, direction * model.boundToward(j, direction), false);
}

/** The best entry, or just the first, that implies direction * x_j < limit. The first may use its leeway. */
function findTighter(model: WorkingModel, j: number, direction: number, limit: number, isAnyEnough: boolean): number {
  const { columns, rowOf, value } = model.matrix;
  const { least, most, rowLower, rowUpper } = model;
  const opposite = direction > 0 ? model.colLower[j] : model.colUpper[j];
  const ownInfinite = Math.abs(opposite) < HUGE ? 0 : 1;
  let best = -1;
  model.work += columns.size[j];
  for (let e = columns.first[j]; e >= 0; e = columns.next[e]) {
    const i = rowOf[e];
    const a = value[e];
    const activity = a * direction > 0 ? least : most;
    if (activity.infiniteTerms[i] > ownInfinite) continue;
    const side = activity === least ? rowUpper[i] : rowLower[i];
    if (side === Infinity || side === -Infinity) continue;
    const bound = (-direction * activity.residualMinus(i, a * opposite, side)) / a;
    if (isAnyEnough ? bound - limit > leeway(a) : bound >= limit) continue;
    if (isAnyEnough) return e;
    limit = bound;
    best = e;
  }
  return best;
}

/**
 * A bound in `direction` on an integer column, rounded inward. It came from a row with coefficient `a` and rounding
 * error `error`, and a whole number that misses that row by no more than the tolerance is kept.
 */
export function roundedBound(bound: number, direction: number, a: number, error: number): number {
  const size = Math.abs(a);
  // Only half of a small coefficient's tolerance is used, so that the final check does not fall on its edge.
  const tolerance =
    size >= 0.5
      ? Math.min(size, 1) * FEASIBILITY_TOLERANCE
      : Math.min(size * WIDEST_ROUNDING, FEASIBILITY_TOLERANCE / 2);
  const allowance = Math.min(Math.max(tolerance, EPSILON) / size, 0.5) + error / size;
  const ofQuotient = Number.isInteger(bound) ? 0 : roundingError(Math.abs(bound));
  return direction * Math.floor(direction * bound + allowance + ofQuotient) + 0;
}

/** Whether the rest of an entry's row, divided by the entry, is whole wherever the `integer` columns are. */
export function isRestWhole(model: WorkingModel, pivot: number, integer: Uint8Array): boolean {
  const { rows, rowOf, columnOf, value } = model.matrix;
  for (let e = rows.first[rowOf[pivot]]; e >= 0; e = rows.next[e]) {
    model.work++;
    if (e === pivot) continue;
    const ratio = value[e] / value[pivot];
    if (integer[columnOf[e]] === 0 || !isWhole(ratio) || Math.abs(ratio) < 0.5) return false;
  }
  return true;
}

/** Whether each finite side of an entry's row is a whole multiple of the entry. */
export function areSidesWhole(model: WorkingModel, e: number): boolean {
  const lower = model.rowLower[model.matrix.rowOf[e]] / model.matrix.value[e];
  const upper = model.rowUpper[model.matrix.rowOf[e]] / model.matrix.value[e];
  return (!Number.isFinite(lower) || isWhole(lower)) && (!Number.isFinite(upper) || isWhole(upper));
}

/** The entry of the only row that moving column j in `direction` can violate, or -1 if there is not exactly one. */
export function onlyLock(model: WorkingModel, j: number, direction: number): number {
  if ((direction > 0 ? model.upLocks : model.downLocks)[j] !== 1) return -1;
  const { columns, rowOf, value } = model.matrix;
  let e = columns.first[j];
  while (!Number.isFinite(model.sideToward(rowOf[e], direction * value[e]))) e = columns.next[e];
  return e;
}
