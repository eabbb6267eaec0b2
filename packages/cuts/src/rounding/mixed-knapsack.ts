/**
 * Bound substitution. An inequality over bounded variables is relaxed to the mixed knapsack
 *
 *     sum of weight[k] z_k <= capacity + s,    z_k whole in [0, range[k]],    s >= 0.
 *
 * Each continuous variable is replaced by its distance from its nearest bound, which may be a variable bound and then
 * brings an integer column in. Distances with a positive coefficient are dropped, and the others add up to s. Each
 * integer variable is measured from its nearer bound.
 */
import { CompensatedSum, outward, roundingError } from "@zerogap/model/internal";
import { LinearForm } from "../linear-form.js";
import type { Relaxation } from "../relaxation.js";
import { AT_BOUND, RESOLUTION } from "../tolerances.js";
import type { VariableBounds } from "../variable-bounds.js";

export class MixedKnapsack {
  /** The number of integer terms. */
  count = 0;
  weight = new Float64Array(0);
  range = new Float64Array(0);
  /** The value of z_k at the point. */
  level = new Float64Array(0);
  capacity = 0;
  /** A weight or an excess below this may be mostly rounding error. */
  resolution = 0;
  /** The value of s at the point. */
  surplus = 0;
  /** The squared norm of the terms of s that are not zero at the point. */
  surplusNorm = 0;
  /** The number of terms of s. */
  surplusCount = 0;
  /** Whether some z_k is fractional at the point. If none is, no cut can be violated. */
  hasFraction = false;
  private variable = new Int32Array(0);
  /** 1 if z = x - lower, -1 if z = upper - x. */
  private direction = new Int32Array(0);
  private surplusVariable = new Int32Array(0);
  private surplusWeight = new Float64Array(0);
  /** The integer column of the term's variable bound, or -1 for a simple bound. */
  private surplusControl = new Int32Array(0);
  private readonly integerPart = new LinearForm();
  private readonly sum = new CompensatedSum();

  constructor(
    private readonly relaxation: Relaxation,
    private readonly bounds: VariableBounds,
  ) {}

  /** Relaxes sign * form <= 0. False if a variable has no bound. */
  load(form: LinearForm, sign: number): boolean {
    const { integerPart, relaxation, bounds } = this;
    const { columns, lower, upper, integer } = relaxation;
    this.reserve(2 * form.count);
    const magnitude = form.magnitude(relaxation);
    this.resolution = RESOLUTION * magnitude;
    integerPart.reset(relaxation);
    integerPart.addConstant(sign * form.constant);
    this.surplus = this.surplusNorm = this.surplusCount = 0;
    for (let k = 0; k < form.count; k++) {
      const variable = form.index[k];
      const a = sign * form.value[variable];
      if (lower[variable] === upper[variable]) integerPart.addConstant(a * lower[variable]);
      else if (integer[variable] === 1 && !(variable < columns && bounds.isHeldByControl(variable)))
        integerPart.add(variable, a);
      else if (!this.substituteContinuous(variable, a)) return false;
    }
    integerPart.compact();
    return this.shiftIntegers(magnitude);
  }

  /** Replaces z_k by range[k] - z_k. */
  complement(k: number): void {
    this.capacity -= this.weight[k] * this.range[k];
    this.weight[k] = -this.weight[k];
    this.level[k] = this.range[k] - this.level[k];
    this.direction[k] = -this.direction[k];
  }

  /** Writes sum of coefficient[k] z_k - surplusFactor * s - rightSide in the relaxation's variables. */
  restore(coefficient: Float64Array, surplusFactor: number, rightSide: number, form: LinearForm): void {
    const { lower, upper } = this.relaxation;
    form.addConstant(-rightSide);
    for (let k = 0; k < this.count; k++) {
      if (coefficient[k] === 0) continue;
      const variable = this.variable[k];
      const a = coefficient[k] * this.direction[k];
      form.add(variable, a);
      form.addConstant(-a * (this.direction[k] > 0 ? lower[variable] : upper[variable]));
    }
    for (let k = 0; k < this.surplusCount; k++) {
      const variable = this.surplusVariable[k];
      const a = surplusFactor * this.surplusWeight[k];
      form.add(variable, a);
      // The distance has a negative coefficient, so a > 0 means that it is measured from above.
      this.addBound(form, variable, -a, a > 0, this.surplusControl[k]);
    }
  }

