/**
 * Measure each integer column of an inequality from a bound, so that the row reads a'z >= b (covering) or a'z <= b
 * (packing) with a, z >= 0. For any scale s, rounding s a and s b up (down, for packing) gives a valid row. If that has
 * no larger (smaller) ratio a_j / b in any column, it implies the row, and takes its place.
 */
import { EPSILON, INTEGRALITY_TOLERANCE } from "@zerogap/model/internal";
import { isWhole, SAME_RATIO } from "../tolerances.js";
import type { WorkingModel } from "../working/working-model.js";
import { slackError } from "../working/implications.js";

/** The scales tried turn the smallest or the largest coefficient into a whole number up to this. */
const MOST_MULTIPLES = 5;

/** Rounding a larger side changes the ratios too little to make up for rounding the coefficients. */
const LARGEST_SIDE = 1e4;

export function roundInequalities(model: WorkingModel): void {
  for (let i = 0; i < model.rowCount; i++) {
    const hasLower = model.rowLower[i] > -Infinity;
    if (model.matrix.rows.size[i] < 2 || hasLower === model.rowUpper[i] < Infinity) continue;
    if (model.shouldStop()) return;
    roundRow(model, i, hasLower ? -1 : 1);
  }
}

function roundRow(model: WorkingModel, i: number, direction: number): void {
  const { rows, columnOf, value } = model.matrix;
  let smallest = Infinity;
  let largest = 0;
  for (let e = rows.first[i]; e >= 0; e = rows.next[e]) {
    if (model.integer[columnOf[e]] === 0) return;
    smallest = Math.min(smallest, Math.abs(value[e]));
    largest = Math.max(largest, Math.abs(value[e]));
  }
  model.work += rows.size[i];
  if (smallest === largest) return;
  // `rounding` is 1 for the covering form and -1 for the packing form.
  for (let rounding = 1; rounding >= -1; rounding -= 2) {
    const origin = rounding * direction > 0 ? model.most : model.least;
    const b = rounding * direction * origin.minus(i, model.sideToward(i, direction));
    const error = b > 0 && b < Infinity ? slackError(model, i, direction, rounding * direction, -1) : 0;
    for (let multiple = 1; multiple <= MOST_MULTIPLES && b > 0 && b < Infinity; multiple++) {
      if (replaceIfStronger(model, i, b, error, multiple / smallest, rounding)) return;
      if (replaceIfStronger(model, i, b, error, multiple / largest, rounding)) return;
    }
  }
}

function replaceIfStronger(
  model: WorkingModel,
  i: number,
  b: number,
  error: number,
  scale: number,
  rounding: number,
): boolean {
  const { rows, value } = model.matrix;
  const allowance = INTEGRALITY_TOLERANCE + error * scale;
  const side = rounding * Math.ceil(rounding * b * scale - allowance);
  if (side < 1 || side > LARGEST_SIDE) return false;
  let isStronger = false;
  for (let e = rows.first[i]; e >= 0; e = rows.next[e]) {
    const a = Math.abs(value[e]);
    const gain = rounding * (1 - (rounded(a * scale, rounding) * b) / (a * side));
    model.work++;
    if (gain < -SAME_RATIO) return false;
    isStronger ||= gain > EPSILON;
  }
  if (isStronger) rewrite(model, i, scale, rounding, side);
  return isStronger;
}

function rounded(number: number, rounding: number): number {
  return number > 0.5 && isWhole(number) ? Math.round(number) : rounding * Math.ceil(rounding * number);
}

function rewrite(model: WorkingModel, i: number, scale: number, rounding: number, b: number): void {
  const { rows, value } = model.matrix;
  const direction = model.rowUpper[i] < Infinity ? 1 : -1;
  for (let e = rows.first[i]; e >= 0; e = rows.next[e]) {
    model.setEntry(e, Math.sign(value[e]) * rounded(Math.abs(value[e]) * scale, rounding));
  }
  const origin = rounding * direction > 0 ? model.most : model.least;
  const side = Math.round(origin.minus(i, rounding * direction * b)) + 0;
  model.sideError.setBoth(i, 0);
  model.setRowSides(i, direction > 0 ? -Infinity : side, direction > 0 ? side : Infinity);
  model.applied.coefficientTightening++;
}
