/** Lazy clause generation as an engine that a larger solver runs in slices, and exchanges solutions and facts with. */
import { type Budget, objectiveValue, type Problem, type SparseRow } from "@zerogap/model";
import { INTEGRALITY_TOLERANCE, Random } from "@zerogap/model/internal";
import { allOrNone, type Bound, boundOf, literalOf } from "./bounds.js";
import { Cdcl, type Outcome } from "./cdcl.js";
import { ConstraintStore } from "./constraint-store.js";
import { Columns } from "./encoding/columns.js";
import { Encoding, encodingWork } from "./encoding/encoding.js";
import { NoMemory } from "./kernels/arena.js";
import { type KernelOptions, Storage } from "./kernels/storage.js";
import { type LeafCallbacks, Leaves, type Parts } from "./leaves.js";
import type { Literal } from "./literals.js";
import { GUIDED } from "./optimization/descent.js";
import { Objective } from "./optimization/objective.js";
import { Portfolio, STRATEGIES, type StrategyName } from "./optimization/portfolio.js";
import { Proof } from "./proof.js";
import { LexLeader } from "./symmetry/lex-leader.js";

/** The share of the work of set-up that it takes to decline. */
const DECLINING_SHARE = 0.25;

export interface EngineOptions extends LeafCallbacks, KernelOptions {
  /** Default 0. */
  readonly seed?: number;
  /** A feasible point. While it beats the cutoff, a learnt clause or a bound of level 0 that cuts it off throws. */
  readonly knownSolution?: ArrayLike<number>;
  /** Whether to look for interchangeable blocks of columns, and order them. Default true. */
  readonly symmetry?: boolean;
  /** Objectives that differ by less may count as equal. Default: 1e-9 of the objective without its offset. */
  readonly objectiveTolerance?: number;
  /** Default: all. */
  readonly strategies?: readonly StrategyName[];
}

/**
 * "proved": no feasible point beats the cutoff. "exhausted": the search is over without that proof, since it rests on an
 * artificial bound, has given points up or has no more memory; a lower cutoff may still turn it into "proved".
 */
export type EngineStatus = "paused" | "proved" | "exhausted";

/** Of a neighbourhood: whether a solution was accepted in it, and whether its search has ended, which is no proof. */
export interface NeighbourhoodResult {
  readonly improved: boolean;
  readonly exhausted: boolean;
}

/** How the search is getting on. */
export interface Progress {
  readonly conflicts: number;
  readonly decisions: number;
  readonly solutions: number;
  /** All that it has spent, with its set-up and its completions. */
  readonly work: number;
  /** The work since it last found a solution, raised its bound, or fixed a variable for good. */
  readonly idleWork: number;
  /** The share of the integer columns that are fixed for good. */
  readonly fixedShare: number;
  /** The mean number of decision levels in recent learnt clauses. The lower, the smaller the rest of the proof. */
  readonly glue: number;
}

/** The variables' values at a point, unless the search cannot reach it. */
function reachableValues(columns: Columns, point: ArrayLike<number> | undefined): Int32Array | undefined {
  if (!point) return undefined;
  const values = Array.from(point, (x, j) => columns.toVariable(j, x));
  const isReachable = (value: number, j: number): boolean =>
    value <= columns.upper(2 * j) &&
    -value <= columns.upper(2 * j + 1) &&
    (!columns.isIntegral(j) || Math.abs(columns.toColumn(j, value) - point[j]) <= INTEGRALITY_TOLERANCE);
  return values.every(isReachable) ? Int32Array.from(values) : undefined;
}

/**
 * An engine for a minimisation, or undefined if a column must exceed about 1e9, a coefficient exceeds 1e30, there are no
 * kernels to run, or a continuous column cannot be taken as integral and there is no `complete`.
 */
