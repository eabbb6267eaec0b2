/**
 * Clause learning as the secondary engine. It keeps the presolved problem of the first run that it meets, and all that it
 * has learnt there, through every restart. Later runs are restrictions of that problem, so what it proves holds in them,
 * and their bounds are hints to it.
 */
import {
  assessSuitability,
  type Bound,
  type ClauseLearningEngine,
  createEngine,
} from "@zerogap/clause-learning/internal";
import type { Budget, Problem } from "@zerogap/model";
import { Side } from "@zerogap/propagation";
import { addConflict } from "@zerogap/propagation/internal";
import type { Formulation } from "../formulation.js";
import type { IndicatorBound } from "../logic/indicators.js";
import type { Run } from "../run.js";
import { objectiveTolerance } from "../solutions/objective-units.js";
import { withRows } from "../with-rows.js";
import type { EngineOutcome, Prospects, SecondaryEngine } from "./engine.js";
import { LpCompletion } from "./lp-completion.js";

type Parts = Pick<
  Run,
  "formulation" | "domain" | "solutions" | "local" | "indicators" | "knownSolution" | "strategy" | "integers"
>;

/** With this share of rows that propagate well, it is worth trying. */
const LOGICAL_SHARE = 0.9;
/** With costs on no more than this share of the columns, the LP has little to go by. */
const COSTLY_SHARE = 0.25;
/** Cores prove little of an objective with more different costs than this. */
const MOST_COST_VALUES = 50;
/** Its least promise while the gap is this share of the objective or the bound, or there is no incumbent. */
const WIDE_GAP_PROMISE = 0.7;
const WIDE_GAP = 0.5;
/** That is halved after this much of its work. From then on its success must speak for it. */
const WIDE_GAP_TRIAL = 2e8;

/** Its own problem, and the run that it was taken from. */
interface Base {
  readonly problem: Problem;
  readonly formulation: Formulation;
  readonly indicators: readonly IndicatorBound[];
  readonly knownSolution: Float64Array | undefined;
}

export class ClauseLearning implements SecondaryEngine {
  private byStructure: Prospects = { promise: 0, delay: Infinity, headStart: 0 };
  setupWork = 0;
  private base: Base | undefined = undefined;
  private run: Parts | undefined = undefined;
  private engine: ClauseLearningEngine | undefined = undefined;
  private isAllInteger = false;
  private isFinished = false;
  /** For each of its columns, the present run's, or -1. */
  private place: Int32Array = new Int32Array(0);
  /** By bound, the level that it was last told; and what it last knew of the run. */
  private told = new Float64Array(0);
  private seenChanges = -1;
  private seenIncumbent: Float64Array | undefined = undefined;
  private completion: LpCompletion | undefined = undefined;

  constructor(private readonly budget: Budget) {}

  get work(): number {
    return this.budget.work;
  }

  /** Where the LP search is far from any end, a search that needs no LP is worth trying, whatever the rows look like. */
  get prospects(): Prospects {
    const { byStructure, run, isAllInteger } = this;
    if (!run || !isAllInteger || byStructure.promise >= WIDE_GAP_PROMISE) return byStructure;
    const promise = run.solutions.relativeGap < WIDE_GAP ? 0 : WIDE_GAP_PROMISE / (1 + this.work / WIDE_GAP_TRIAL);
    return { ...byStructure, promise: Math.max(byStructure.promise, promise) };
  }

  get isReady(): boolean {
    return this.run !== undefined && !this.isFinished;
  }

  /** Until it has started, it takes the latest problem, which is the smallest. */
  attach(run: Parts): void {
    if (!run.strategy.uses.clauseLearning || this.run === run || this.isFinished || run.integers.length === 0) return;
    if (this.engine && this.run) this.sendBounds(this.engine, this.run);
    if (!this.engine || !this.base) this.base = this.assess(run);
    this.run = run;
    this.place = run.formulation.placesSince(this.base.formulation.depth, this.base.problem.matrix.columns);
    this.seenChanges = -1;
  }

  advance(work: number): EngineOutcome {
    const { run, base } = this;
    const engine = run && base && (this.engine ??= this.create(run, base));
    this.isFinished = !engine;
    if (!run || !base || !engine) return "stopped";
    this.sendSolution(engine, run, base);
    this.sendBounds(engine, run);
    const status = engine.advance(work);
    // The gap may have taken the cutoff further than its last solution did.
    this.sendSolution(engine, run, base);
    this.isFinished = status !== "paused";
    if (this.budget.isInterrupted()) return "stopped";
    if (engine.status === "proved") {
      run.domain.failGlobally();
      return "closed";
    }
    this.receive(engine, run);
    return "paused";
  }

  release(): void {
    this.completion?.release();
  }

  private assess({ formulation, domain, indicators, knownSolution, solutions, strategy }: Parts): Base {
    const list = indicators?.list ?? [];
    const problem = withIndicators(
      { ...formulation.problem, colLower: domain.globalLower.slice(), colUpper: domain.globalUpper.slice() },
      list,
    );
    const { logicalShare, continuousShare, setupWork } = assessSuitability(problem);
    const costlyShare = problem.cost.reduce((count, cost) => count + Number(cost !== 0), 0) / problem.cost.length;
    this.setupWork = setupWork;
    this.isAllInteger = continuousShare === 0;
    const headStart = solutions.incumbent ? 0 : 2 * setupWork;
    if (strategy.clauseLearningFirst) this.byStructure = { promise: 10, delay: 0, headStart: 2 * setupWork + 1e7 };
    else if (logicalShare < LOGICAL_SHARE)
      this.byStructure = { promise: 0.04, delay: 3e8 + 10 * setupWork, headStart: 0 };
    else if (costlyShare > COSTLY_SHARE || new Set(problem.cost.map(Math.abs)).size > MOST_COST_VALUES)
      this.byStructure = { promise: 0.15, delay: 3e8 + 5 * setupWork, headStart: 0 };
    else this.byStructure = { promise: 1.5, delay: 0, headStart };
    return { problem, formulation, indicators: list, knownSolution: knownSolution?.values };
  }

