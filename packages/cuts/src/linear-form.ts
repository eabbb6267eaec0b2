import { additionError, ZERO_TOLERANCE } from "@zerogap/model/internal";
import { growIntegers, growReals } from "@zerogap/sparse/internal";
import type { Relaxation } from "./relaxation.js";

/** Stands in for a coefficient that cancelled, so that "nonzero" and "listed" stay the same thing. */
const CANCELLED = 1e-100;

/**
 * A sum of terms over the variables of a `Relaxation`, plus a constant. A coefficient that cancels to within rounding
 * becomes zero, and the constant is a compensated sum.
 */
export class LinearForm {
  /** By variable. */
  value: Float64Array = new Float64Array(0);
  /** The variables that have a term. */
  index: Int32Array = new Int32Array(0);
  count = 0;
  private constantHigh = 0;
  private constantLow = 0;

  get constant(): number {
    return this.constantHigh + this.constantLow;
  }

  /** Empties the form, and makes room for the relaxation's variables. */
  reset({ columns, rows }: Relaxation): void {
    const { value, index, count } = this;
    for (let k = 0; k < count; k++) value[index[k]] = 0;
    this.count = 0;
    this.constantHigh = this.constantLow = 0;
    if (value.length >= columns + rows) return;
    this.value = growReals(value, columns + rows);
    this.index = growIntegers(index, columns + rows);
  }

  add(variable: number, amount: number): void {
    const old = this.value[variable];
    if (old === 0) this.index[this.count++] = variable;
    const sum = old + amount;
    this.value[variable] = Math.abs(sum) <= ZERO_TOLERANCE * Math.abs(old) ? CANCELLED : sum;
  }

  addConstant(amount: number): void {
    const sum = this.constantHigh + amount;
    this.constantLow += additionError(this.constantHigh, amount, sum);
    this.constantHigh = sum;
  }

  /** Adds weight * a_i x. */
  addRow({ start, index, value }: Relaxation, i: number, weight: number): void {
    for (let k = start[i], end = start[i + 1]; k < end; k++) this.add(index[k], weight * value[k]);
  }

  /** Adds weight * (a_i x - r_i), which is zero. */
  addEquation(relaxation: Relaxation, i: number, weight: number): void {
    this.addRow(relaxation, i, weight);
    this.add(relaxation.columns + i, -weight);
  }

  /** The size of the largest number that went into the form or its value at the point. Rounding errors scale with it. */
  magnitude({ columns, point, rowScale }: Relaxation): number {
    const { value, index, count } = this;
    let largest = Math.abs(this.constant);
    for (let k = 0; k < count; k++) {
      const variable = index[k];
      const size = Math.max(Math.abs(point[variable]), variable < columns ? 1 : rowScale[variable - columns]);
      largest = Math.max(largest, Math.abs(value[variable]) * size);
    }
    return largest;
  }

  /** Unlists the terms that cancelled. */
  compact(): void {
    const { value, index, count } = this;
    let kept = 0;
    for (let k = 0; k < count; k++) {
      const variable = index[k];
      if (Math.abs(value[variable]) > CANCELLED) index[kept++] = variable;
      else value[variable] = 0;
    }
    this.count = kept;
  }
}
