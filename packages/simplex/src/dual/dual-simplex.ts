/**
 * The dual simplex method. It keeps every reduced cost of the right sign, if need be by shifting costs, and in each
 * iteration moves one infeasible basic variable onto its bound. The objective never falls.
 */
import type { Random } from "@zerogap/model/internal";
import type { FarkasProof } from "../state/farkas-proof.js";
import {
  cyclingLimit,
  interruption,
  type Outcome,
  pivotsAgree,
  raisePivotThreshold,
  refactorize,
  RISKY_PIVOT,
  type Run,
} from "../state/run.js";
import type { Tableau } from "../state/tableau.js";
import { flip, restoreBounds, restoreCosts, shiftCost } from "../state/working-data.js";
import {
  flipToFeasibility,
  imposePhaseOneBounds,
  lagrangianBound,
  perturbCosts,
  shiftToFeasibility,
} from "./dual-feasibility.js";
import { DualSteepestEdge } from "./dual-steepest-edge.js";
import { LongStepRatioTest } from "./long-step-ratio-test.js";

/** Entries of the pivot row below this are ignored; the last resort, before giving a row up, is the second. */
const SMALLEST_PIVOT = 1e-9;
const LAST_RESORT_PIVOT = 1e-13;
/** Steps of length zero in a row before the costs are perturbed, for the first time and again. */
const FIRST_STALL = 10;
const LATER_STALL = 300;
/** Singular bases in one run after which repairing them is taken to go round in circles. */
const MOST_REPAIRS = 20;

export class DualSimplex {
  /** The working objective, which after `cutoff` is a proven bound. */
  objective = 0;
  private readonly edges: DualSteepestEdge;
  private readonly ratioTest: LongStepRatioTest;
  private perturbed = false;
  private stalled = 0;
  private repairs = 0;
  /** Whether a row was left out for want of a pivot, and whether a pivot was risky, since the last refresh. */
  private excluded = false;
  private risky = false;
  /** The most that the entries too small to pivot on can have moved a reduced cost, since the signs were last right. */
  private drift = 0;
  private nextCutoffTest = 0;

  constructor(
    private readonly tableau: Tableau,
    private readonly proof: FarkasProof,
    private readonly random: Random,
  ) {
    this.edges = new DualSteepestEdge(tableau);
    this.ratioTest = new LongStepRatioTest(tableau);
  }

  /** Needs the reduced costs to be known. */
  solve(run: Run, perturb: boolean): Outcome {
    const tableau = this.tableau;
    this.perturbed = false;
    this.stalled = this.repairs = this.nextCutoffTest = this.drift = 0;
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
    const { tableau, edges } = this;
    for (const cycling = cyclingLimit(tableau); ;) {
      if (this.objective > cutoff && this.provesCutoff(cutoff)) return "cutoff";
      if (this.repairs > MOST_REPAIRS || tableau.iterations > cycling || Number.isNaN(this.objective)) return "stuck";
      if (tableau.age > 0 && tableau.isStale()) this.refresh();
      const position = edges.choose();
      if (position < 0) {
        if (this.drift > tableau.dualTolerance && !tableau.isDualFeasible()) {
          this.drift = 0;
          this.resume(true);
          continue;
        }
        const doubtful = run.thorough || this.risky || this.excluded;
        if (!doubtful || tableau.age === 0) return this.excluded ? "stuck" : "optimal";
        this.refresh();
        continue;
      }
      const stop = interruption(tableau, run);
      if (stop) return stop;
      if (!this.leave(position)) return "infeasible";
      if (this.stalled > (this.perturbed ? LATER_STALL : FIRST_STALL)) this.perturb();
    }
  }

