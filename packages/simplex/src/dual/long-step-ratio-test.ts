/** The dual ratio test on a tableau's pivot row. The method is in long-step.kernel.ts. */
import type { Breakpoints } from "../kernels/long-step.kernel.js";
import { EITHER_WAY } from "../kernels/tableau.kernel.js";
import type { Tableau } from "../state/tableau.js";

export class LongStepRatioTest {
  /** The entry of the pivot row that belongs to the entering variable. */
  pivot = 0;
  /** The variables to flip are `variable[0..flips)`. */
  flips = 0;
  readonly variable: Int32Array;
  private readonly points: Breakpoints;

  constructor(private readonly tableau: Tableau) {
    const { space, variables } = tableau;
    this.variable = space.integers(variables + 1);
    this.points = space.record("Breakpoints", {
      tableau: tableau.arrays,
      pricing: tableau.pricing.byRows,
      variable: this.variable,
      size: space.reals(variables + 1),
      slack: space.reals(variables + 1),
      count: 0,
      groupEnd: space.integers(variables + 1),
      tolerance: 0,
      slope: 0,
      harrisStep: 0,
      flips: 0,
      work: 0,
    });
  }

  /**
   * The entering variable, or -1 if the dual is unbounded. `sign` is 1 if the leaving variable is above its upper bound
   * and -1 if below its lower one; `excess` is how far it is beyond tolerance.
   */
  choose(sign: number, excess: number, smallestPivot: number): number {
    const { tableau, points } = this;
    const slope = tableau.techniques.longStep ? excess : Number.MIN_VALUE;
    points.tolerance = tableau.dualTolerance;
    const k = tableau.space.kernels.chooseBreakpoint(points, tableau.pricing.count, sign, slope, smallestPivot);
    tableau.work += points.work;
    if (k < 0) return -1;
    const j = this.variable[k];
    const move = tableau.move[j];
    this.flips = points.flips;
    this.pivot = move === EITHER_WAY ? tableau.dotColumn(j, tableau.inverseRow.value) : sign * move * points.size[k];
    return j;
  }
}