export function createEngine(
  problem: Problem,
  budget: Budget,
  options: EngineOptions = {},
): ClauseLearningEngine | undefined {
  if (problem.sense !== "minimize") throw new RangeError("the engine minimises; negate the objective first");
  const columns = new Columns(problem);
  if (columns.fit && (columns.relaxed === 0 || options.complete)) {
    try {
      return new ClauseLearningEngine(problem, columns, budget, options);
    } catch (error) {
      if (!(error instanceof NoMemory)) throw error;
    }
  }
  budget.spend(DECLINING_SHARE * encodingWork(problem));
  return undefined;
}

export class ClauseLearningEngine {
  private readonly parts: Parts;
  private readonly leaves: Leaves;
  private readonly portfolio: Portfolio;
  private isOutOfMemory = false;
  private lastGain = { solutions: 0, least: -Infinity, fixed: 0, work: 0 };

  constructor(problem: Problem, columns: Columns, budget: Budget, options: EngineOptions) {
    const { seed = 0, knownSolution, strategies = STRATEGIES } = options;
    const random = new Random(seed);
    const storage = new Storage(columns.count, problem.matrix.start[columns.count], options);
    const store = new ConstraintStore(storage, random);
    const cdcl = new Cdcl(storage, store, budget);
    const known = reachableValues(columns, knownSolution);
    const encoding = new Encoding(problem, columns, store, known, budget);
    const symmetry = new LexLeader(problem, columns, store);
    if (options.symmetry ?? true) cdcl.charge(() => symmetry.addClauses(budget));
    const objective = new Objective(problem, columns, store, options.objectiveTolerance);
    const knownObjective = known && knownSolution ? objectiveValue(problem, knownSolution) : Infinity;
    const proof = new Proof(columns, store, cdcl, objective, problem.offset, knownObjective);
    this.parts = { problem, columns, store, encoding, cdcl, objective, proof, symmetry };
    this.leaves = new Leaves(this.parts, options);
    this.portfolio = new Portfolio(this.parts, this.leaves, random, strategies);
    cdcl.spend(encodingWork(problem));
  }

  get status(): EngineStatus {
    if (!this.parts.store.isRefuted) return this.isOutOfMemory ? "exhausted" : "paused";
    return this.parts.proof.isSound ? "proved" : "exhausted";
  }

  /** No feasible point has a lower objective. It is at most the cutoff, and equal to it once that is proved. */
  get bound(): number {
    return this.parts.proof.bound;
  }

  get cutoff(): number {
    return this.parts.proof.cutoff;
  }

  /** Whether it never needs `complete`. */
  get isIntegral(): boolean {
    return this.parts.columns.relaxed === 0;
  }

  get progress(): Progress {
    const { conflicts, decisions, work, glue } = this.parts.cdcl;
    const { solutions } = this.leaves;
    const integers = this.parts.problem.integer.reduce((count, flag) => count + flag, 0);
    const fixedShare = this.lastGain.fixed / Math.max(1, integers);
    return { conflicts, decisions, solutions, work, idleWork: work - this.lastGain.work, fixedShare, glue };
  }

  /** Searches for about `work` units, or until the budget stops it. */
  advance(work: number): EngineStatus {
    this.change(() => {
      this.noteGains(false);
      this.portfolio.run(this.parts.cdcl.work + work);
      this.parts.cdcl.checkRoot();
      this.noteGains(true);
    });
    return this.status;
  }

  /** Searches within bounds for about `work` units. What it learns holds everywhere. Continuous columns stay free. */
  searchNeighbourhood(bounds: readonly Bound[], work: number): NeighbourhoodResult {
    const { cdcl, store } = this.parts;
    const assumptions = this.literalsOf(bounds).filter(({ view, bound }) => bound > store.lower(view));
    const [until, solutions] = [cdcl.work + work, this.leaves.solutions];
    let outcome: Outcome = "core";
    this.change(() => {
      if (assumptions.some(({ view, bound }) => bound > store.upper(view))) return;
      while ((outcome = cdcl.solve(assumptions, GUIDED, until)) === "fixed") this.leaves.visit();
    });
    return { improved: this.leaves.solutions > solutions, exhausted: ["core", "refuted"].includes(outcome) };
  }

