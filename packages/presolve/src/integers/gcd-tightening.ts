/**
 * If a row's columns are all integer and its coefficients are multiples of d, so is its activity, and the sides round
 * inward. If only its large terms are like that, and the others cannot add up to a change in how many multiples of d
 * fit, then the others can be dropped.
 */
import { EPSILON, termError } from "@zerogap/model/internal";
import { roundedBound, rowTolerance } from "../working/implications.js";
import type { WorkingModel } from "../working/working-model.js";
import { commonDivisor, isMultiple, LARGEST_DRIFT, residualActivity } from "./common-divisor.js";

/** A row is divided by d, which makes its coefficients whole, unless that would make them grow beyond this. */
const LARGEST_SCALED = 1000;

export function roundSides(model: WorkingModel, i: number): void {
  const divisor = rowDivisor(model, i);
  if (!(divisor > 0)) return;
  const { matrix, rowLower, rowUpper } = model;
  const drift = residualActivity(model, i, divisor);
  if (drift > LARGEST_DRIFT * divisor) return;
  const lower = roundedSide(model, i, rowLower[i], -1, divisor, drift);
  const upper = roundedSide(model, i, rowUpper[i], 1, divisor, drift);
  if (lower > upper) {
    model.verdict = "infeasible";
    return;
  }
  const isTighter = lower - rowLower[i] / divisor > EPSILON || rowUpper[i] / divisor - upper > EPSILON;
  if (isTighter) model.applied.gcdTightening++;
  if (divisor === 1) {
    if (lower !== rowLower[i] || upper !== rowUpper[i]) model.setRowSides(i, lower, upper);
    model.sideError.setBoth(i, 0);
  } else if (divisor > 1 || matrix.largest(matrix.rows, i) <= LARGEST_SCALED * divisor) {
    const { first, next } = matrix.rows;
    for (let e = first[i]; e >= 0; e = next[e]) model.setEntry(e, Math.round(matrix.value[e] / divisor));
    model.sideError.setBoth(i, 0);
    model.setRowSides(i, lower, upper);
  } else if (isTighter) {
    // The sides hold for exact multiples, so coefficients that are a little off must move with them.
    const { first, next } = matrix.rows;
    for (let e = first[i]; e >= 0; e = next[e]) model.setEntry(e, Math.round(matrix.value[e] / divisor) * divisor);
    model.setRowSides(i, lower * divisor, upper * divisor);
  }
}

/** The common divisor of a row whose columns are all integer, or NaN. */
function rowDivisor(model: WorkingModel, i: number): number {
  const { rows, columnOf, value } = model.matrix;
  let divisor = 0;
  for (let e = rows.first[i]; e >= 0 && divisor >= 0; e = rows.next[e]) {
    if (model.integer[columnOf[e]] === 0) return NaN;
    if (divisor !== 1 || !Number.isInteger(value[e])) divisor = commonDivisor(divisor, value[e]);
  }
  for (let e = rows.first[i]; e >= 0 && divisor !== 1; e = rows.next[e]) {
    if (!isMultiple(value[e], divisor)) return NaN;
  }
  return divisor;
}

/** How many multiples of the divisor fit within a side. */
function roundedSide(
  model: WorkingModel,
  i: number,
  side: number,
  direction: number,
  divisor: number,
  drift: number,
): number {
  if (!Number.isFinite(side)) return side;
  // A miss within the row's tolerance can be many times a small divisor's integrality tolerance.
  const error = model.sideError.toward(i, direction) + termError(divisor, side / divisor) + drift + EPSILON;
  return roundedBound(side / divisor, direction, divisor, error);
}

export function dropSmallTerms(model: WorkingModel): void {
  for (let i = 0; i < model.rowCount && !model.shouldStop(); i++) {
    const hasLower = model.rowLower[i] > -Infinity;
    if (model.matrix.rows.size[i] > 1 && hasLower !== model.rowUpper[i] < Infinity)
      dropInRow(model, i, hasLower ? -1 : 1);
  }
}

function dropInRow(model: WorkingModel, i: number, direction: number): void {
  const { columnOf, value } = model.matrix;
  const entries = sortedEntries(model, i);
  const side = direction * model.sideToward(i, direction);
  // The row is read as direction * activity <= side. These are the least and most of its terms from place k on.
  const least = new Float64Array(entries.length + 1);
  const most = new Float64Array(entries.length + 1);
  for (let k = entries.length - 1; k > 0; k--) {
    const a = direction * value[entries[k]];
    least[k] = least[k + 1] + a * model.boundToward(columnOf[entries[k]], -a);
    most[k] = most[k + 1] + a * model.boundToward(columnOf[entries[k]], a);
  }
  let divisor = 0;
  for (let k = 1; k < entries.length && model.integer[columnOf[entries[k - 1]]] === 1; k++) {
    if (!Number.isSafeInteger(value[entries[k - 1]])) return;
    divisor = commonDivisor(divisor, value[entries[k - 1]]);
    const multiples = Math.floor((side - most[k]) / divisor);
    const margin = rowTolerance(model) + EPSILON * Math.abs(side) + model.sideError.toward(i, direction);
    if (!(side - least[k] + margin < (multiples + 1) * divisor)) continue;
    for (const e of entries.slice(k)) model.setEntry(e, 0);
    const rounded = direction * multiples * divisor + 0;
    model.setRowSides(i, direction > 0 ? -Infinity : rounded, direction > 0 ? rounded : Infinity);
    model.sideError.setBoth(i, 0);
    model.applied.gcdTightening++;
    return;
  }
}

/** Integer columns first, by falling magnitude. Empty if the largest is not wider than the range of the smallest term. */
function sortedEntries(model: WorkingModel, i: number): number[] {
  const { rows, columnOf, value } = model.matrix;
  const { integer, colLower, colUpper } = model;
  let largest = 0;
  let narrowest = Infinity;
  let continuousRange = 0;
  for (let e = rows.first[i]; e >= 0; e = rows.next[e]) {
    const j = columnOf[e];
    const range = Math.abs(value[e]) * (colUpper[j] - colLower[j]);
    if (integer[j] === 1) largest = Math.max(largest, Math.abs(value[e]));
    else continuousRange += range;
    narrowest = Math.min(narrowest, range);
  }
  model.work += rows.size[i];
  const entries: number[] = [];
  if (Math.max(narrowest, continuousRange) >= largest) return entries;
  for (let e = rows.first[i]; e >= 0; e = rows.next[e]) entries.push(e);
  model.work += 8 * entries.length;
  return entries.sort((e, f) => integer[columnOf[f]] - integer[columnOf[e]] || Math.abs(value[f]) - Math.abs(value[e]));
}
