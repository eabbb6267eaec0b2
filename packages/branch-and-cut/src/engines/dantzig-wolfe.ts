/**
 * Dantzig-Wolfe decomposition as a secondary engine, for problems that are made of blocks. Where these are copies, the LP
 * bound is weak and branching cannot raise it, since what one copy is denied another takes. The master's bound is often the
 * optimum, and dives in it often attain that.
 *
 * It keeps the presolved problem of the first run that it meets, since later ones have had their symmetry broken.
 */
import type { Budget, Problem } from "@zerogap/model";
import { OPTIMALITY_TOLERANCE, Random } from "@zerogap/model/internal";
import { findBlockStructure } from "@zerogap/presolve/internal";
import { ColumnGeneration } from "../decomposition/column-generation.js";
import { MasterDive } from "../decomposition/master-dive.js";
import { Master, type Pattern } from "../decomposition/master.js";
import { createPricing } from "../decomposition/pricing.js";
import type { Formulation } from "../formulation.js";
import type { Run } from "../run.js";
import { nestedSolve } from "../solve.js";
import { subMipStrategy } from "../strategy.js";
import { chargeSetup, type NestedSearch } from "../sub-mip.js";
import type { EngineOutcome, Prospects, SecondaryEngine } from "./engine.js";

/** The LP search's work before it starts, within which most easy problems end. */
const DELAY = 6e7;
/** Its weight at first. That falls to a quarter when it has gained nothing for this much work. */
const PROMISE = 0.7;
const PATIENCE = 2e8;
/** Blocks without copies need many pricing problems, which only an LP bound that is this far off deserves in full. */
const WIDE_GAP = 0.1;
/** A dive that finds nothing counts as this much more such work. */
const FAILED_DIVE_WORK = 3e8;
/** Columns are generated only while the master's objective shows that the bound can rise by this share of the gap. */
const LEAST_GAIN = 0.1;
/** For completing what a dive has fixed. */
const COMPLETION_WORK = 2e7;

export class DantzigWolfe implements SecondaryEngine {
  readonly setupWork = 0;
  bound = -Infinity;
  private first: Formulation | undefined = undefined;
  private run: Run | undefined = undefined;
  /** Of the first run's latest root LP, whose cuts make them a good guess at the master's. */
  private duals: Float64Array | undefined = undefined;
  private steps: Generator<unknown, void> | undefined = undefined;
  private master: Master | undefined = undefined;
  private isFinished = false;
  /** Its work when it last gained, less what failed dives count for. */
  private gainedAt = 0;

  constructor(
    private readonly budget: Budget,
    private readonly search: NestedSearch,
  ) {}

  get work(): number {
    return this.budget.work;
  }

  get isReady(): boolean {
    return this.duals !== undefined && !this.isFinished;
  }

  get prospects(): Prospects {
    const hasCopies = this.master?.structure.classes.some(({ copies }) => copies.length > 1) ?? true;
    const need = hasCopies ? 1 : Math.min(1, (this.run as Run).solutions.relativeGap / WIDE_GAP) ** 2;
    const promise = (need * PROMISE) / (1 + (this.work - this.gainedAt) / PATIENCE) ** 2;
    return { promise, delay: DELAY, headStart: 0 };
  }

  attach(run: Run): void {
    if (!run.strategy.uses.decomposition) return;
    this.run = run;
    this.first ??= run.formulation;
    if (run.formulation === this.first && run.lp.status === "optimal" && !this.steps) this.duals = run.lp.duals();
    // A run that ends before its first LP leaves the choice to the next.
    else if (!this.duals) this.first = undefined;
  }

  advance(work: number): EngineOutcome {
    const { first, duals } = this;
    if (!first || !duals) return "stopped";
    const steps = (this.steps ??= this.solve(first, duals));
    for (const until = this.work + work; !this.isFinished && this.work < until;) {
      if (steps.next().done || this.budget.stopReason()) this.isFinished = true;
    }
    return "paused";
  }