  /** From now on only points with an objective below `cutoff` are sought: pass the incumbent's objective, or less. */
  setCutoff(cutoff: number): void {
    this.change(() => this.parts.proof.lowerCutoff(cutoff));
  }

  /** Takes a proved bound on the objective, which probing then starts from. It is ignored until there is a cutoff. */
  raiseBound(bound: number): void {
    this.change(() => this.parts.objective.raiseObjective(bound));
  }

  /** The search prefers these values from now on. They need not be feasible, and do not change the cutoff. */
  setIncumbent(values: ArrayLike<number>): void {
    const { columns, cdcl } = this.parts;
    const inBox = (value: number, j: number): number =>
      Math.min(columns.upper(2 * j), Math.max(-columns.upper(2 * j + 1), value));
    const phases = Array.from({ length: columns.count }, (_, j) => inBox(columns.toVariable(j, values[j]), j));
    this.change(() => cdcl.setIncumbent(phases));
  }

  /** Takes bounds as hints. They must keep some best point below the cutoff, together with all other hints. */
  tighten(bounds: readonly Bound[]): void {
    for (const bound of bounds) this.addClause([bound]);
  }

  /**
   * Takes a hint that one of these bounds holds. It is ignored if a column is continuous, or is one that the engine
   * orders for symmetry, since the hint may come from ordering it another way.
   */
  addClause(bounds: readonly Bound[]): void {
    const { problem, store, symmetry } = this.parts;
    const literals = allOrNone(bounds.map((bound) => literalOf(problem, bound)));
    if (!literals || bounds.some(({ column }) => symmetry.moves(column))) return;
    this.change(() => store.addClause(literals, literals.length));
  }

  /** Takes a row that holds from now on. One with a continuous column that is taken as integral forfeits the proof. */
  addRow(row: SparseRow): void {
    this.change(() => this.leaves.addRow(row));
  }

  /** The bounds of integer columns that are tighter than the problem's, and that every point below the cutoff meets. */
  globalBounds(): Bound[] {
    const { problem, columns, store, proof } = this.parts;
    if (store.isRefuted || !proof.isSound) return [];
    const bounds: Bound[] = [];
    for (let view = 0; view < 2 * columns.count; view++) {
      const own = view & 1 ? -problem.colUpper[view >> 1] : problem.colLower[view >> 1];
      const bound = store.lower(view) > own && boundOf(problem, { view, bound: store.lower(view) });
      if (bound) bounds.push(bound);
    }
    return bounds;
  }

  /** Short clauses learnt since the last call: every point below the cutoff meets one bound of each. */
  takeClauses(): Bound[][] {
    const { problem, cdcl, proof } = this.parts;
    if (!proof.isSound) return [];
    return cdcl
      .takeShortClauses()
      .map((clause) => allOrNone(clause.map((literal) => boundOf(problem, literal))))
      .filter((clause) => clause !== undefined);
  }

  /** Once memory has run out nothing changes any more, and what is proved by then stays true. */
  private change(action: () => void): void {
    try {
      if (!this.isOutOfMemory) action();
    } catch (error) {
      if (!(error instanceof NoMemory)) throw error;
      this.isOutOfMemory = true;
    }
  }

  /** What was given from outside is not its own gain. */
  private noteGains(isOwn: boolean): void {
    const { problem, store, cdcl, objective } = this.parts;
    const { integer } = problem;
    const [last, { solutions }, least] = [this.lastGain, this.leaves, objective.leastValue];
    let fixed = 0;
    for (let j = 0; j < integer.length; j++) if (integer[j] && store.lower(2 * j) === store.upper(2 * j)) fixed++;
    const hasGained = solutions > last.solutions || (isOwn && (least > last.least || fixed > last.fixed));
    cdcl.spend(integer.length);
    this.lastGain = { solutions, least, fixed, work: hasGained ? cdcl.work : last.work };
  }

  private literalsOf(bounds: readonly Bound[]): Literal[] {
    return bounds.map((bound) => literalOf(this.parts.problem, bound)).filter((literal) => literal !== undefined);
  }
}
