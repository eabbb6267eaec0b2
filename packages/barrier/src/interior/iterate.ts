/**
 * A point of the primal-dual method, and how far it is from optimal. Each finite bound b of a variable v that is not
 * fixed has a sign (+1 lower, -1 upper), a slack t > 0 and a dual z > 0. With a_v the variable's column, optimal means
 *
 *     rows:    s - A x = 0
 *     bounds:  sign (x_v - bound) - t = 0
 *     duals:   c_v - a_v' y - the sum over its bounds of sign z = 0
 *
 * and t z = 0. The left sides are the residuals. The logical of an equation is fixed, and has no dual condition.
 */
import type { StandardForm } from "../standard-form.js";
import { addMultiple, addTransposedProduct, dot, largestMagnitude } from "../vectors.js";

export interface Bounds {
  readonly variable: Int32Array;
  readonly sign: Float64Array;
  readonly value: Float64Array;
}

/** A point, or a direction. */
export class PrimalDual {
  readonly x: Float64Array;
  readonly t: Float64Array;
  readonly y: Float64Array;
  readonly z: Float64Array;

  constructor(form: StandardForm, bounds: Bounds) {
    this.x = new Float64Array(form.cost.length);
    this.t = new Float64Array(bounds.sign.length);
    this.y = new Float64Array(form.matrix.rows);
    this.z = new Float64Array(bounds.sign.length);
  }

  copy(other: PrimalDual): void {
    this.x.set(other.x);
    this.t.set(other.t);
    this.y.set(other.y);
    this.z.set(other.z);
  }

  move(direction: PrimalDual, primalStep: number, dualStep: number): void {
    addMultiple(this.x, primalStep, direction.x);
    addMultiple(this.t, primalStep, direction.t);
    addMultiple(this.y, dualStep, direction.y);
    addMultiple(this.z, dualStep, direction.z);
  }
}

export function listBounds({ lower, upper }: StandardForm): Bounds {
  const variable = new Int32Array(2 * lower.length);
  const sign = new Float64Array(variable.length);
  const value = new Float64Array(variable.length);
  let count = 0;
  for (let v = 0; v < lower.length; v++) {
    if (lower[v] === upper[v]) continue;
    for (let side = 1; side >= -1; side -= 2) {
      variable[count] = v;
      sign[count] = side;
      value[count] = side > 0 ? lower[v] : upper[v];
      if (Number.isFinite(value[count])) count++;
    }
  }
  return { variable: variable.slice(0, count), sign: sign.slice(0, count), value: value.slice(0, count) };
}

export class Residuals {
  readonly rows: Float64Array;
  readonly bounds: Float64Array;
  readonly duals: Float64Array;
  /** The largest residual of the rows and bounds, and of the duals. */
  primal = NaN;
  dual = NaN;
  primalObjective = NaN;
  dualObjective = NaN;
  /** The mean of t z. */
  mu = NaN;

  constructor(
    private readonly form: StandardForm,
    private readonly list: Bounds,
  ) {
    this.rows = new Float64Array(form.matrix.rows);
    this.bounds = new Float64Array(list.sign.length);
    this.duals = new Float64Array(form.cost.length);
  }

  measure(point: PrimalDual): void {
    const { matrix, byRows, cost } = this.form;
    this.rows.set(point.x.subarray(matrix.columns));
    addTransposedProduct(this.rows, -1, byRows, point.x);
    this.duals.set(cost);
    addTransposedProduct(this.duals, -1, matrix, point.y);
    this.dualObjective = this.measureLogicals(point.y) + this.measureBounds(point);
    this.primalObjective = dot(cost, point.x);
    this.primal = Math.max(largestMagnitude(this.rows), largestMagnitude(this.bounds));
    this.dual = largestMagnitude(this.duals);
    this.mu = dot(point.t, point.z) / Math.max(1, point.t.length);
  }

  /** Returns the equations' part of the dual objective. */
  private measureLogicals(y: Float64Array): number {
    const { lower, upper, matrix } = this.form;
    let objective = 0;
    for (let i = 0, v = matrix.columns; i < y.length; i++, v++) {
      if (lower[v] === upper[v]) objective += lower[v] * y[i];
      else this.duals[v] = y[i];
    }
    return objective;
  }

  /** Returns the bounds' part of the dual objective. */
  private measureBounds({ x, t, z }: PrimalDual): number {
    const { variable, sign, value } = this.list;
    const { bounds, duals } = this;
    let objective = 0;
    for (let b = 0; b < t.length; b++) {
      // A distant bound's residual is rounding error that says nothing about feasibility.
      const residual = sign[b] * (x[variable[b]] - value[b]) - t[b];
      bounds[b] = Math.abs(residual) > 4 * Number.EPSILON * t[b] ? residual : 0;
      duals[variable[b]] -= sign[b] * z[b];
      objective += sign[b] * value[b] * z[b];
    }
    return objective;
  }
}
