/**
 * The bound-flipping ratio test. Along the dual step the objective rises with a slope that starts at the leaving
 * variable's infeasibility. At each breakpoint, where a reduced cost would change sign, the variable can flip to its
 * other bound instead of entering, which lowers the slope by |alpha| times its range. The step ends where the slope
 * runs out.
 *
 * Breakpoints are passed in groups that lie within the dual tolerance of each other (Harris), and the largest pivot of
 * the last group enters, unless an earlier group offers a much larger one.
 */
import type { int } from "@zerogap/sparse/internal";
import { EITHER_WAY, type TableauState } from "./tableau.kernel.js";

/** A group is given up for the one before it when its pivot is below this share of the largest seen (or of 1). */
const ACCEPTABLE_SHARE: number = 0.1;
/** The factor by which the step under consideration grows, while looking for one that uses the slope up. */
const WIDENING: number = 4;
/** With no more breakpoints than this, passing over all of them for each group is cheap enough. */
const FEW_BREAKPOINTS: int = 30;

export interface Breakpoints {
  readonly tableau: TableauState;
  /** For each: its variable, |alpha|, and the reduced cost's distance from the wrong sign. */
  readonly variable: Int32Array;
  readonly size: Float64Array;
  readonly slack: Float64Array;
  count: int;
  readonly groupEnd: Int32Array;
  slope: number;
  /** The longest step that leaves the breakpoints not yet passed within tolerance. */
  harrisStep: number;
  /** The variables to flip are the first this many. */
  flips: int;
}

/** The breakpoint at which the step ends, or -1 if none stops it. The pivot row is the last product. */
export function chooseBreakpoint(points: Breakpoints, sign: number, slope: number, smallestPivot: number): int {
  collectBreakpoints(points, sign, smallestPivot);
  let groups: int = 0;
  points.slope = slope;
  for (let passed: int = 0; points.slope > 0 && passed < points.count;) {
    if (groups === 1 && points.count > FEW_BREAKPOINTS) narrow(points, passed);
    passed = passBreakpoints(points, passed, points.harrisStep);
    points.groupEnd[++groups] = passed;
  }
  return groups === 0 || points.slope > 0 ? -1 : largestPivot(points, groups);
}

function collectBreakpoints(points: Breakpoints, sign: number, smallestPivot: number): void {
  const { variable, size, slack } = points;
  const { move, reducedCost, dualTolerance: tolerance } = points.tableau;
  const { list, product, count: entries } = points.tableau.pricing;
  let count: int = 0;
  for (let k: int = 0; k < entries; k++) {
    const j = list[k];
    let direction = move[j];
    if (direction === EITHER_WAY) direction = sign * product[k] > 0 ? 1 : -1;
    const alpha = sign * product[k] * direction;
    variable[count] = j;
    size[count] = alpha;
    slack[count] = reducedCost[j] * direction;
    count += Number(alpha > smallestPivot);
  }
  let step: number = Infinity;
  for (let k: int = 0; k < count; k++) {
    if (slack[k] + tolerance < step * size[k]) step = (slack[k] + tolerance) / size[k];
  }
  points.harrisStep = step;
  points.count = count;
  points.tableau.work += 2 * entries + count;
}

/** Drops the breakpoints beyond a step, found by widening, that is sure to use the slope up. */
function narrow(points: Breakpoints, first: int): void {
  const { slope, harrisStep } = points;
  let kept = first;
  for (let step = harrisStep; points.slope > 0 && kept < points.count;) {
    step = Math.max(WIDENING * step, points.harrisStep);
    kept = passBreakpoints(points, kept, step);
  }
  points.count = kept;
  points.slope = slope;
  points.harrisStep = harrisStep;
}

/** Passes the breakpoints from `first` on that lie within `step`, moving them to the front. Returns where they end. */
function passBreakpoints(points: Breakpoints, first: int, step: number): int {
  const { variable, size, slack, count } = points;
  const { lower, upper, dualTolerance: tolerance } = points.tableau;
  // A hair further, so that rounding cannot leave out the breakpoint that set the step.
  const reach = step * (step > 0 ? 1 + 1e-14 : 1 - 1e-14);
  let passed = first;
  let slope = points.slope;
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
  points.slope = slope;
  points.harrisStep = nextStep;
  points.tableau.work += count - first;
  return passed;
}

function largestPivot(points: Breakpoints, groups: int): int {
  const { size, groupEnd } = points;
  let largest: number = 0;
  for (let k: int = 0; k < groupEnd[groups]; k++) if (size[k] > largest) largest = size[k];
  let best: int = 0;
  for (let group = groups - 1; group >= 0; group--) {
    best = groupEnd[group];
    points.flips = best;
    for (let k = best + 1; k < groupEnd[group + 1]; k++) if (size[k] > size[best]) best = k;
    if (size[best] >= ACCEPTABLE_SHARE * Math.min(largest, 1)) break;
  }
  return best;
}
