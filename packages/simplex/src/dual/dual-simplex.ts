/**
 * The dual simplex method. It keeps every reduced cost of the right sign, if need be by shifting costs, and in each
 * iteration moves one infeasible basic variable onto its bound. The objective never falls.
 */
import type { Random } from "@zerogap/model/internal";
import { type DualIteration, NO_PIVOT, UPDATE_PENDING, WEAK_PIVOT } from "../kernels/dual-iteration.kernel.js";
import type { FarkasProof } from "../state/farkas-proof.js";
import { cyclingLimit, interruption, type Outcome, raisePivotThreshold, refactorize, type Run } from "../state/run.js";
import type { Tableau } from "../state/tableau.js";
import { restoreBounds, restoreCosts } from "../state/working-data.js";
import {
  flipToFeasibility,
  imposePhaseOneBounds,
  lagrangianBound,
  perturbCosts,
  shiftToFeasibility,
} from "./dual-feasibility.js";
import { createDualIteration } from "./dual-iteration.js";

/** Before a row is given up, entries down to this size are tried as pivots. */
const LAST_RESORT_PIVOT = 1e-13;
/** Steps of length zero in a row before the costs are perturbed, for the first time and again. */
const FIRST_STALL = 10;
const LATER_STALL = 300;
/** Singular bases in one run after which repairing them is taken to go round in circles. */
const MOST_REPAIRS = 20;
/** The budget is asked after this much work, which is under a millisecond. */
const WORK_BETWEEN_LOOKS = 200_000;

export class DualSimplex {
  private readonly state: DualIteration;
  private perturbed = false;
  private repairs = 0;
  /** Whether a row was left out for want of a pivot since the last refresh. */
  private excluded = false;
  private nextCutoffTest = 0;

  constructor(
    private readonly tableau: Tableau,
    private readonly proof: FarkasProof,
    private readonly random: Random,
  ) {
    this.state = createDualIteration(tableau);
  }

  /** The working objective, which after `cutoff` is a proven bound. */
  get objective(): number {
    return this.state.objective;
  }

  /** Needs the reduced costs to be known. */
  solve(run: Run, perturb: boolean): Outcome {
    const tableau = this.tableau;
    this.perturbed = false;
    this.repairs = this.nextCutoffTest = this.state.stalled = this.state.drift = 0;
    const infeasibilities = flipToFeasibility(tableau);
    if (perturb) this.perturb();
    if (infeasibilities > 0) {
      imposePhaseOneBounds(tableau);
      this.resume(true);
      const outcome = this.iterate(run, Infinity);
      restoreBounds(tableau);
      if (outcome !== "optimal" && outcome !== "stuck") return outcome;
    }
    this.resume(infeasibilities > 0);
    return this.iterate(run, run.cutoff);
  }

  private iterate(run: Run, cutoff: number): Outcome {
    const { tableau, state } = this;
    const cycling = cyclingLimit(tableau);
    const lastIteration = Math.min(run.lastIteration, cycling + 1);
    for (;;) {
      if (state.objective > cutoff && this.provesCutoff(cutoff)) return "cutoff";
      if (this.repairs > MOST_REPAIRS || tableau.iterations > cycling || Number.isNaN(state.objective)) return "stuck";
      if (tableau.isStale()) this.refresh();
      const position = tableau.kernels.chooseLeaving(state.edges);
      if (position < 0) {
        if (state.drift > tableau.dualTolerance && !tableau.isDualFeasible()) {
          state.drift = 0;
          this.resume(true);
          continue;
        }
        const doubtful = run.thorough || state.wasRisky === 1 || this.excluded;
        if (!doubtful || tableau.age === 0) return this.excluded ? "stuck" : "optimal";
        this.refresh();
        continue;
      }
      const stop = interruption(tableau, run);
      if (stop) return stop;
      const mostWork = Math.min(WORK_BETWEEN_LOOKS, run.budget.remainingWork);
      const mostStalled = this.perturbed ? LATER_STALL : FIRST_STALL;
      const ending = tableau.kernels.iterateDual(state, position, cutoff, lastIteration, mostWork, mostStalled);
      if (!this.completeIteration(ending)) return "infeasible";
      if (state.stalled > mostStalled) this.perturb();
    }
  }

  /** Does what the kernel has left undone. Returns false if the leaving row proves the LP infeasible. */
  private completeIteration(ending: number): boolean {
    const { tableau, state } = this;
    if (ending === WEAK_PIVOT) {
      if (!tableau.boundsShifted && this.proof.establish(tableau.inverseRow, state.sign)) return false;
      if (state.entering < 0 && tableau.age === 0) tableau.kernels.chooseEntering(state, LAST_RESORT_PIVOT);
      return this.completeIteration(tableau.kernels.tryDualPivot(state));
    }
    if (ending === UPDATE_PENDING) tableau.updateFactors(state.position);
    else if (ending === NO_PIVOT && tableau.age > 0) {
      if (state.entering >= 0 && tableau.age < 10) raisePivotThreshold(tableau);
      this.refresh();
    } else if (ending === NO_PIVOT) {
      state.edges.candidates.score[state.position] = 0;
      this.excluded = true;
    }
    return true;
  }

  private perturb(): void {
    perturbCosts(this.tableau, this.random);
    this.perturbed = true;
    this.state.stalled = 0;
    this.state.objective = this.tableau.objective();
  }

  /** Whether the true objective, too, is proven to exceed the cutoff. */
  private provesCutoff(cutoff: number): boolean {
    const tableau = this.tableau;
    if (tableau.iterations < this.nextCutoffTest) return false;
    if (this.state.wasRisky === 1 && tableau.age > 0) this.refresh();
    const shifted = tableau.costsShifted;
    restoreCosts(tableau);
    tableau.ensureDual();
    this.state.objective = lagrangianBound(tableau);
    if (this.objective > cutoff) return true;
    if (shifted) shiftToFeasibility(tableau, this.random);
    if (this.perturbed) this.perturb();
    this.state.objective = tableau.objective();
    this.nextCutoffTest = tableau.iterations + 20;
    return false;
  }

  private refresh(): void {
    if (refactorize(this.tableau) > 0) this.repairs++;
    this.state.wasRisky = 0;
    this.resume(true);
  }

  /** Recomputes what is out of date, and with `correctSigns` restores dual feasibility. */
  private resume(correctSigns: boolean): void {
    const tableau = this.tableau;
    tableau.ensureDual();
    if (correctSigns && flipToFeasibility(tableau) > 0) shiftToFeasibility(tableau, this.random);
    tableau.ensurePrimal();
    this.state.objective = tableau.objective();
    this.excluded = false;
    tableau.kernels.scorePositions(this.state.edges, tableau.everything, tableau.rows);
  }
}
