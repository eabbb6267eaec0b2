/** The infeasible primal-dual interior point method's loop. */
import type { Budget } from "@zerogap/model";
import type { AugmentedSystem } from "../newton/augmented-system.js";
import { factorWork, solveWork, type SystemPlan } from "../newton/system-plan.js";
import { originalObjective } from "../standard-form.js";
import { Convergence } from "./convergence.js";
import { type Bounds, listBounds, PrimalDual, Residuals } from "./iterate.js";
import { NewtonDirection } from "./newton-direction.js";
import { PredictorCorrector } from "./predictor-corrector.js";
import { findStartingPoint } from "./starting-point.js";

/** Where the interior point method stands after one iteration. */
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

export type InteriorStatus = "converged" | "failed" | "stopped";

const MOST_CORRECTORS = 6;

export class InteriorPoint {
  iterations = 0;
  readonly bounds: Bounds;
  /** The point with the least error so far. */
  readonly best: PrimalDual;
  readonly convergence: Convergence;
  private readonly point: PrimalDual;
  private readonly residuals: Residuals;
  private readonly newton: NewtonDirection;
  private readonly stepper: PredictorCorrector;
  private started = false;

  constructor(
    private readonly system: AugmentedSystem,
    plan: SystemPlan,
    private readonly budget: Budget,
    private readonly onIteration?: (iteration: BarrierIteration) => void,
  ) {
    const { form } = system;
    const bounds = (this.bounds = listBounds(form));
    this.point = new PrimalDual(form, bounds);
    this.best = new PrimalDual(form, bounds);
    this.residuals = new Residuals(form, bounds);
    this.convergence = new Convergence(form, this.point, this.residuals);
    this.newton = new NewtonDirection(system, bounds, this.point, this.residuals);
    // A corrector costs one solve, and may save part of a factorisation.
    const correctors = Math.min(MOST_CORRECTORS, Math.floor(Math.log2(1 + factorWork(plan) / solveWork(plan))));
    this.stepper = new PredictorCorrector(form, bounds, this.newton, this.point, correctors);
  }

  /** Iterates until the error is at most `tolerance`. May be called again with a smaller one. */
  run(tolerance: number): InteriorStatus {
    const { convergence } = this;
    if (!this.started) {
      if (!findStartingPoint(this.system, this.bounds, this.point)) return "stopped";
      this.started = true;
      this.evaluate();
    }
    while (convergence.leastError > tolerance) {
      if (convergence.diverges() || convergence.stalls()) return "failed";
      if (!this.newton.factorize()) return "stopped";
      this.stepper.step(this.residuals.mu, convergence.accuracy(tolerance));
      if (this.budget.stopReason()) return "stopped";
      this.iterations++;
      this.evaluate();
    }
    return "converged";
  }

  private evaluate(): void {
    const { residuals, convergence } = this;
    const form = this.system.form.source;
    residuals.measure(this.point);
    this.budget.spend(2 * form.matrix.index.length + 20 * form.cost.length);
    if (convergence.record()) this.best.copy(this.point);
    this.onIteration?.({
      iteration: this.iterations,
      primalObjective: originalObjective(form, residuals.primalObjective),
      dualObjective: originalObjective(form, residuals.dualObjective),
      primalInfeasibility: convergence.primalInfeasibility,
      dualInfeasibility: convergence.dualInfeasibility,
    });
  }
}
