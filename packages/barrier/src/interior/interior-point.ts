/** The infeasible primal-dual interior point method: its loop, and when to end it. */
import type { Budget } from "@zerogap/model";
import type { Accuracy, AugmentedSystem } from "../newton/augmented-system.js";
import { factorWork, solveWork, type SystemPlan } from "../newton/system-plan.js";
import { originalObjective, type StandardForm } from "../standard-form.js";
import { largestMagnitude } from "../vectors.js";
import { type Bounds, listBounds, PrimalDual, Residuals } from "./iterate.js";
import { NewtonDirection } from "./newton-direction.js";
import { PredictorCorrector } from "./predictor-corrector.js";
import { findStartingPoint } from "./starting-point.js";

export interface BarrierIteration {
  /** 0 is the starting point. */
  readonly iteration: number;
  /** Both in the problem's own sense. They bound the optimum only once the infeasibilities are gone. */
  readonly primalObjective: number;
  readonly dualObjective: number;
  /** The largest residuals of the scaled problem, relative to the size of its bounds and of its costs. */
  readonly primalInfeasibility: number;
  readonly dualInfeasibility: number;
}

/** "diverged" suggests that the problem is infeasible or unbounded, but proves nothing. */
export type InteriorStatus = "converged" | "stalled" | "diverged" | "stopped";

const MOST_ITERATIONS = 400;
/** The method has stalled when no measure of error falls by a tenth in this many iterations. */
const PATIENCE = 12;
const PATIENCE_NEAR_OPTIMUM = 4;
const NEAR_OPTIMUM = 1e-6;
/** The iterates prove that any feasible point, or any feasible dual, is this many times the size of the data. */
const DIVERGENCE = 1e7;
/** A direction may leave this share of the present residual. */
const RESIDUAL_SHARE = 1e-2;
const MOST_CORRECTORS = 6;
const LEAST_CORRECTORS = 1;

export class InteriorPoint {
  iterations = 0;
  readonly bounds: Bounds;
  /** The point with the least error so far, which is the largest of its relative residuals and gap. */
  readonly best: PrimalDual;
  bestError = Infinity;
  private readonly point: PrimalDual;
  private readonly residuals: Residuals;
  private readonly newton: NewtonDirection;
  private readonly stepper: PredictorCorrector;
  private readonly valueSize: number;
  private readonly priceSize: number;
  /** The least error, primal residual, dual residual and mu that counted as progress. */
  private readonly records = new Float64Array(4).fill(Infinity);
  private lastProgress = 0;
  private started = false;

  constructor(
    private readonly form: StandardForm,
    plan: SystemPlan,
    private readonly system: AugmentedSystem,
    private readonly budget: Budget,
    private readonly onIteration?: (iteration: BarrierIteration) => void,
  ) {
    const bounds = (this.bounds = listBounds(form));
    this.point = new PrimalDual(form, bounds);
    this.best = new PrimalDual(form, bounds);
    this.residuals = new Residuals(form, bounds);
    this.newton = new NewtonDirection(form, bounds, system, this.point, this.residuals);
    // A corrector costs one solve and may save part of a factorisation.
    const correctors = Math.min(
      MOST_CORRECTORS,
      LEAST_CORRECTORS + Math.floor(Math.log2(1 + factorWork(plan) / solveWork(plan))),
    );
    this.stepper = new PredictorCorrector(form, bounds, this.newton, this.point, correctors);
    this.valueSize = 1 + largestMagnitude(form.lower.map((lower, v) => Math.min(form.upper[v], Math.max(lower, 0))));
    this.priceSize = 1 + largestMagnitude(form.cost);
  }

