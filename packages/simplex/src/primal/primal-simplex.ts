/**
 * The primal simplex method. While the basic solution is infeasible it minimises the sum of infeasibilities, and then
 * the objective. Against stalling it widens the bounds of basic variables by small random amounts.
 */
import type { Random } from "@zerogap/model/internal";
import { pivotsAgree, RISKY_PIVOT } from "../kernels/pivot.kernel.js";
import type { FarkasProof } from "../state/farkas-proof.js";
import { cyclingLimit, interruption, type Outcome, raisePivotThreshold, refactorize, type Run } from "../state/run.js";
import type { Tableau } from "../state/tableau.js";
import { restoreCosts } from "../state/working-data.js";
import { HarrisRatioTest } from "./harris-ratio-test.js";
import { InfeasibilityCosts } from "./infeasibility-costs.js";
import { PrimalSteepestEdge } from "./primal-steepest-edge.js";

/** Relative size of a bound perturbation. */
const PERTURBATION = 1e-6;
/** Steps of length zero in a row before the bounds are perturbed. */
const STALL = 30;
/** Singular bases and relapses into infeasibility in one run, after which it is taken to go round in circles. */
const MOST_TROUBLES = 50;

export class PrimalSimplex {
  /** After `unbounded`: the variable that can move for ever, in `rayDirection`, with its column in the tableau. */
  rayVariable = -1;
  rayDirection = 0;
  private readonly edges: PrimalSteepestEdge;
  private readonly ratioTest: HarrisRatioTest;
  private readonly infeasibility: InfeasibilityCosts;
  private phaseOne = false;
  private perturbing = false;
  private stalled = 0;
  private numericalTroubles = 0;
  private excluded = false;
  private risky = false;

  constructor(
    private readonly tableau: Tableau,
    private readonly proof: FarkasProof,
    private readonly random: Random,
  ) {
    this.edges = new PrimalSteepestEdge(tableau);
    this.ratioTest = new HarrisRatioTest(tableau);
    this.infeasibility = new InfeasibilityCosts(tableau);
  }

  solve(run: Run): Outcome {
    const { tableau, edges } = this;
    this.phaseOne = this.perturbing = this.risky = false;
    this.stalled = this.numericalTroubles = 0;
    edges.resetReference();
    this.resume();
    for (const cycling = cyclingLimit(tableau); ;) {
      if (this.numericalTroubles > MOST_TROUBLES || tableau.iterations > cycling) return "stuck";
      if (tableau.isStale()) this.refresh();
      else if (this.phaseOne && this.infeasibility.count === 0) this.resume();
      const entering = edges.choose();
      if (entering < 0) {
        const doubtful = run.thorough || this.risky || this.excluded || this.phaseOne;
        if (!doubtful || tableau.age === 0) return this.conclude();
        this.refresh();
        continue;
      }
      const stop = interruption(tableau, run);
      if (stop) return stop;
      if (!this.enter(entering)) return "unbounded";
      if (this.stalled > STALL) this.perturb();
    }
  }

  private conclude(): Outcome {
    if (this.phaseOne) return this.proof.establish(this.infeasibility.duals(), 1) ? "infeasible" : "stuck";
    return this.excluded ? "stuck" : "optimal";
  }

  /** Tries to move `entering` off its bound. Returns false if nothing stops it. */
  private enter(entering: number): boolean {
    const { tableau, ratioTest } = this;
    const reducedCost = tableau.reducedCost[entering];
    const direction = reducedCost < 0 ? 1 : -1;
    const range = tableau.upper[entering] - tableau.lower[entering];
    tableau.computeColumn(entering);
    const position = ratioTest.choose(direction, Math.abs(reducedCost), range);
    if (position >= 0) {
      tableau.computeInverseRow(position);
      if (
        pivotsAgree(
          tableau.state,
          tableau.dotColumn(entering, tableau.inverseRow.value),
          tableau.column.value[position],
        )
      ) {
        this.pivot(entering, direction, position);
        return true;
      }
      if (tableau.age < 10) raisePivotThreshold(tableau);
    } else if (range < Infinity) {
      this.cross(entering, direction * range);
      return true;
    } else if (tableau.age === 0 && !this.phaseOne) {
      this.rayVariable = entering;
      this.rayDirection = direction;
      return false;
    }
    if (tableau.age > 0) this.refresh();
    else {
      this.edges.exclude(entering);
      this.excluded = true;
    }
    return true;
  }