  private create({ solutions, strategy }: Parts, base: Base): ClauseLearningEngine | undefined {
    const { problem, indicators, knownSolution } = base;
    this.setupWork = 0;
    this.told = new Float64Array(2 * problem.matrix.columns).map((_, b) =>
      b & 1 ? problem.colLower[b >> 1] : -problem.colUpper[b >> 1],
    );
    if (strategy.simplex?.webAssembly === false) return undefined;
    return createEngine(problem, this.budget, {
      seed: strategy.seed,
      symmetry: strategy.uses.symmetry,
      knownSolution,
      // Not the incumbent's, which may be far larger than that of the solutions to come.
      objectiveTolerance: objectiveTolerance(solutions.gaps, 0) / 2,
      onSolution: (values) => ({ accepted: this.offer(values, base) }),
      complete: (values) => {
        this.completion ??= new LpCompletion(
          { ...base.formulation.problem, colLower: problem.colLower, colUpper: problem.colUpper },
          indicators,
          this.budget,
        );
        // Its leaves now cost an LP each.
        this.byStructure = { ...this.byStructure, promise: Math.min(this.byStructure.promise, 0.15) };
        return this.completion.complete(values, this.engine?.cutoff ?? Infinity);
      },
    });
  }

  /** A point that is no better than the incumbent is as good as accepted: nothing is lost by going below it. */
  private offer(values: Float64Array, { formulation }: Base): boolean {
    const { solutions, local, formulation: present } = this.run as Parts;
    const point = formulation.toOriginal(values);
    const verdict = solutions.offer(point, "clauseLearning");
    if (verdict !== "accepted") return verdict === "notBetter";
    this.seenIncumbent = solutions.incumbent;
    local.adopt(present.fromOriginal(point));
    return true;
  }

  /** It seeks what is below its cutoff, and we what is at most ours, so its cutoff lies a margin above. */
  private sendSolution(engine: ClauseLearningEngine, { solutions, local }: Parts, { formulation }: Base): void {
    local.followCutoff();
    const { incumbent, cutoff, threshold, tolerance, step } = solutions;
    if (incumbent && incumbent !== this.seenIncumbent) engine.setIncumbent(formulation.fromOriginal(incumbent));
    this.seenIncumbent = incumbent;
    engine.setCutoff(Math.min(threshold, cutoff + Math.max(tolerance, step.step / 2)));
    if (solutions.bound > engine.bound) engine.raiseBound(solutions.bound);
  }

  private sendBounds(engine: ClauseLearningEngine, { domain }: Parts): void {
    const { place, told } = this;
    if (domain.globalChanges === this.seenChanges || domain.globallyInfeasible) return;
    const bounds: Bound[] = [];
    for (let bound = 0; bound < told.length; bound++) {
      const j = place[bound >> 1];
      const level = j < 0 ? -Infinity : domain.globalLevel[2 * j + (bound & 1)];
      if (level <= told[bound]) continue;
      told[bound] = level;
      bounds.push({ column: bound >> 1, side: bound & 1 ? "lower" : "upper", value: bound & 1 ? level : -level });
    }
    engine.tighten(bounds);
    this.budget.spend(told.length);
    this.seenChanges = domain.globalChanges;
  }

  /** A clause is the conflict of its negated bounds. */
  private receive(engine: ClauseLearningEngine, { domain, solutions, strategy }: Parts): void {
    const { place } = this;
    const isUsable = ({ column }: Bound): boolean => place[column] >= 0 && domain.integer[place[column]] === 1;
    solutions.raiseBound(engine.bound);
    for (const { column, side, value } of engine.globalBounds().filter(isUsable))
      domain.tightenGlobally(place[column], Side[side], value);
    for (const clause of engine.takeClauses()) {
      if (!strategy.uses.conflicts || !clause.every(isUsable)) continue;
      const bounds = clause.map(({ column, side }) => 2 * place[column] + (Side[side] ^ 1));
      addConflict(
        domain,
        bounds,
        clause.map(({ side, value }) => (side === "lower" ? 1 - value : value + 1)),
      );
    }
    this.budget.spend(4 * place.length);
  }
}

/** Each bound becomes a row of one entry, with its indicator. */
function withIndicators(problem: Problem, bounds: readonly IndicatorBound[]): Problem {
  if (bounds.length === 0) return problem;
  const rows = bounds.map(({ column, side, limit }) => ({
    index: [column],
    value: [1],
    lower: side === Side.lower ? limit : -Infinity,
    upper: side === Side.upper ? limit : Infinity,
  }));
  const indicators = bounds.map(({ binary, when }, k) => ({
    row: problem.matrix.rows + k,
    column: binary,
    value: when,
  }));
  return { ...withRows(problem, rows), indicators };
}
