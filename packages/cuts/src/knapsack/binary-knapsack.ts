/**
 * One side of a row, relaxed to a knapsack over binaries: sum of weight x_j <= capacity. An equation gives two. Every
 * other column is replaced by the bound that makes its term smallest. Where that is a variable bound, its binary comes
 * in, which turns sum x_j >= b with x_j <= a_j y_j into the surrogate knapsack sum a_j y_j >= b.
 */
import { LinearForm } from "../linear-form.js";
import type { Relaxation } from "../relaxation.js";
import type { VariableBounds } from "../variable-bounds.js";

export class BinaryKnapsack {
  /** The knapsack as form <= 0. */
  readonly form = new LinearForm();
  /** The problem's rows that are more than a bound on how many columns are chosen. */
  readonly candidateRows: number[] = [];

  constructor(
    private readonly relaxation: Relaxation,
    private readonly bounds: VariableBounds,
  ) {
    for (let i = 0; i < relaxation.problemRows; i++) {
      if (relaxation.rowLength(i) > 2 && !this.isCardinalityRow(i)) this.candidateRows.push(i);
    }
  }

  /** Relaxes side * row i <= its limit. False if that fails, or leaves no cover that the point could violate. */
  load(i: number, side: number): boolean {
    const { relaxation, form } = this;
    const { start, index, value } = relaxation;
    if (relaxation.slack(i, side) === Infinity) return false;
    form.reset(relaxation);
    form.addConstant(-relaxation.limit(i, side));
    for (let k = start[i], end = start[i + 1]; k < end; k++) {
      if (relaxation.isBinary(index[k])) form.add(index[k], side * value[k]);
      else if (!this.replaceByBound(index[k], side * value[k])) return false;
    }
    form.compact();
    return this.overflowsWhenRounded();
  }

  private replaceByBound(j: number, a: number): boolean {
    const { relaxation, form } = this;
    const { control, slope, constant } = a > 0 ? this.bounds.below : this.bounds.above;
    const hasControl = control[j] >= 0 && relaxation.isBinary(control[j]);
    const bound = hasControl ? constant[j] : (a > 0 ? relaxation.lower : relaxation.upper)[j];
    if (hasControl) form.add(control[j], a * slope[j]);
    form.addConstant(a * bound);
    return Number.isFinite(bound);
  }

  /** If the point still fits with every fraction rounded to its heavier side, it is a mixture of feasible points. */
  private overflowsWhenRounded(): boolean {
    const { relaxation, form } = this;
    let excess = form.constant;
    let fractions = 0;
    for (let k = 0; k < form.count; k++) {
      const j = form.index[k];
      if (relaxation.isFractional(j)) {
        excess += Math.max(0, form.value[j]);
        fractions++;
      } else excess += form.value[j] * Math.round(relaxation.point[j]);
    }
    return fractions > 0 && excess > 0;
  }

  private isCardinalityRow(i: number): boolean {
    const { start, index, value, integer, rowScale } = this.relaxation;
    for (let k = start[i], end = start[i + 1]; k < end; k++) {
      if (integer[index[k]] === 0 || Math.abs(value[k]) !== rowScale[i]) return false;
    }
    return true;
  }
}
