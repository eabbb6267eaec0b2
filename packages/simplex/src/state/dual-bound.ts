/** The safe bound of a minimised LP's present duals. The method is in dual-bound.kernel.ts. */
import { roundingError, ZERO_TOLERANCE } from "@zerogap/model/internal";
import type { DualBoundSums } from "../kernels/dual-bound.kernel.js";
import type { Tableau } from "./tableau.js";

/** What an LP's duals prove. All of it is in the problem's own units, and holds until the LP changes. */
export interface SafeBound {
  /** No point within the LP's rows and bounds has a lower objective. */
  readonly value: number;
  /** What `value` has given up for rounding errors. */
  readonly error: number;
  /** What it has given up for reduced costs of the wrong sign, which a tighter dual tolerance would repair. */
  readonly loss: number;
  /** By column: a point's objective is at least `value + rate[j] * (x[j] - origin[j])`. */
  readonly rate: Float64Array;
  readonly origin: Float64Array;
}

export class DualBound implements SafeBound {
  value = -Infinity;
  error = 0;
  loss = 0;
  readonly rate: Float64Array;
  readonly origin: Float64Array;
  /** By row: the scaled multipliers that were used. */
  readonly multiplier: Float64Array;
  private readonly sums: DualBoundSums;

  constructor(private readonly tableau: Tableau) {
    const { space, rows, columns } = tableau;
    this.sums = space.record("DualBoundSums", {
      tableau: tableau.state,
      pricing: tableau.pricing,
      cost: tableau.cost,
      multiplier: (this.multiplier = space.reals(rows)),
      rate: (this.rate = space.reals(columns)),
      origin: (this.origin = space.reals(columns)),
      noise: ZERO_TOLERANCE,
      high: 0,
      low: 0,
      magnitude: 0,
      loss: 0,
      work: 0,
    });
  }

  /** `credit` is what the bound is known to fall short by, scaled. */
  compute(reach: number, credit: number): void {
    const { tableau, sums } = this;
    const { costScale, offset } = tableau.lp;
    tableau.space.kernels.sumDualBound(sums, reach, costScale);
    tableau.work += sums.work;
    this.error = roundingError(sums.magnitude / costScale + Math.abs(offset));
    this.loss = sums.loss / costScale;
    const value = (sums.high + sums.low + credit) / costScale + offset - this.error;
    this.value = Number.isNaN(value) ? -Infinity : value;
  }
}
