/**
 * The simplex lets a scaled reduced cost have the wrong sign within its tolerance. Scaling a big M's column shrinks its
 * cost and widens its range by the same factor, so such a sign can hide whole units of the objective. An LP's answer is
 * checked unscaled; this is that check for a node, whose objective is trusted as a bound.
 */
import { OPTIMALITY_TOLERANCE } from "@zerogap/model/internal";
import type { Tableau } from "@zerogap/simplex/internal";

/** A scaled reduced cost below this is rounding error. */
const FAINTEST = 1e-12;

/** A variable without a bound may move any distance, so this much over the widest range matters however large the objective is. */
const NOTABLE_COST = 1e-3;

export class FaintCosts {
  /** The most that one column can move itself or a row. No variable is expected to move further. */
  private widestRange = 0;

  /** Bounds may only narrow from here on. */
  constructor(tableau: Tableau) {
    const { start, value } = tableau.lp.matrix;
    for (let j = 0; j < tableau.columns; j++) {
      let largest = 1;
      for (let k = start[j]; k < start[j + 1]; k++) largest = Math.max(largest, Math.abs(value[k]));
      this.widestRange = Math.max(this.widestRange, largest * columnRange(tableau, j));
    }
  }

  /** For an LP that is optimal or cut off: a dual tolerance that would reject the wrong signs that matter, or undefined if none does. */
  toleranceNeeded(tableau: Tableau, objective: number): number | undefined {
    const negligible = OPTIMALITY_TOLERANCE * Math.max(1, Math.abs(objective)) * tableau.lp.costScale;
    const notable = NOTABLE_COST * tableau.lp.costScale;
    const smallest = Math.max(FAINTEST, Math.min(negligible, notable) / this.widestRange);
    if (tableau.dualTolerance <= smallest) return undefined;
    tableau.ensureDual();
    let least = Infinity;
    for (let k = tableau.listSignErrors(smallest) - 1; k >= 0; k--) {
      const j = tableau.signErrors[k];
      const error = tableau.dualInfeasibility(j);
      const range = Math.min(tableau.lp.upper[j] - tableau.lp.lower[j], this.widestRange);
      const isEndless = range === this.widestRange;
      if (error * range > (isEndless ? Math.min(negligible, notable) : negligible)) least = Math.min(least, error);
    }
    return least < Infinity ? Math.min(least / 2, tableau.dualTolerance) : undefined;
  }
}

/** Scaled. A column without two bounds counts with one of its original units. */
function columnRange({ lp }: Tableau, j: number): number {
  const range = lp.upper[j] - lp.lower[j];
  return range < Infinity ? range : 1 / lp.scale[j];
}
