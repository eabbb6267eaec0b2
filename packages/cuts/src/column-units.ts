/**
 * The unit in which separators measure each column: a power of two, chosen so that a continuous column's coefficients
 * are comparable with those of the integer columns beside it. A column's magnitude is the geometric mean, over its rows,
 * of the row's size divided by its coefficient. A row's size comes from its sides and its integer columns, whose units
 * are given, or failing those from columns whose magnitudes are known. All sizes here are logarithms to base 2.
 */
import type { Problem } from "@zerogap/model";

/** If all magnitudes lie between these, the separators' thresholds suit the problem as it is. */
const LEAST_USUAL = -7;
const MOST_USUAL = 16;

/** Otherwise each magnitude is brought between these. */
const LEAST_SCALED = 0;
const MOST_SCALED = 8;

/** A larger side stands for none. */
const LARGEST_SIDE = 1e14;

/** How many rows without a size of their own a magnitude is passed through. */
const MOST_PASSES = 4;

/** Undefined if no column needs a unit. An integer column gets one only if it is so large that it counts as continuous. */
export function columnUnits(problem: Problem): Float64Array | undefined {
  const { integer, colLower, colUpper } = problem;
  const isNarrow = integer.map((flag, j) => Number(flag === 1 && colUpper[j] - colLower[j] <= 2 ** MOST_USUAL));
  if (!isNarrow.includes(0)) return undefined;
  const magnitudes = magnitudesOf(problem, isNarrow);
  const relaxesIntegers = hasSwitchedInteger(problem, isNarrow);
  const isScalable = (j: number): boolean => integer[j] === 0 || (relaxesIntegers && magnitudes[j] > MOST_USUAL);
  if (!magnitudes.some((size, j) => isScalable(j) && (size < LEAST_USUAL || size > MOST_USUAL))) return undefined;
  return magnitudes.map((size, j) => {
    const excess = size - Math.min(Math.max(size, LEAST_SCALED), MOST_SCALED);
    return isScalable(j) && Number.isFinite(excess) ? 2 ** Math.round(excess) : 1;
  });
}

/** NaN where nothing is known, and 0 for a narrow integer column. */
function magnitudesOf(problem: Problem, isNarrow: Uint8Array): Float64Array {
  const { matrix, rowLower, rowUpper, colLower, colUpper } = problem;
  const { rows, columns, start, index, value } = matrix;
  const magnitudes = Float64Array.from(isNarrow, (flag) => (flag === 1 ? 0 : NaN));
  const sum = new Float64Array(rows);
  const count = new Int32Array(rows);
  const observe = (i: number, size: number): void => {
    if (!Number.isFinite(size)) return;
    sum[i] += size;
    count[i]++;
  };
  for (let i = 0; i < rows; i++) {
    for (const side of [rowLower[i], rowUpper[i]]) if (Math.abs(side) < LARGEST_SIDE) observe(i, logSize(side));
  }
  let fresh = [...isNarrow.keys()].filter((j) => isNarrow[j] === 1);
  for (let pass = 0; pass < MOST_PASSES && (pass === 0 || fresh.length > 0); pass++) {
    for (const j of fresh) {
      for (let k = start[j]; k < start[j + 1]; k++) observe(index[k], logSize(value[k]) + magnitudes[j]);
    }
    fresh = [];
    for (let j = 0; j < columns; j++) {
      if (!Number.isNaN(magnitudes[j])) continue;
      let total = 0;
      let known = 0;
      for (let k = start[j]; k < start[j + 1]; k++) {
        if (count[index[k]] === 0 || value[k] === 0) continue;
        total += sum[index[k]] / count[index[k]] - logSize(value[k]);
        known++;
      }
      if (known === 0 || !(colLower[j] < colUpper[j])) continue;
      magnitudes[j] = Math.min(total / known, logSize(Math.max(-colLower[j], colUpper[j])));
      fresh.push(j);
    }
  }
  return magnitudes;
}

/** Whether a step of some narrow integer column is worth a vast number of steps of a wide one in the same row. */
function hasSwitchedInteger({ matrix, integer }: Problem, isNarrow: Uint8Array): boolean {
  const { rows, columns, start, index, value } = matrix;
  const largestNarrow = new Float64Array(rows);
  const smallestWide = new Float64Array(rows).fill(Infinity);
  for (let j = 0; j < columns; j++) {
    for (let k = start[j]; k < start[j + 1] && integer[j] === 1; k++) {
      const i = index[k];
      if (isNarrow[j] === 1) largestNarrow[i] = Math.max(largestNarrow[i], Math.abs(value[k]));
      else if (value[k] !== 0) smallestWide[i] = Math.min(smallestWide[i], Math.abs(value[k]));
    }
  }
  return largestNarrow.some((largest, i) => largest > 2 ** MOST_USUAL * smallestWide[i]);
}

function logSize(value: number): number {
  return Math.log2(Math.abs(value));
}
