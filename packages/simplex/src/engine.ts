/**
 * Runs the two methods in turn until the true problem is solved: each leaves shifted costs or bounds behind, and the
 * other cleans up after it. A method that gets stuck hands over too, with more careful factors.
 */
import type { Basis, Budget, Problem, StopReason } from "@zerogap/model";
import { Random, roundingError } from "@zerogap/model/internal";
import { BasisFactorization } from "@zerogap/sparse/internal";
import { DualSimplex } from "./dual/dual-simplex.js";
import { Arena, arenaBytes } from "./kernels/arena.js";
import type { EditedLp } from "./lp/edits.js";
import { scaleProblem } from "./lp/scaled-lp.js";
import { PrimalSimplex } from "./primal/primal-simplex.js";
import { isWorthSifting, sift } from "./sifting.js";
import type { EngineTechniques } from "./techniques.js";
import {
  carryOver,
  loadSlackBasis,
  loadSnapshot,
  repairBasicCount,
  statusesOfBasis,
  takeSnapshot,
} from "./state/basis.js";
import { enforceBlockingBound, enforceViolatedBounds } from "./state/binding-bounds.js";
import { FarkasProof } from "./state/farkas-proof.js";
import { type Outcome, raisePivotThreshold, type Run } from "./state/run.js";
import { Tableau } from "./state/tableau.js";
import { restoreBounds, restoreCosts, setTolerances } from "./state/working-data.js";

/** The dual or the primal simplex, or with "auto" whichever suits the basis. */
export type SimplexMethod = "auto" | "dual" | "primal";

/** How a solve ended. After a limit, solving again goes on from the basis reached. */
export type SimplexStatus =
  "optimal" | "infeasible" | "unbounded" | "cutoff" | "iterationLimit" | "numericalFailure" | StopReason;

export interface EngineOptions {
  readonly method: SimplexMethod;
  readonly budget: Budget;
  readonly iterationLimit: number;
  /** In the problem's own units and sense; undefined for none. */
  readonly cutoff: number | undefined;
  /** See `Run`. */
  readonly thorough: boolean;
}

/** Handovers between the methods in one solve, before it is given up. */
const MOST_ROUNDS = 24;
/** After being stuck this often, the basis itself is suspect, and the solve starts again from the slack basis. */
const STUCK_BEFORE_RESTART = 4;
/** A third start from the slack basis would only repeat the first two. */
const MOST_STUCK = 3 * STUCK_BEFORE_RESTART;

/** One solve of an LP with fewer nonzeros does not pay for a WebAssembly memory that is then left to the collector. */
const FEWEST_COMPILED_NONZEROS = 400;

export class Engine {
  tableau: Tableau;
  proof: FarkasProof;
  /** In the problem's own units: the objective of the basic solution, or after `cutoff` a proven bound. */
  objective = 0;
  readonly arena: Arena;
  private readonly random = new Random(1);
  private dual: DualSimplex;
  private primalMethod: PrimalSimplex | undefined = undefined;
  /** Whether the basis is still the slack basis that the engine started with. */
  private cold = true;
  /** Whether a solve got stuck among huge values, and the next still starts among them. */
  private hasNoisyValues = false;

  /** `lasting` says that many solves, and more rows, are to come. */
  constructor(problem: Problem, techniques: EngineTechniques, lasting: boolean) {
    const { scaling = true, hypersparse = true, longStep = true, sparsePricing = true, sifting = true } = techniques;
    const { matrix } = problem;
    const paysOff = lasting || techniques.borrowed || matrix.start[matrix.columns] >= FEWEST_COMPILED_NONZEROS;
    this.arena = new Arena(paysOff && techniques.webAssembly !== false ? arenaBytes(matrix, lasting) : 0);
    const lu = new BasisFactorization(this.arena.lasting);
    if (!hypersparse) lu.forgoHypersparsity();
    const lp = scaleProblem(problem, scaling, this.arena.passing);
    this.arena.clearPassing();
    this.tableau = new Tableau(lp, lu, this.arena.passing, {
      scaling,
      hypersparse,
      longStep,
      sparsePricing,
      sifting,
    });
    this.proof = new FarkasProof(this.tableau);
    this.dual = new DualSimplex(this.tableau, this.proof, this.random);
    loadSlackBasis(this.tableau);
  }

  get primal(): PrimalSimplex {
    return (this.primalMethod ??= new PrimalSimplex(this.tableau, this.proof, this.random));
  }

  /** Goes on with an edited LP. Variables keep their status and weight; new rows are basic, and new columns are not. */
  replaceLp({ lp, origin }: EditedLp): void {
    const old = this.tableau;
    const snapshot = takeSnapshot(old, true);
    const { iterations, primalTolerance, dualTolerance } = old;
    const work = old.takeWork();
    this.arena.clearPassing();
    const tableau = new Tableau(lp, old.lu, old.space, old.techniques);
    Object.assign(tableau.state, { iterations, primalTolerance, dualTolerance });
    tableau.work += work;
    loadSnapshot(tableau, carryOver(snapshot, origin, tableau));
    this.tableau = tableau;
    this.proof = new FarkasProof(tableau);
    this.dual = new DualSimplex(tableau, this.proof, this.random);
    this.primalMethod = undefined;
  }

