/** From any valid inequality to a cut: bound substitution, then the better of a lifted cover and a complemented MIR. */
import type { Budget } from "@zerogap/model";
import type { CutBuilder } from "../cut-builder.js";
import type { LinearForm } from "../linear-form.js";
import type { Relaxation } from "../relaxation.js";
import type { VariableBounds } from "../variable-bounds.js";
import { ComplementedMir } from "./complemented-mir.js";
import { LiftedCover } from "./lifted-cover.js";
import { MixedKnapsack } from "./mixed-knapsack.js";

/** Weaker cuts are not worth writing out. */
const MIN_ROUNDED_EFFICACY = 5e-4;

/** Efficacy ignores the terms at their bounds, which a cover lifts better, so it wins when the two are close. */
const COVER_PREFERENCE = 1.01;

/** What the passes over a form cost, in nonzeros visited. */
const WORK_PER_CALL = 100;
const WORK_PER_TERM = 10;

export class RowRounder {
  private readonly knapsack: MixedKnapsack;
  private readonly mir: ComplementedMir;
  private readonly cover: LiftedCover;

  constructor(
    relaxation: Relaxation,
    bounds: VariableBounds,
    private readonly builder: CutBuilder,
    private readonly budget: Budget,
  ) {
    this.knapsack = new MixedKnapsack(relaxation, bounds);
    this.mir = new ComplementedMir(this.knapsack);
    this.cover = new LiftedCover(this.knapsack);
  }

  /** Rounds sign * form <= 0, trying `divisor` first unless it is 0. Returns whether a cut was made. */
  round(form: LinearForm, sign: number, divisor: number): boolean {
    const { knapsack, mir, cover, builder } = this;
    this.budget.spend(WORK_PER_CALL + WORK_PER_TERM * form.count);
    if (!knapsack.load(form, sign) || !knapsack.hasFraction) return false;
    const coverEfficacy = cover.search();
    if (coverEfficacy >= MIN_ROUNDED_EFFICACY) cover.write(builder.begin());
    const mirEfficacy = mir.search(divisor);
    this.budget.spend(3 * mir.work + WORK_PER_TERM * knapsack.count);
    if (Math.max(coverEfficacy, mirEfficacy) < MIN_ROUNDED_EFFICACY) return false;
    if (mirEfficacy > COVER_PREFERENCE * coverEfficacy || coverEfficacy < MIN_ROUNDED_EFFICACY)
      mir.write(builder.begin());
    return builder.finish();
  }
}
