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
const MIN_ROUNDED_EFFICACY = 1e-3;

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
    this.budget.spend(4 * form.count);
    if (!knapsack.load(form, sign) || !knapsack.hasFraction) return false;
    const coverEfficacy = cover.search();
    if (coverEfficacy >= MIN_ROUNDED_EFFICACY) cover.write(builder.begin());
    const mirEfficacy = mir.search(divisor);
    this.budget.spend(mir.work + 4 * knapsack.count);
    if (Math.max(coverEfficacy, mirEfficacy) < MIN_ROUNDED_EFFICACY) return false;
    if (mirEfficacy > coverEfficacy + MIN_ROUNDED_EFFICACY || coverEfficacy < MIN_ROUNDED_EFFICACY) {
      mir.write(builder.begin());
    }
    return builder.finish();
  }
}
