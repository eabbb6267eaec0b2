/**
 * Judges the iterates. The error of one is the largest of its relative primal residual, dual residual and duality gap.
 * Divergence suggests that the problem is infeasible or unbounded, but the proof is left to the simplex.
 */
import type { Accuracy } from "../newton/augmented-system.js";
import type { ResidentForm } from "../resident-form.js";
import { originalObjective } from "../standard-form.js";
import type { PrimalDual, Residuals } from "./iterate.js";

const MOST_ITERATIONS = 400;
/** Progress is a measure falling below this share of its record. The method stalls after so many iterations without. */
const PROGRESS_SHARE = 0.9;
const PATIENCE = 12;
/** Below this error only rounding holds the method up, and waiting does not help. */
const NEAR_OPTIMUM = 1e-6;
const PATIENCE_NEAR_OPTIMUM = 4;
/** A residual or mu this small is no longer what is missing, so its fall is no progress. */
const SETTLED = 1e-10;
/** The iterates diverge when they show that any feasible point, or any feasible dual, is this many times the data. */
const DIVERGENCE = 1e7;
/** A sum is no more exact than its largest term allows, so sizes count at least this share of that term. */
const CANCELLATION_SHARE = 1e-4;
/** A direction may leave this share of the present residual, or of what the tolerance permits. */
const RESIDUAL_SHARE = 0.1;
/** Far from the optimum, this share of the error serves as the tolerance. */
const ERROR_SHARE = 0.01;

export class Convergence {
  leastError = Infinity;
  primalInfeasibility = NaN;
  dualInfeasibility = NaN;
  /** One more than the largest value that the bounds force, and than the largest cost. */
  private readonly valueSize: number;
  private readonly priceSize: number;
  /** Of the error, the two infeasibilities and mu. */
  private readonly records = new Float64Array(4).fill(Infinity);
  private iterations = 0;
  private lastProgress = 0;

  constructor(
    private readonly form: ResidentForm,
    private readonly point: PrimalDual,
    private readonly residuals: Residuals,
  ) {
    let forced = 0;
    for (let v = 0; v < form.cost.length; v++) forced = Math.max(forced, form.lower[v], -form.upper[v]);
    this.valueSize = 1 + forced;
    this.priceSize = 1 + form.largestMagnitude(form.cost);
  }

  /** Takes note of a new iterate, whose residuals have been measured. Returns whether it is the best so far. */
  record(): boolean {
    const { primal, dual, mu, primalObjective, dualObjective } = this.residuals;
    this.iterations++;
    this.primalInfeasibility =
      primal / (this.valueSize + CANCELLATION_SHARE * this.form.largestMagnitude(this.point.x));
    this.dualInfeasibility = dual / this.priceSize;
    const gap = Math.abs(primalObjective - dualObjective) / this.objectiveSize();
    const error = Math.max(this.primalInfeasibility, this.dualInfeasibility, gap);
    const isBest = error < this.leastError;
    if (isBest) this.leastError = error;
    this.noteProgress(0, error);
    if (this.leastError >= NEAR_OPTIMUM) {
      this.noteProgress(1, Math.max(SETTLED, this.primalInfeasibility));
      this.noteProgress(2, Math.max(SETTLED, this.dualInfeasibility));
      this.noteProgress(3, Math.max(SETTLED, mu));
    }
    return isBest;
  }

  /**
   * Every feasible x has  dual objective <= (c - dual residual)' x, so a dual objective far above the costs leaves only
   * huge x. Likewise a primal objective far below the bounds leaves only huge duals. The other objective must not follow,
   * as it would if the optimum were merely large.
   */
  diverges(): boolean {
    const { primal, dual, primalObjective, dualObjective } = this.residuals;
    const { valueSize, priceSize } = this;
    if (dualObjective - primalObjective < Math.max(Math.abs(primalObjective), Math.abs(dualObjective)) / 2)
      return false;
    return (
      dualObjective > DIVERGENCE * valueSize * (priceSize + dual) ||
      -primalObjective > DIVERGENCE * priceSize * (valueSize + primal)
    );
  }

  stalls(): boolean {
    const patience = this.leastError < NEAR_OPTIMUM ? PATIENCE_NEAR_OPTIMUM : PATIENCE;
    const { primal, dual, mu } = this.residuals;
    const broken = !Number.isFinite(primal + dual + mu);
    return broken || this.iterations > MOST_ITERATIONS || this.iterations - this.lastProgress >= patience;
  }

  /** What the next directions need. A residual r counts by itself, and by the y' r or x' r that it adds to the gap. */
  accuracy(tolerance: number): Accuracy {
    const { primal, dual } = this.residuals;
    const aim = Math.max(tolerance, ERROR_SHARE * Math.min(1, this.leastError));
    const primalAim = aim * Math.min(this.valueSize, this.objectiveSize() / this.form.largestMagnitude(this.point.y));
    const dualAim = aim * Math.min(this.priceSize, this.objectiveSize() / this.form.largestMagnitude(this.point.x));
    return { primal: RESIDUAL_SHARE * Math.max(primal, primalAim), dual: RESIDUAL_SHARE * Math.max(dual, dualAim) };
  }

  private noteProgress(measure: number, value: number): void {
    if (!(value < PROGRESS_SHARE * this.records[measure])) return;
    this.records[measure] = value;
    this.lastProgress = this.iterations;
  }

  /** What the gap is relative to: one unit plus the objective, each in the problem or in this form, whichever is less. */
  private objectiveSize(): number {
    const { primalObjective } = this.residuals;
    const unit = this.form.source.valueUnit * this.form.source.priceUnit;
    const own = Math.abs(primalObjective);
    const original = Math.abs(originalObjective(this.form.source, primalObjective)) / unit;
    return Math.min(1, 1 / unit) + Math.min(own, original + CANCELLATION_SHARE * own);
  }
}