  startFrom(basis: Basis): void {
    loadSnapshot(this.tableau, {
      statuses: repairBasicCount(statusesOfBasis(basis), this.tableau.rows),
      weights: undefined,
    });
    this.cold = false;
  }

  /** Brings the factors and the basic solution up to date. */
  ensureSolution(): void {
    const tableau = this.tableau;
    if (!tableau.factorized) tableau.factorize();
    tableau.ensureDual();
    tableau.ensurePrimal();
  }

  /** No lower bound may exceed its upper bound. */
  solve(options: EngineOptions): SimplexStatus {
    const { budget, iterationLimit, cutoff, thorough } = options;
    const tableau = this.tableau;
    const { costScale, offset } = tableau.lp;
    const run: Run = {
      budget,
      lastIteration: tableau.iterations + iterationLimit,
      cutoff: cutoff === undefined ? Infinity : (cutoff - offset) * costScale,
      thorough,
    };
    const { primalTolerance, dualTolerance } = tableau;
    const cold = this.cold;
    tableau.lu.interrupter = budget;
    // Building the LP, and the first factorisation, are each long for a large one.
    if (cold && budget.isInterrupted()) return budget.stopReason() ?? "aborted";
    this.cold = false;
    if (this.hasNoisyValues) this.allowForNoisyValues();
    const sifted = cold && options.method !== "primal" && tableau.techniques.sifting && isWorthSifting(tableau);
    if (sifted) sift(this, options);
    let status = this.alternate(sifted ? "auto" : cold && options.method === "auto" ? "dual" : options.method, run);
    while (tableau.lp.hasFarBounds && this.enforceFarBounds(status)) status = this.alternate("auto", run);
    const objective = status === "cutoff" ? this.dual.objective : tableau.objective();
    this.objective = objective / costScale + offset;
    budget.spend(tableau.takeWork());
    tableau.lu.interrupter = undefined;
    setTolerances(tableau, primalTolerance, dualTolerance);
    return status;
  }

  /** Returns whether the outcome has crossed a far bound, which is enforced from now on. */
  private enforceFarBounds(status: SimplexStatus): boolean {
    if (status !== "optimal" && status !== "unbounded") return false;
    if (enforceViolatedBounds(this.tableau)) return true;
    return (
      status === "unbounded" && enforceBlockingBound(this.tableau, this.primal.rayVariable, this.primal.rayDirection)
    );
  }

  private alternate(method: SimplexMethod, run: Run): SimplexStatus {
    const tableau = this.tableau;
    this.ensureSolution();
    let usePrimal = method === "primal" || (method === "auto" && tableau.isPrimalFeasible());
    let stuck = 0;
    for (let round = 0; round < MOST_ROUNDS && stuck < MOST_STUCK; round++) {
      const perturb = round === 0 ? run.thorough && !tableau.isPrimalFeasible() : false;
      const outcome: Outcome = usePrimal ? this.primal.solve(run) : this.dual.solve(run, perturb);
      const shifted = tableau.costsShifted || tableau.boundsShifted;
      restoreCosts(tableau);
      restoreBounds(tableau);
      tableau.ensurePrimal();
      if (outcome === "stuck") {
        this.recover(++stuck);
        usePrimal = !usePrimal;
        continue;
      }
      if (outcome !== "optimal" && outcome !== "unbounded") return outcome;
      if (!shifted && !usePrimal) return outcome;
      tableau.ensureDual();
      usePrimal = tableau.isPrimalFeasible();
      if (usePrimal && (outcome === "unbounded" || tableau.isDualFeasible())) return outcome;
    }
    return "numericalFailure";
  }

  /** A tolerance below the rounding error of the largest cost or value makes a method pivot on noise, so this solve gives it up. */
  private recover(stuck: number): void {
    const tableau = this.tableau;
    tableau.state.dualTolerance = Math.max(tableau.dualTolerance, noiseOf(tableau.cost));
    this.hasNoisyValues = true;
    this.allowForNoisyValues();
    raisePivotThreshold(tableau);
    if (stuck % STUCK_BEFORE_RESTART === 0) loadSlackBasis(tableau);
    tableau.factorized = false;
    this.ensureSolution();
  }

  private allowForNoisyValues(): void {
    const { tableau } = this;
    const noise = noiseOf(tableau.value);
    if (noise > tableau.primalTolerance) setTolerances(tableau, noise, tableau.dualTolerance);
    else this.hasNoisyValues = false;
  }
}

function noiseOf(numbers: Float64Array): number {
  return roundingError(numbers.reduce((largest, number) => Math.max(largest, Math.abs(number)), 0));
}
