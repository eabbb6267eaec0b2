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
import type { ResidentForm } from "../resident-form.js";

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

  constructor(
    private readonly form: ResidentForm,
    bounds: Bounds,
  ) {
    this.x = form.newVector();
    this.t = form.space.reals(bounds.sign.length);
    this.y = form.space.reals(form.matrix.rows);
    this.z = form.space.reals(bounds.sign.length);
  }

  copy(other: PrimalDual): void {
    this.x.set(other.x);
    this.t.set(other.t);
    this.y.set(other.y);
    this.z.set(other.z);
  }

  move(direction: PrimalDual, primalStep: number, dualStep: number): void {
    const { form } = this;
    form.addMultiple(this.x, primalStep, direction.x);
    form.addMultiple(this.t, primalStep, direction.t);
    form.addMultiple(this.y, dualStep, direction.y);
    form.addMultiple(this.z, dualStep, direction.z);
  }
}

export function listBounds({ lower, upper, space }: ResidentForm): Bounds {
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
  return {
    variable: space.copyIntegers(variable.subarray(0, count)),
    sign: space.copyReals(sign.subarray(0, count)),
    value: space.copyReals(value.subarray(0, count)),
  };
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
    private readonly form: ResidentForm,
    private readonly list: Bounds,
  ) {
    this.rows = form.space.reals(form.matrix.rows);
    this.bounds = form.space.reals(list.sign.length);
    this.duals = form.newVector();
  }

  measure({ x, t, y, z }: PrimalDual): void {
    const { form, rows, bounds, duals } = this;
    const { kernels, matrix, cost } = form;
    const { variable, sign, value } = this.list;
    rows.set(x.subarray(matrix.columns));
    form.addTransposedProduct(rows, -1, form.byRows, x);
    duals.set(cost);
    form.addTransposedProduct(duals, -1, matrix, y);
    this.dualObjective = kernels.measureLogicals(matrix.columns, matrix.rows, form.lower, form.upper, y, duals);
    this.dualObjective += kernels.measureBounds(t.length, variable, sign, value, x, t, z, bounds, duals);
    this.primalObjective = form.dot(cost, x);
    this.primal = Math.max(form.largestMagnitude(rows), form.largestMagnitude(bounds));
    this.dual = form.largestMagnitude(duals);
    this.mu = form.dot(t, z) / Math.max(1, t.length);
  }
}
