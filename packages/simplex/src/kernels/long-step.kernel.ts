/**
 * The loops of `LongStepRatioTest`. Breakpoint k belongs to `variable[k]`, with `size[k]` = |alpha| and `slack[k]` the
 * reduced cost's distance from the wrong sign. `state` holds the slope, and the longest step that leaves the
 * breakpoints not yet passed within tolerance.
 */
import type { int } from "@zerogap/sparse/internal";
import { EITHER_WAY } from "./tableau.kernel.js";

export const SLOPE: int = 0;
export const HARRIS_STEP: int = 1;

/** Finds the breakpoints in the pivot row, and returns their number. */
export function collectBreakpoints(
  list: Int32Array,
  pivotRow: Float64Array,
  entries: int,
  sign: number,
  smallestPivot: number,
  move: Int8Array,
  reducedCost: Float64Array,
  tolerance: number,
  variable: Int32Array,
  size: Float64Array,
  slack: Float64Array,
  state: Float64Array,
): int {
  let count: int = 0;
  for (let k: int = 0; k < entries; k++) {
    const j = list[k];
    let direction = move[j];
    if (direction === EITHER_WAY) direction = sign * pivotRow[k] > 0 ? 1 : -1;
    const alpha = sign * pivotRow[k] * direction;
    variable[count] = j;
    size[count] = alpha;
    slack[count] = reducedCost[j] * direction;
    count += Number(alpha > smallestPivot);
  }
  let step: number = Infinity;
  for (let k: int = 0; k < count; k++) {
    if (slack[k] + tolerance < step * size[k]) step = (slack[k] + tolerance) / size[k];
  }
  state[HARRIS_STEP] = step;
  return count;
}

/** Passes the breakpoints from `first` on that lie within `step`, moving them to the front. Returns where they end. */
export function passBreakpoints(
  variable: Int32Array,
  size: Float64Array,
  slack: Float64Array,
  first: int,
  count: int,
  step: number,
  lower: Float64Array,
  upper: Float64Array,
  tolerance: number,
  state: Float64Array,
): int {
  // A hair further, so that rounding cannot leave out the breakpoint that set the step.
  const reach = step * (step > 0 ? 1 + 1e-14 : 1 - 1e-14);
  let passed = first;
  let slope = state[SLOPE];
  let nextStep: number = Infinity;
  for (let k = first; k < count; k++) {
    const alpha = size[k];
    const distance = slack[k];
    if (distance > reach * alpha) {
      if (distance + tolerance < nextStep * alpha) nextStep = (distance + tolerance) / alpha;
      continue;
    }
    const j = variable[k];
    slope -= alpha * (upper[j] - lower[j]);
    variable[k] = variable[passed];
    size[k] = size[passed];
    slack[k] = slack[passed];
    variable[passed] = j;
    size[passed] = alpha;
    slack[passed++] = distance;
  }
  state[SLOPE] = slope;
  state[HARRIS_STEP] = nextStep;
  return passed;
}