  release(): void {
    this.master?.release();
  }

  private *solve(formulation: Formulation, duals: Float64Array): Generator<unknown, void> {
    const { budget } = this;
    const { solutions, strategy } = this.run as Run;
    const structure = findBlockStructure(formulation.problem, budget);
    if (!structure) return;
    const master = (this.master = new Master(formulation.problem, structure, duals, budget));
    const ceiling = largestObjective(formulation.problem);
    const centre = Float64Array.from(master.linking, (i) => duals[i]);
    const generation = new ColumnGeneration(master, createPricing(strategy, budget, this.search), centre);
    const dive = new MasterDive(master, generation, solutions, new Random(strategy.seed));
    const whole = { fixed: [], colUpper: structure.classes.map(({ problem }) => problem.colUpper) };
    for (let seen: Float64Array | undefined; ;) {
      for (const bound of generation.solve(whole, () => this.isSettled(master))) {
        if (solutions.incumbent !== seen && (seen = solutions.incumbent))
          master.addPoint(formulation.fromOriginal(seen));
        yield this.raiseBound(bound, ceiling);
      }
      if (!master.isFeasible || strategy.heuristics.effort === 0) return;
      const isImproved = this.complete(formulation, master, yield* dive.run());
      this.gainedAt = isImproved ? this.work : this.gainedAt - FAILED_DIVE_WORK;
      yield;
    }
  }

  /** The master's objective is the most that its bound can reach. */
  private isSettled({ isFeasible, objective }: Master): boolean {
    const { solutions } = this.run as Run;
    const { bound, cutoff } = solutions;
    const reach = solutions.attainable(objective);
    return isFeasible && reach <= cutoff && reach - bound <= (cutoff < Infinity ? LEAST_GAIN * (cutoff - bound) : 0);
  }

  /** A bound above the `ceiling`, which no point within the columns' bounds passes, shows that there is no solution. */
  private raiseBound(bound: number, ceiling: number): void {
    const { solutions } = this.run as Run;
    this.isFinished = bound > ceiling;
    if (this.isFinished) return void (this.bound = Infinity);
    if (solutions.attainable(bound) > solutions.bound) this.gainedAt = this.work;
    solutions.raiseBound((this.bound = bound));
  }

  /** Gives each pattern's integers to a copy of its block, and solves for the rest. Returns whether the incumbent improved. */
  private complete(formulation: Formulation, { problem, structure }: Master, fixed: readonly Pattern[]): boolean {
    const { solutions, local, strategy, formulation: present } = this.run as Run;
    const [colLower, colUpper] = [problem.colLower.slice(), problem.colUpper.slice()];
    const used = new Int32Array(structure.classes.length);
    // Where rows order the copies, they commonly ask for those in use to come first.
    for (const { blockClass, values } of fixed.toSorted((first, second) => second.cost - first.cost)) {
      structure.classes[blockClass].copies[used[blockClass]++].forEach((j, at) => {
        if (problem.integer[j] === 1) colLower[j] = colUpper[j] = values[at];
      });
    }
    const { gaps, cutoff } = solutions;
    const terms = { budget: this.budget.share(COMPLETION_WORK), strategy: subMipStrategy(strategy), gaps, cutoff };
    chargeSetup(problem, this.budget);
    const { values } = this.search(nestedSolve({ ...problem, colLower, colUpper }, terms));
    const point = values && formulation.toOriginal(values);
    if (!point || solutions.offer(point, "decomposition") !== "accepted") return false;
    local.adopt(present.fromOriginal(point));
    return true;
  }
}

function largestObjective({ offset, cost, colLower, colUpper }: Problem): number {
  const terms = [offset, ...cost.map((c, j) => (c === 0 ? 0 : c * (c > 0 ? colUpper[j] : colLower[j])))];
  return terms.reduce((sum, term) => sum + term + OPTIMALITY_TOLERANCE * Math.abs(term), OPTIMALITY_TOLERANCE);
}
