/**
 * A multiple-choice knapsack: exactly one option is chosen from each group, and the chosen weights add up to at most the
 * capacity. An option is a binary column, or "none of the group's columns". A lone binary is a group of two options.
 * Weights are shifted so that each group's lightest is 0.
 */
import { growIntegers, growReals } from "@zerogap/sparse/internal";
import type { LinearForm } from "../linear-form.js";

const NONE = -1;

export class ChoiceKnapsack {
  groups = 0;
  capacity = 0;
  /** Group g has the options from `start[g]` to before `start[g + 1]`. */
  start: Int32Array = new Int32Array(1);
  /** By option. */
  weight: Float64Array = new Float64Array(0);
  /** By option: its share of its group at the point. */
  level: Float64Array = new Float64Array(0);
  private column: Int32Array = new Int32Array(0);
  private options = 0;

  begin(capacity: number, columns: number): void {
    this.capacity = capacity;
    this.groups = this.options = 0;
    this.start = growIntegers(this.start, columns + 1);
    this.column = growIntegers(this.column, 2 * columns);
    this.weight = growReals(this.weight, 2 * columns);
    this.level = growReals(this.level, 2 * columns);
  }

  addOption(column: number, weight: number, level: number): void {
    this.column[this.options] = column;
    this.weight[this.options] = weight;
    this.level[this.options++] = level;
  }

  /** Makes a group of the options added since the last one. It is `exhaustive` if one of its columns must be 1. */
  endGroup(exhaustive: boolean): void {
    const { weight, level } = this;
    const first = this.start[this.groups];
    let unused = 1;
    let lightest = exhaustive ? Infinity : 0;
    for (let o = first; o < this.options; o++) {
      unused -= level[o];
      lightest = Math.min(lightest, weight[o]);
    }
    if (!exhaustive) this.addOption(NONE, 0, unused);
    for (let o = first; o < this.options; o++) weight[o] -= lightest;
    this.capacity -= lightest;
    this.start[++this.groups] = this.options;
  }

  /** Writes (the sum of the chosen options' profits) - rightSide in the columns. */
  restore(profit: Int32Array, rightSide: number, form: LinearForm): void {
    const { start, column } = this;
    form.addConstant(-rightSide);
    for (let g = 0; g < this.groups; g++) {
      const last = start[g + 1] - 1;
      const profitOfNone = column[last] === NONE ? profit[last] : 0;
      form.addConstant(profitOfNone);
      for (let o = start[g]; o <= last; o++) {
        if (profit[o] !== profitOfNone) form.add(column[o], profit[o] - profitOfNone);
      }
    }
  }
}