  /** Moves `entering` to its other bound, with no change of basis. */
  private cross(entering: number, step: number): void {
    const tableau = this.tableau;
    tableau.stepPrimal(step);
    tableau.makeNonbasic(entering, step > 0);
    tableau.state.iterations++;
    this.edges.score(entering);
    if (this.phaseOne && this.infeasibility.update(-1)) this.edges.scoreRow();
  }

  private pivot(entering: number, direction: number, position: number): void {
    const { tableau, ratioTest, edges } = this;
    const leaving = tableau.basic[position];
    const pivot = tableau.column.value[position];
    const dualStep = tableau.reducedCost[entering] / pivot;
    const step = direction * Math.max(ratioTest.step, 0);
    if (ratioTest.step < -1e-4 * tableau.primalTolerance) this.shiftBound(leaving, tableau.basicValue[position]);
    this.stalled = Math.abs(step) < 1e-3 * tableau.primalTolerance ? this.stalled + 1 : 0;
    this.risky ||= Math.abs(pivot) < RISKY_PIVOT;
    tableau.price(tableau.inverseRow);
    tableau.stepPrimal(step);
    tableau.stepDual(dualStep);
    edges.update(entering, position);
    tableau.exchange(entering, position, step, dualStep, ratioTest.toUpper);
    tableau.weight[position] = 1;
    if (this.perturbing) this.widen(position);
    edges.scoreRow();
    if (this.phaseOne && this.infeasibility.update(leaving)) edges.scoreRow();
    edges.score(entering);
    edges.score(leaving);
  }

  /** The leaving variable is already past its bound, within tolerance: the bound follows, so that no step goes back. */
  private shiftBound(j: number, value: number): void {
    const { lower, upper } = this.tableau;
    if (lower[j] === upper[j]) lower[j] = upper[j] = value;
    else if (this.ratioTest.toUpper) upper[j] = value;
    else lower[j] = value;
    this.tableau.boundsShifted = true;
  }

  private perturb(): void {
    this.perturbing = true;
    this.stalled = 0;
    for (let position = 0; position < this.tableau.rows; position++) this.widen(position);
    if (this.phaseOne) this.resume();
  }

  private widen(position: number): void {
    const tableau = this.tableau;
    const { lower, upper, lp } = tableau;
    const j = tableau.basic[position];
    if (lower[j] === upper[j]) return;
    const share = PERTURBATION * (1 + this.random.next());
    lower[j] = Math.min(lower[j], lp.lower[j] - share * (1 + Math.abs(lp.lower[j])));
    upper[j] = Math.max(upper[j], lp.upper[j] + share * (1 + Math.abs(lp.upper[j])));
    tableau.boundsShifted = true;
    tableau.noteBasicBounds(position);
  }

  private refresh(): void {
    const wasFeasible = !this.phaseOne;
    const replaced = refactorize(this.tableau);
    if (replaced > 0) this.edges.resetReference();
    this.risky = false;
    this.resume();
    if (replaced > 0 || (wasFeasible && this.phaseOne)) this.numericalTroubles++;
  }

  /** Recomputes what is out of date, and picks the phase. */
  private resume(): void {
    const tableau = this.tableau;
    tableau.ensurePrimal();
    this.phaseOne = !tableau.isPrimalFeasible();
    if (this.phaseOne) this.infeasibility.impose();
    else restoreCosts(tableau);
    tableau.ensureDual();
    if (this.phaseOne && this.infeasibility.count === 0) this.numericalTroubles = MOST_TROUBLES + 1; // Not a number.
    this.excluded = false;
    this.edges.scoreAll();
  }
}