  private substituteContinuous(variable: number, a: number): boolean {
    const { columns, lower, upper, point } = this.relaxation;
    const { below, above } = this.bounds;
    const isColumn = variable < columns;
    const simpleBelow = point[variable] - lower[variable];
    const simpleAbove = upper[variable] - point[variable];
    const fromBelow = isColumn ? below.distance[variable] : simpleBelow;
    const fromAbove = isColumn ? above.distance[variable] : simpleAbove;
    if (fromBelow === Infinity && fromAbove === Infinity) return false;
    // On a tie, take the side on which the distance drops out.
    const useAbove = Math.abs(fromAbove - fromBelow) <= AT_BOUND ? a < 0 : fromAbove < fromBelow;
    const distance = useAbove ? fromAbove : fromBelow;
    const stays = useAbove === a > 0;
    let control = isColumn ? (useAbove ? above : below).control[variable] : -1;
    if (stays && (useAbove ? simpleAbove : simpleBelow) <= distance + AT_BOUND) control = -1;
    this.addBound(this.integerPart, variable, a, useAbove, control);
    if (!stays) return true;
    this.surplusVariable[this.surplusCount] = variable;
    this.surplusControl[this.surplusCount] = control;
    this.surplusWeight[this.surplusCount++] = a;
    if (distance > AT_BOUND) this.surplusNorm += a * a;
    this.surplus += Math.abs(a) * distance;
    return true;
  }

  /** Adds `a` times a bound of the variable. */
  private addBound(form: LinearForm, variable: number, a: number, useAbove: boolean, control: number): void {
    if (control < 0) {
      form.addConstant(a * (useAbove ? this.relaxation.upper : this.relaxation.lower)[variable]);
      return;
    }
    const side = useAbove ? this.bounds.above : this.bounds.below;
    form.add(control, a * side.slope[variable]);
    form.addConstant(a * side.constant[variable]);
  }

  private shiftIntegers(magnitude: number): boolean {
    const { integerPart, sum } = this;
    const { lower, upper, point } = this.relaxation;
    sum.reset(-integerPart.constant);
    this.count = integerPart.count;
    this.hasFraction = false;
    for (let k = 0; k < integerPart.count; k++) {
      const variable = integerPart.index[k];
      const a = integerPart.value[variable];
      const fromBelow = point[variable] - lower[variable];
      const fromAbove = upper[variable] - point[variable];
      const useAbove = fromAbove < fromBelow;
      const level = useAbove ? fromAbove : fromBelow;
      if (level === Infinity) return false;
      sum.add(-a * (useAbove ? upper[variable] : lower[variable]));
      this.variable[k] = variable;
      this.direction[k] = useAbove ? -1 : 1;
      this.weight[k] = useAbove ? -a : a;
      this.level[k] = level;
      this.range[k] = upper[variable] - lower[variable];
      if (Math.abs(level - Math.round(level)) > AT_BOUND) this.hasFraction = true;
    }
    // The rounding functions jump where the capacity is a multiple of a weight, so it must not come out too small.
    this.capacity = outward(sum.value, roundingError(magnitude));
    return true;
  }

  private reserve(terms: number): void {
    if (terms <= this.weight.length) return;
    const size = 2 * terms;
    this.weight = new Float64Array(size);
    this.range = new Float64Array(size);
    this.level = new Float64Array(size);
    this.variable = new Int32Array(size);
    this.direction = new Int32Array(size);
    this.surplusVariable = new Int32Array(size);
    this.surplusWeight = new Float64Array(size);
    this.surplusControl = new Int32Array(size);
  }
}
