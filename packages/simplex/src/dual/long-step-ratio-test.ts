/**
 * The bound-flipping ratio test. Along the dual step the objective rises with a slope that starts at the leaving
 * variable's infeasibility. At each breakpoint, where a reduced cost would change sign, the variable can flip to its
 * other bound instead of entering, which lowers the slope by |alpha| times its range. The step ends where the slope
 * runs out.
 *
 * Breakpoints are passed in groups that lie within the dual tolerance of each other (Harris), and the largest pivot of
 * the last group enters, unless an earlier group offers a much larger one.
 */
import { EITHER_WAY, type Tableau } from "../state/tableau.js";

/** A group is given up for the one before it when its pivot is below this share of the largest seen (or of 1). */
const ACCEPTABLE_SHARE = 0.1;
/** The factor by which the step under consideration grows, while looking for one that uses the slope up. */
const WIDENING = 8;

export class LongStepRatioTest {
  /** The entry of the pivot row that belongs to the entering variable. */
  pivot = 0;
  /** The variables to flip are `variable[0..flips)`. */
  flips = 0;
  readonly variable: Int32Array;
  /** Per breakpoint: |alpha|, and the reduced cost's distance from the wrong sign. */
  private readonly size: Float64Array;
  private readonly slack: Float64Array;
  private readonly groupEnd: Int32Array;
  private count = 0;
  /** The longest step that leaves the breakpoints not yet passed within tolerance. */
  private harrisStep = 0;
  private slope = 0;

  constructor(private readonly tableau: Tableau) {
    this.variable = new Int32Array(tableau.variables);
    this.size = new Float64Array(tableau.variables);
    this.slack = new Float64Array(tableau.variables);
    this.groupEnd = new Int32Array(tableau.variables + 1);
  }

  /**
   * The entering variable, or -1 if the dual is unbounded. `sign` is 1 if the leaving variable is above its upper bound
   * and -1 if below its lower one; `excess` is how far it is beyond tolerance.
   */
  choose(sign: number, excess: number, smallestPivot: number): number {
    this.collect(sign, smallestPivot);
    if (this.count === 0) return -1;
    const slope = this.tableau.techniques.longStep ? excess : Number.MIN_VALUE;
    this.narrow(slope);
    const groups = this.formGroups(slope);
    if (this.slope > 0) return -1;
    const k = this.largestPivot(groups);
    const j = this.variable[k];
    const move = this.tableau.move[j];
    this.pivot =
      move === EITHER_WAY ? this.tableau.dotColumn(j, this.tableau.inverseRow.value) : sign * move * this.size[k];
    return j;
  }

  private collect(sign: number, smallestPivot: number): void {
    const { move, reducedCost, dualTolerance, pricing } = this.tableau;
    const { index, value, count: entries } = pricing;
    const { variable, size, slack } = this;
    let count = 0;
    for (let k = 0; k < entries; k++) {
      const j = index[k];
      let direction = move[j];
      if (direction === EITHER_WAY) direction = sign * value[k] > 0 ? 1 : -1;
      const alpha = sign * direction * value[k];
      variable[count] = j;
      size[count] = alpha;
      slack[count] = direction * reducedCost[j];
      count += +(alpha > smallestPivot);
    }
    let step = Infinity;
    for (let k = 0; k < count; k++) {
      if (slack[k] + dualTolerance < step * size[k]) step = (slack[k] + dualTolerance) / size[k];
    }
    this.count = count;
    this.harrisStep = step;
    this.tableau.work += 2 * entries + 2 * count;
  }

  /** Drops the breakpoints beyond a step, found by widening, that is sure to use the slope up. */
  private narrow(excess: number): void {
    let kept = 0;
    this.slope = excess;
    for (let step = this.harrisStep; this.slope > 0 && kept < this.count;) {
      kept = this.pass(kept, step);
      step = Math.max(WIDENING * step, this.harrisStep);
    }
    this.count = kept;
  }

  private formGroups(excess: number): number {
    let groups = 0;
    this.slope = excess;
    this.pass(0, -Infinity);
    for (let passed = 0; this.slope > 0 && passed < this.count;) {
      passed = this.groupEnd[++groups] = this.pass(passed, this.harrisStep);
    }
    return groups;
  }

  /** Passes the breakpoints from `first` on that lie within `step`, moving them to the front. Returns where they end. */
  private pass(first: number, step: number): number {
    const { variable, size, slack, count } = this;
    const { lower, upper, dualTolerance } = this.tableau;
    const reach = step + Math.abs(step) * 1e-14 || step;
    let passed = first;
    let slope = this.slope;
    let nextStep = Infinity;
    for (let k = first; k < count; k++) {
      const alpha = size[k];
      const distance = slack[k];
      if (distance > reach * alpha) {
        if (distance + dualTolerance < nextStep * alpha) nextStep = (distance + dualTolerance) / alpha;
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
    this.slope = slope;
    this.harrisStep = nextStep;
    this.tableau.work += count - first;
    return passed;
  }

  private largestPivot(groups: number): number {
    const { size, groupEnd } = this;
    let largest = 0;
    for (let k = 0; k < groupEnd[groups]; k++) if (size[k] > largest) largest = size[k];
    const acceptable = ACCEPTABLE_SHARE * Math.min(largest, 1);
    for (let group = groups - 1; ; group--) {
      let best = groupEnd[group];
      for (let k = best + 1; k < groupEnd[group + 1]; k++) if (size[k] > size[best]) best = k;
      if (size[best] < acceptable) continue;
      this.flips = groupEnd[group];
      return best;
    }
  }
}
