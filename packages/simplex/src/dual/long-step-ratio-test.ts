/**
 * The bound-flipping ratio test. Along the dual step the objective rises with a slope that starts at the leaving
 * variable's infeasibility. At each breakpoint, where a reduced cost would change sign, the variable can flip to its
 * other bound instead of entering, which lowers the slope by |alpha| times its range. The step ends where the slope
 * runs out.
 *
 * Breakpoints are passed in groups that lie within the dual tolerance of each other (Harris), and the largest pivot of
 * the last group enters, unless an earlier group offers a much larger one.
 */
import { HARRIS_STEP, SLOPE } from "../kernels/long-step.kernel.js";
import { EITHER_WAY } from "../kernels/tableau.kernel.js";
import type { Tableau } from "../state/tableau.js";

/** A group is given up for the one before it when its pivot is below this share of the largest seen (or of 1). */
const ACCEPTABLE_SHARE = 0.1;
/** The factor by which the step under consideration grows, while looking for one that uses the slope up. */
const WIDENING = 4;
/** With no more breakpoints than this, passing over all of them for each group is cheap enough. */
const FEW_BREAKPOINTS = 30;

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
  private readonly state: Float64Array;

  constructor(private readonly tableau: Tableau) {
    this.variable = tableau.space.integers(tableau.variables + 1);
    this.size = tableau.space.reals(tableau.variables + 1);
    this.slack = tableau.space.reals(tableau.variables + 1);
    this.groupEnd = tableau.space.integers(tableau.variables + 1);
    this.state = tableau.space.reals(2);
  }

  /**
   * The entering variable, or -1 if the dual is unbounded. `sign` is 1 if the leaving variable is above its upper bound
   * and -1 if below its lower one; `excess` is how far it is beyond tolerance.
   */
  choose(sign: number, excess: number, smallestPivot: number): number {
    this.collect(sign, smallestPivot);
    if (this.count === 0) return -1;
    const slope = this.tableau.techniques.longStep ? excess : Number.MIN_VALUE;
    const groups = this.formGroups(slope);
    if (this.state[SLOPE] > 0) return -1;
    const k = this.largestPivot(groups);
    const j = this.variable[k];
    const move = this.tableau.move[j];
    this.pivot =
      move === EITHER_WAY ? this.tableau.dotColumn(j, this.tableau.inverseRow.value) : sign * move * this.size[k];
    return j;
  }

  private collect(sign: number, smallestPivot: number): void {
    const { move, reducedCost, dualTolerance, pricing, space } = this.tableau;
    const { variable, size, slack, state } = this;
    this.count = space.kernels.collectBreakpoints(
      pricing.index,
      pricing.value,
      pricing.count,
      sign,
      smallestPivot,
      move,
      reducedCost,
      dualTolerance,
      variable,
      size,
      slack,
      state,
    );
    this.tableau.work += 2 * pricing.count + this.count;
  }

  /** Passes groups until the slope is used up, and returns their number. */
  private formGroups(slope: number): number {
    const { state, groupEnd } = this;
    let groups = 0;
    state[SLOPE] = slope;
    for (let passed = 0; state[SLOPE] > 0 && passed < this.count;) {
      if (groups === 1 && this.count > FEW_BREAKPOINTS) this.narrow(passed);
      passed = groupEnd[++groups] = this.pass(passed, state[HARRIS_STEP]);
    }
    return groups;
  }

  /** Drops the breakpoints beyond a step, found by widening, that is sure to use the slope up. */
  private narrow(first: number): void {
    const { state } = this;
    const slope = state[SLOPE];
    const harrisStep = state[HARRIS_STEP];
    let kept = first;
    for (let step = harrisStep; state[SLOPE] > 0 && kept < this.count;) {
      step = Math.max(WIDENING * step, state[HARRIS_STEP]);
      kept = this.pass(kept, step);
    }
    this.count = kept;
    state[SLOPE] = slope;
    state[HARRIS_STEP] = harrisStep;
  }

  private pass(first: number, step: number): number {
    const { variable, size, slack, count, state } = this;
    const { lower, upper, dualTolerance, space } = this.tableau;
    this.tableau.work += count - first;
    return space.kernels.passBreakpoints(variable, size, slack, first, count, step, lower, upper, dualTolerance, state);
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