  /** Iterates until the error is at most `tolerance`. May be called again with a smaller one. */
  run(tolerance: number): InteriorStatus {
    if (!this.started) {
      if (!findStartingPoint(this.form, this.bounds, this.system, this.point)) return "stopped";
      this.started = true;
      this.evaluate();
    }
    while (this.bestError > tolerance) {
      if (this.bestError > NEAR_OPTIMUM && this.diverges()) return "diverged";
      if (this.stalls()) return "stalled";
      if (!this.newton.factorize()) return "stopped";
      this.stepper.step(this.residuals.mu, this.accuracy(tolerance));
      if (this.budget.stopReason()) return "stopped";
      this.iterations++;
      this.evaluate();
    }
    return "converged";
  }

  private evaluate(): void {
    const { form, residuals, records } = this;
    residuals.measure(this.point);
    this.budget.spend(2 * form.matrix.index.length + 20 * form.cost.length);
    const primalObjective = originalObjective(form, residuals.primalObjective);
    const dualObjective = originalObjective(form, residuals.dualObjective);
    const primalInfeasibility = residuals.primal / this.primalSize();
    const dualInfeasibility = residuals.dual / this.priceSize;
    const gap = Math.abs(residuals.primalObjective - residuals.dualObjective) / this.objectiveSize();
    const error = Math.max(primalInfeasibility, dualInfeasibility, gap);
    if (error < this.bestError) {
      this.bestError = error;
      this.best.copy(this.point);
    }
    const measures =
      error < NEAR_OPTIMUM || this.bestError < NEAR_OPTIMUM
        ? [error]
        : [error, primalInfeasibility, dualInfeasibility, residuals.mu];
    measures.forEach((measure, k) => {
      if (!(measure < 0.9 * records[k]) || (k > 0 && measure < 1e-10)) return;
      records[k] = measure;
      this.lastProgress = this.iterations;
    });
    this.onIteration?.({
      iteration: this.iterations,
      primalObjective,
      dualObjective,
      primalInfeasibility,
      dualInfeasibility,
    });
  }

  /** Large values cannot meet their rows more exactly than their own rounding allows. */
  private primalSize(): number {
    return this.valueSize + 1e-4 * largestMagnitude(this.point.x);
  }

  /** What the gap is relative to: the objective, or one unit of the problem's or of this form's, whichever is less. */
  private objectiveSize(): number {
    const { valueUnit, priceUnit } = this.form;
    return Math.min(1, 1 / (valueUnit * priceUnit)) + Math.abs(this.residuals.primalObjective);
  }

  private accuracy(tolerance: number): Accuracy {
    const { primal, dual } = this.residuals;
    // A residual r shifts the objective by about y' r, or x' r.
    const shift = this.objectiveSize();
    const primalFloor = tolerance * Math.min(this.valueSize, shift / largestMagnitude(this.point.y));
    const dualFloor = tolerance * Math.min(this.priceSize, shift / largestMagnitude(this.point.x));
    const slack = Math.max(1, (1e-2 * Math.min(1, this.bestError)) / tolerance);
    return {
      primal: RESIDUAL_SHARE * Math.max(primal, slack * primalFloor),
      dual: RESIDUAL_SHARE * Math.max(dual, slack * dualFloor),
    };
  }

  /**
   * Every feasible x has  dual objective <= (c - dual residual)' x, so a dual objective far above the costs leaves only
   * huge x. Likewise a primal objective far below the bounds leaves only huge duals.
   */
  private diverges(): boolean {
    const { primal, dual, primalObjective, dualObjective } = this.residuals;
    const { valueSize, priceSize } = this;
    return (
      (dualObjective > DIVERGENCE * valueSize * (priceSize + dual) && dualObjective > 2 * primalObjective) ||
      (-primalObjective > DIVERGENCE * priceSize * (valueSize + primal) && primalObjective < 2 * dualObjective)
    );
  }

  private stalls(): boolean {
    const patience = this.bestError < NEAR_OPTIMUM ? PATIENCE_NEAR_OPTIMUM : PATIENCE;
    const { primal, dual, mu } = this.residuals;
    const broken = !Number.isFinite(primal + dual + mu);
    return broken || this.iterations >= MOST_ITERATIONS || this.iterations - this.lastProgress >= patience;
  }
}
