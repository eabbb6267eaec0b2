/**
 * One step of Mehrotra's predictor-corrector method. The predictor aims at t z = 0; how far it gets sets the target
 * sigma mu, and its second-order term dt dz is corrected for. Gondzio's correctors then aim at a longer step, by moving
 * the products that would be far from the target there back towards it.
 */
import type { Accuracy } from "../newton/augmented-system.js";
import type { Kernels } from "../kernels/space.js";
import type { ResidentForm } from "../resident-form.js";
import { type Bounds, PrimalDual } from "./iterate.js";
import type { NewtonDirection } from "./newton-direction.js";

/** Products within this factor of the target are central enough. */
const CENTRAL_FACTOR = 10;
/** A corrector aims at a step this much longer, and another follows if it gains this share of that. */
const ASPIRATION = 0.3;
const ACCEPTED_SHARE = 0.1;
/** The step goes at least this share of the way to the boundary, and at most that. */
const SHORTEST_SHARE = 0.95;
const LONGEST_SHARE = 0.99999;
/** The product that blocks the step is left at this share of the mean. */
const BLOCKING_SHARE = 0.05;
/** Steps this long leave a corrector too little to gain. */
const LONG_STEP = 0.9;
/** The predictor only sets the target, so its residuals may be this many times larger. */
const PREDICTOR_LAXITY = 1e3;

/** A direction, and how far it can be followed before a slack, or a dual, reaches zero. */
class Move {
  primalStep = NaN;
  dualStep = NaN;
  primalBlocker = -1;
  dualBlocker = -1;

  constructor(readonly direction: PrimalDual) {}

  measure({ t, z }: PrimalDual, kernels: Kernels): void {
    const { t: dt, z: dz } = this.direction;
    this.primalBlocker = kernels.findBlocker(t.length, t, dt);
    this.dualBlocker = kernels.findBlocker(z.length, z, dz);
    this.primalStep = this.primalBlocker < 0 ? 1 : -t[this.primalBlocker] / dt[this.primalBlocker];
    this.dualStep = this.dualBlocker < 0 ? 1 : -z[this.dualBlocker] / dz[this.dualBlocker];
  }
}

export class PredictorCorrector {
  private readonly kernels: Kernels;
  private move: Move;
  private trial: Move;
  /** The change that the direction makes to each product t z. */
  private readonly change: Float64Array;

  constructor(
    form: ResidentForm,
    bounds: Bounds,
    private readonly newton: NewtonDirection,
    private readonly point: PrimalDual,
    private readonly correctors: number,
  ) {
    this.move = new Move(new PrimalDual(form, bounds));
    this.trial = new Move(new PrimalDual(form, bounds));
    this.change = form.space.reals(point.t.length);
    this.kernels = form.kernels;
  }

  /** Moves the point, whose system has been factored and whose products have the mean `mu`. */
  step(mu: number, accuracy: Accuracy): void {
    const { kernels, change, point } = this;
    const predictor = this.move.direction;
    kernels.aimProducts(change.length, point.t, point.z, 0, change.fill(0));
    this.solveFor(this.move, { primal: PREDICTOR_LAXITY * accuracy.primal, dual: PREDICTOR_LAXITY * accuracy.dual });
    const target = mu === 0 ? 0 : mu * Math.min(1, this.meanProductAfter(this.move) / mu) ** 3;
    kernels.aimProducts(change.length, predictor.t, predictor.z, target, change);
    this.solveFor(this.move, accuracy);
    for (let k = 0; k < this.correctors; k++) if (!this.correctCentrality(target, accuracy)) break;
    this.advance();
  }

  private solveFor(move: Move, accuracy: Accuracy): void {
    this.newton.compute(this.change, move.direction, accuracy);
    move.measure(this.point, this.kernels);
  }

  /** Returns whether another corrector is worth trying. */
  private correctCentrality(target: number, accuracy: Accuracy): boolean {
    const { move, trial, change } = this;
    if (Math.min(move.primalStep, move.dualStep) > LONG_STEP) return false;
    const { t, z } = this.point;
    const { t: dt, z: dz } = move.direction;
    const primalAim = Math.min(1, move.primalStep + ASPIRATION);
    const dualAim = Math.min(1, move.dualStep + ASPIRATION);
    const low = target / CENTRAL_FACTOR;
    const high = target * CENTRAL_FACTOR;
    this.kernels.centerProducts(t.length, t, z, dt, dz, primalAim, dualAim, low, high, change);
    this.solveFor(trial, accuracy);
    const gain = trial.primalStep + trial.dualStep - move.primalStep - move.dualStep;
    if (!(gain > 0)) return false;
    this.move = trial;
    this.trial = move;
    return gain > ACCEPTED_SHARE * ASPIRATION;
  }

  /** Mehrotra's step lengths, which stop short of the boundary by as little as keeps the blocking products central. */
  private advance(): void {
    const { t, z } = this.point;
    const { direction, primalStep, dualStep, primalBlocker: p, dualBlocker: d } = this.move;
    const product = BLOCKING_SHARE * this.meanProductAfter(this.move);
    const primalShare = shareOfStep(p < 0 ? 0 : product / (t[p] * (z[p] + dualStep * direction.z[p])));
    const dualShare = shareOfStep(d < 0 ? 0 : product / (z[d] * (t[d] + primalStep * direction.t[d])));
    this.point.move(direction, primalShare * primalStep, dualShare * dualStep);
  }

  private meanProductAfter({ direction, primalStep, dualStep }: Move): number {
    const { t, z } = this.point;
    const sum = this.kernels.sumProductsAfter(t.length, t, z, direction.t, direction.z, primalStep, dualStep);
    return Math.max(0, sum) / Math.max(1, t.length);
  }
}

/** The share of the way to go so that the blocking entry keeps `remainder` of its value. */
function shareOfStep(remainder: number): number {
  return remainder >= 0 ? Math.min(LONGEST_SHARE, Math.max(SHORTEST_SHARE, 1 - remainder)) : SHORTEST_SHARE;
}