  /** Tries to pivot the variable in `position` out. Returns false if its row proves the LP infeasible. */
  private leave(position: number): boolean {
    const { tableau, ratioTest } = this;
    const below = tableau.lowestFeasible[position] - tableau.basicValue[position];
    const sign = below > 0 ? -1 : 1;
    const excess = below > 0 ? below : tableau.basicValue[position] - tableau.highestFeasible[position];
    tableau.computePivotRow();
    let entering = ratioTest.choose(sign, excess, SMALLEST_PIVOT);
    if (entering < 0 || Math.abs(ratioTest.pivot) < RISKY_PIVOT) {
      if (!tableau.boundsShifted && this.proof.establish(tableau.inverseRow, sign)) return false;
      if (entering < 0 && tableau.age === 0) entering = ratioTest.choose(sign, excess, LAST_RESORT_PIVOT);
    }
    if (entering >= 0) tableau.computeColumn(entering);
    if (entering >= 0 && pivotsAgree(tableau, ratioTest.pivot, tableau.column.value[position])) {
      this.pivot(position, entering, sign);
    } else if (tableau.age > 0) {
      if (entering >= 0 && tableau.age < 10) raisePivotThreshold(tableau);
      this.refresh();
    } else {
      this.edges.exclude(position);
      this.excluded = true;
    }
    return true;
  }

  private pivot(position: number, entering: number, sign: number): void {
    const { tableau, ratioTest, edges } = this;
    if (ratioTest.flips > 0) this.flipPassedVariables();
    let dualStep = tableau.reducedCost[entering] / ratioTest.pivot;
    if (sign * dualStep < 0) {
      // The reduced cost is on the wrong side of zero, within tolerance; stepping backwards would spoil others.
      this.objective -= tableau.reducedCost[entering] * tableau.value[entering];
      if (Math.abs(dualStep) > 1e-4 * tableau.dualTolerance)
        shiftCost(tableau, entering, -tableau.reducedCost[entering]);
      dualStep = 0;
    }
    const leaving = tableau.basic[position];
    const pivot = tableau.column.value[position];
    const distance = tableau.basicValue[position] - (sign > 0 ? tableau.upper[leaving] : tableau.lower[leaving]);
    this.objective += dualStep * distance;
    this.stalled = Math.abs(dualStep) < 1e-4 * tableau.dualTolerance ? this.stalled + 1 : 0;
    this.risky ||= Math.abs(pivot) < RISKY_PIVOT;
    this.drift += Math.abs(dualStep) * SMALLEST_PIVOT;
    if (dualStep !== 0) tableau.stepDual(dualStep);
    tableau.stepPrimal(distance / pivot);
    edges.update(position);
    tableau.exchange(entering, position, distance / pivot, dualStep, sign > 0);
    edges.score(tableau.column.index, tableau.column.count);
  }

  private flipPassedVariables(): void {
    const { tableau, ratioTest } = this;
    for (let k = 0; k < ratioTest.flips; k++) {
      const j = ratioTest.variable[k];
      this.objective += tableau.reducedCost[j] * flip(tableau, j);
    }
    tableau.solveDisplacement();
    this.edges.score(tableau.displacement.index, tableau.displacement.count);
    tableau.clear(tableau.displacement);
  }

  private perturb(): void {
    perturbCosts(this.tableau, this.random);
    this.perturbed = true;
    this.stalled = 0;
    this.objective = this.tableau.objective();
  }

  /** Whether the true objective, too, is proven to exceed the cutoff. */
  private provesCutoff(cutoff: number): boolean {
    const tableau = this.tableau;
    if (tableau.iterations < this.nextCutoffTest) return false;
    if (this.risky && tableau.age > 0) this.refresh();
    const shifted = tableau.costsShifted;
    restoreCosts(tableau);
    tableau.ensureDual();
    this.objective = lagrangianBound(tableau);
    if (this.objective > cutoff) return true;
    if (shifted) shiftToFeasibility(tableau, this.random);
    if (this.perturbed) this.perturb();
    this.objective = tableau.objective();
    this.nextCutoffTest = tableau.iterations + 20;
    return false;
  }

  private refresh(): void {
    if (refactorize(this.tableau) > 0) this.repairs++;
    this.risky = false;
    this.resume(true);
  }

  /** Recomputes what is out of date, and with `correctSigns` restores dual feasibility. */
  private resume(correctSigns: boolean): void {
    const tableau = this.tableau;
    tableau.ensureDual();
    if (correctSigns && flipToFeasibility(tableau) > 0) shiftToFeasibility(tableau, this.random);
    tableau.ensurePrimal();
    this.objective = tableau.objective();
    this.excluded = false;
    this.edges.scoreAll();
  }
}
