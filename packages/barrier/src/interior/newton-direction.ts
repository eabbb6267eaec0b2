/**
 * The Newton direction that removes the residuals and changes each product t z by a given amount r:
 *
 *     dt = sign dx + the bound's residual,      dz = (r - z dt) / t.
 *
 * Putting these into the dual conditions leaves  a_v' dy - D_v dx_v = f_v,  with D_v the sum of z / t over the
 * variable's bounds. A logical has a_v = -e_i, so it is eliminated too, and leaves E_i = 1 / D_v on its row.
 */
import type { Accuracy, AugmentedSystem } from "../newton/augmented-system.js";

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

  constructor(
    private readonly system: AugmentedSystem,
    private readonly bounds: Bounds,
    private readonly point: PrimalDual,
    private readonly residuals: Residuals,
  ) {
    this.f = system.form.newVector();
    this.rightHandSide = system.form.newVector();
  }

  /** Factors the system at the current point. Returns false if the budget ran out. */
  factorize(): boolean {
    const { diagonal, form } = this.system;
    const { columns: n, rows: m } = form.matrix;
    const { x, t, z } = this.point;
    const largestFree = form.kernels.fillDiagonal(n, m, t.length, this.bounds.variable, x, t, z, diagonal.fill(0));
    return this.system.factorize(Math.min(LARGEST_FREE_WEIGHT, (FREE_WEIGHT_PER_MU * this.residuals.mu) / largestFree));
  }

  compute(change: Float64Array, { x: dx, t: dt, y: dy, z: dz }: PrimalDual, accuracy: Accuracy): void {
    const { f, rightHandSide, residuals, system } = this;
    const { kernels, matrix } = system.form;
    const { columns: n, rows: m } = matrix;
    const { variable, sign } = this.bounds;
    const { t, z } = this.point;
    f.set(residuals.duals);
    kernels.eliminateBounds(t.length, variable, sign, t, z, residuals.bounds, change, f);
    rightHandSide.set(f);
    kernels.eliminateLogicals(n, m, system.diagonal, f, residuals.rows, rightHandSide);
    system.solve(rightHandSide, dx, accuracy);
    kernels.recoverLogicals(n, m, system.diagonal, f, dx, dy);
    kernels.recoverBounds(t.length, variable, sign, t, z, residuals.bounds, change, dx, dt, dz);
  }
}
