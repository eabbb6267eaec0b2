/**
 * The Newton direction that removes the residuals and changes each product t z by a given amount r:
 *
 *     dt = sign dx + the bound's residual,      dz = (r - z dt) / t.
 *
 * Putting these into the dual conditions leaves  a_v' dy - D_v dx_v = f_v,  with D_v the sum of z / t over the
 * variable's bounds. A logical has a_v = -e_i, so it is eliminated too, and leaves E_i = 1 / D_v on its row.
 */
import type { Accuracy, AugmentedSystem } from "../newton/augmented-system.js";
import type { StandardForm } from "../standard-form.js";
import type { Bounds, PrimalDual, Residuals } from "./iterate.js";

/**
 * A variable at distance t from its bound has D = mu / t^2. A free one has none, so the factor gets a stand-in that
 * shrinks with mu, and with the size of the free variables. Refinement removes its effect.
 */
const FREE_WEIGHT_PER_MU = 1e-2;
const LARGEST_FREE_WEIGHT = 1e-4;

export class NewtonDirection {
  private readonly f: Float64Array;
  private readonly rightHandSide: Float64Array;
  private readonly solution: Float64Array;

  constructor(
    private readonly form: StandardForm,
    private readonly bounds: Bounds,
    private readonly system: AugmentedSystem,
    private readonly point: PrimalDual,
    private readonly residuals: Residuals,
  ) {
    this.f = new Float64Array(form.cost.length);
    this.rightHandSide = new Float64Array(form.cost.length);
    this.solution = new Float64Array(form.cost.length);
  }

  /** Factors the system at the current point. Returns false if the budget ran out. */
  factorize(): boolean {
    const { diagonal } = this.system;
    const { variable } = this.bounds;
    const { t, z, x } = this.point;
    const n = this.form.matrix.columns;
    diagonal.fill(0);
    for (let b = 0; b < t.length; b++) diagonal[variable[b]] += z[b] / t[b];
    for (let v = n; v < diagonal.length; v++) if (diagonal[v] > 0) diagonal[v] = 1 / diagonal[v];
    let largestFree = 1;
    for (let j = 0; j < n; j++) if (diagonal[j] === 0) largestFree = Math.max(largestFree, Math.abs(x[j]));
    return this.system.factorize(Math.min(LARGEST_FREE_WEIGHT, (FREE_WEIGHT_PER_MU * this.residuals.mu) / largestFree));
  }

  compute(change: Float64Array, direction: PrimalDual, accuracy: Accuracy): void {
    this.eliminateBounds(change);
    this.eliminateLogicals();
    this.system.solve(this.rightHandSide, this.solution, accuracy);
    this.recoverLogicals(direction);
    this.recoverBounds(change, direction);
  }

  private eliminateBounds(change: Float64Array): void {
    const { variable, sign } = this.bounds;
    const { t, z } = this.point;
    const { bounds, duals } = this.residuals;
    const { f } = this;
    f.set(duals);
    for (let b = 0; b < t.length; b++) f[variable[b]] -= (sign[b] * (change[b] - z[b] * bounds[b])) / t[b];
  }

  private eliminateLogicals(): void {
    const { f, rightHandSide } = this;
    const { diagonal } = this.system;
    const { rows } = this.residuals;
    rightHandSide.set(f);
    for (let i = 0, v = f.length - rows.length; i < rows.length; i++, v++)
      rightHandSide[v] = rows[i] - diagonal[v] * f[v];
  }

  private recoverLogicals({ x: dx, y: dy }: PrimalDual): void {
    const { f, solution } = this;
    const { diagonal } = this.system;
    dx.set(solution);
    for (let i = 0, v = f.length - dy.length; i < dy.length; i++, v++) {
      dy[i] = solution[v];
      dx[v] = -diagonal[v] * (f[v] + dy[i]);
    }
  }

  private recoverBounds(change: Float64Array, { x: dx, t: dt, z: dz }: PrimalDual): void {
    const { variable, sign } = this.bounds;
    const { t, z } = this.point;
    const { bounds } = this.residuals;
    for (let b = 0; b < t.length; b++) {
      dt[b] = sign[b] * dx[variable[b]] + bounds[b];
      dz[b] = (change[b] - z[b] * dt[b]) / t[b];
    }
  }
}
