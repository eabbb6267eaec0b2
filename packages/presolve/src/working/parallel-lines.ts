/**
 * Finds rows, or columns, that are multiples of each other. A line's hash is the ratio of two randomly weighted sums of
 * its entries, which depends neither on the line's scale nor on the order of its list.
 */
import { SAME_RATIO } from "../tolerances.js";
import type { Lines } from "./linked-matrix.js";
import type { WorkingModel } from "./working-model.js";

/** A line is compared with this many earlier ones of its hash at most, which keeps large classes linear. */
const MOST_COMPARISONS = 8;

const rounded = new Float32Array(1);
const roundedBits = new Int32Array(rounded.buffer);

/** Calls `reduce` for pairs with line `later` = `ratio` times line `earlier`. It may remove either of them. */
export function forEachParallelPair(
  model: WorkingModel,
  lines: Lines,
  reduce: (model: WorkingModel, earlier: number, later: number, ratio: number) => void,
): void {
  const { size } = lines;
  const count = size.length;
  const mask = (1 << (32 - Math.clz32(count))) - 1;
  const newest = new Int32Array(mask + 1).fill(-1);
  const older = new Int32Array(count);
  const hashes = new Int32Array(count);
  const weights = randomWeights(lines === model.matrix.rows ? model.columnCount : model.rowCount);
  const scattered = new Float64Array(weights.length);
  for (let line = 0; line < count; line++) {
    if (size[line] === 0) continue;
    const hash = (hashes[line] = hashLine(lines, model.matrix.value, weights, line));
    let other = newest[hash & mask];
    for (let tries = 0; other >= 0 && tries < MOST_COMPARISONS && size[line] > 0; tries++, other = older[other]) {
      if (hashes[other] !== hash || size[other] !== size[line]) continue;
      model.work += 3 * size[line];
      const ratio = ratioOf(lines, model.matrix.value, other, line, scattered);
      if (ratio !== 0) reduce(model, other, line, ratio);
    }
    model.work += 4 + size[line];
    if ((line & 63) === 0 && model.shouldStop()) return;
    if (size[line] === 0) continue;
    older[line] = newest[hash & mask];
    newest[hash & mask] = line;
  }
}

/** Numbers between 1 and 2 without a linear pattern, from a multiplicative congruential generator. */
function randomWeights(count: number): Float64Array {
  const weights = new Float64Array(count);
  for (let k = 0, state = 1; k < count; k++) weights[k] = 1 + (state = Math.imul(state, 0x2c9277b5) >>> 0) / 2 ** 32;
  return weights;
}

function hashLine({ first, next, index }: Lines, value: Float64Array, weights: Float64Array, line: number): number {
  let above = 0;
  let below = 0;
  for (let e = first[line]; e >= 0; e = next[e]) {
    above += value[e] * weights[index[e]];
    below += value[e] / weights[index[e]];
  }
  rounded[0] = above / below;
  return roundedBits[0];
}

/** The ratio of line `later` to line `earlier`, of the same size, or 0 if there is none. `scattered` stays zero. */
function ratioOf(lines: Lines, value: Float64Array, earlier: number, later: number, scattered: Float64Array): number {
  const { first, next, index } = lines;
  for (let e = first[earlier]; e >= 0; e = next[e]) scattered[index[e]] = value[e];
  const leading = scattered[index[first[later]]];
  let ratio = leading === 0 ? 0 : value[first[later]] / leading;
  for (let e = first[later]; e >= 0 && ratio !== 0; e = next[e]) {
    if (Math.abs(value[e] - ratio * scattered[index[e]]) > SAME_RATIO * Math.abs(value[e])) ratio = 0;
  }
  for (let e = first[earlier]; e >= 0; e = next[e]) scattered[index[e]] = 0;
  return ratio;
}
