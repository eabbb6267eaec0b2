/**
 * Bounds that rows imply for columns whose own are far or infinite: from a'x <= b and a[j] > 0 follows
 * x[j] <= (b - the least value of the other terms) / a[j]. Each is rounded outward by the feasibility tolerance and by the
 * error of its sum.
 */
import type { SparseRow } from "@zerogap/model";
import { FEASIBILITY_TOLERANCE } from "@zerogap/model/internal";

/** A bound from here on is never used in a sum. */
export const FAR = 1e15;
/** Passes over the rows. A chain of rows may need one for each link. */
const MOST_PASSES = 200;
/** A bound that gains less than this share of its size does not call for another pass. */
const LEAST_GAIN = 0.05;

/** Tightens upper bounds by view: those of column j are `most[2j]` for x, and `most[2j + 1]` for -x. */
function tightenBySide(row: SparseRow, sign: number, most: Float64Array, isWanted: (view: number) => boolean): boolean {
  const { index, value } = row;
  const limit = sign > 0 ? row.upper : -row.lower;
  if (limit === Infinity) return false;
  let slack = limit + FEASIBILITY_TOLERANCE;
  let size = Math.abs(limit);
  let unbounded = -1;
  for (let k = 0; k < index.length; k++) {
    const negated = most[2 * index[k] + Number(sign * value[k] > 0)];
    if (Math.abs(negated) < FAR) {
      slack += Math.abs(value[k]) * negated;
      size += Math.abs(value[k] * negated);
    } else if (unbounded >= 0) return false;
    else unbounded = k;
  }
  slack += (index.length + 4) * Number.EPSILON * size;
  let hasGained = false;
  for (let k = 0; k < index.length; k++) {
    const view = 2 * index[k] + Number(sign * value[k] < 0);
    if ((unbounded >= 0 && k !== unbounded) || !isWanted(view)) continue;
    const implied = slack / Math.abs(value[k]) - (k === unbounded ? 0 : most[view ^ 1]);
    // Bounds that have crossed would otherwise drive each other out of range.
    const bound = Math.max(implied, -most[view ^ 1] - 1);
    if (!(bound < most[view])) continue;
    hasGained ||= most[view] - bound > LEAST_GAIN * Math.abs(bound);
    most[view] = bound;
  }
  return hasGained;
}

/** Tightens the upper bounds of the views that are wanted, until little is gained. Returns the work. */
export function tightenBounds(
  rows: readonly SparseRow[],
  most: Float64Array,
  isWanted: (view: number) => boolean,
): number {
  const useful = rows.filter(({ index }) => Array.from(index).some((j) => isWanted(2 * j) || isWanted(2 * j + 1)));
  let work = 0;
  for (let pass = 0, hasGained = true; hasGained && pass < MOST_PASSES; pass++) {
    hasGained = false;
    for (const row of useful) {
      if (tightenBySide(row, 1, most, isWanted)) hasGained = true;
      if (tightenBySide(row, -1, most, isWanted)) hasGained = true;
      work += 10 * row.index.length;
    }
    useful.reverse();
  }
  return work;
}
