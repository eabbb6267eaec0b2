/**
 * The bounds of a problem's columns during a search, and what follows from them.
 *
 * Global bounds hold for every solution that meets the cutoff. Local bounds are the global ones plus the changes on the
 * trail. While the trail is empty the two agree, and whatever propagation finds is global; so `backtrack(0)` always
 * leads to the global bounds.
 */
import { Budget, type Problem } from "@zerogap/model";
import {
  asMinimization,
  expectFields,
  expectProblem,
  FEASIBILITY_TOLERANCE,
  integerLimit,
  INTEGRALITY_TOLERANCE,
  roundingError,
  senseSign,
} from "@zerogap/model/internal";
import { expectShape, growIntegers, pooledBytes, pooledIntegers, pooledReals } from "@zerogap/sparse/internal";
import { expectBound, expectColumn } from "./arguments.js";
import { BoundStrengthening } from "./bound-strengthening.js";
import { literalLevel, Side, signed } from "./bounds.js";
import { CliqueTable } from "./cliques/clique-table.js";
import { ConflictPool } from "./conflicts/conflict-pool.js";
import { ImplicationTable } from "./implication-table.js";
import { Inequalities, OBJECTIVE } from "./inequalities.js";
import { KnownSolution } from "./known-solution.js";
import { Reason, Trail } from "./trail.js";

/** The options of a `Domain`. */
export interface DomainOptions {
  /** Charged for all work. Default: no limit. */
  readonly budget?: Budget;
  /** For debugging: whatever cuts this solution off while it meets the cutoff throws. */
  readonly knownSolution?: ArrayLike<number>;
}

/** Deductions rarely run deeper than this, except in chains that creep towards a limit. */
const DEFAULT_PASSES = 40;

/** What the bookkeeping of one bound change costs, in nonzeros visited. */
const WORK_PER_CHANGE = 6;

/** The bounds of a problem's columns during a search, with propagation and backtracking. */
export class Domain {
  readonly problem: Problem;
  /** The local bounds. Read them freely; change them only through the methods. */
  readonly lower: Float64Array;
  readonly upper: Float64Array;
  readonly globalLower: Float64Array;
  readonly globalUpper: Float64Array;
  /** @internal */
  readonly trail: Trail;
  /** @internal */
  readonly cliques: CliqueTable;
  /** @internal */
  readonly implications: ImplicationTable;
  readonly budget: Budget;
  /** Only solutions whose objective, with its offset, is no worse than this are looked for. Infinity while there is none. */
  cutoff = Infinity;
  /** Whether the local bounds are known to hold no such solution. All changes are ignored until `backtrack`. */
  infeasible = false;
  /** Whether the global bounds are. */
  globallyInfeasible = false;
  /** @internal How often a global bound has been tightened. */
  globalChanges = 0;
  /** The columns whose local bounds moved, either way, since `clearChanged`: the first `changedCount` entries. */
  readonly changed: Int32Array;
  changedCount = 0;
  /** @internal By bound (2 * column + side): the decisions on it that were propagated, and the changes that followed. */
  readonly decisionCount: Float64Array;
  /** @internal */
  readonly inferenceCount: Float64Array;

  /** @internal The rest is for this package's algorithms. Levels are bounds as bounds.ts numbers and signs them. */
  readonly level: Float64Array;
  /** @internal */
  readonly globalLevel: Float64Array;
  /** @internal */
  readonly integer: Uint8Array;
  /** @internal */
  readonly inequalities: Inequalities;
  /** @internal */
  readonly conflicts: ConflictPool;
  /** @internal */
  readonly knownSolution: KnownSolution | undefined;
  /** @internal What was violated. A clique's two true literals are `failureSource` and `failureLiteral`. */
  failureReason: Reason = Reason.decision;
  /** @internal */
  failureSource = 0;
  /** @internal */
  failureLiteral = 0;

  private readonly strengthening: BoundStrengthening;
  private readonly isChanged: Uint8Array;
  /** Tightened bounds that cliques and conflicts have yet to hear of. */
  private events: Int32Array = pooledIntegers(64);
  private eventCount = 0;
  /** Bounds tightened globally under a trail, and the trail size from which the local bound is known to follow. */
  private readonly lateBounds: number[] = [];
  private readonly lateMarks: number[] = [];

  constructor(problem: Problem, options: DomainOptions = {}) {
    expectProblem(problem);
    expectFields(options, "the options", { budget: "a Budget", knownSolution: "an array" });
    const { knownSolution } = options;
    const budget = options.budget ?? new Budget();
    const { columns } = problem.matrix;
    this.problem = problem;
    this.budget = budget;
    this.integer = problem.integer;
    this.lower = pooledReals(columns);
    this.upper = pooledReals(columns);
    this.level = pooledReals(2 * columns);
    for (let j = 0; j < columns; j++) {
      this.store(2 * j + 1, this.integer[j] ? 0 - integerLimit(-problem.colLower[j]) : problem.colLower[j]);
      this.store(2 * j, 0 - (this.integer[j] ? integerLimit(problem.colUpper[j]) : problem.colUpper[j]));
      if (this.lower[j] > this.upper[j] + FEASIBILITY_TOLERANCE) this.infeasible = this.globallyInfeasible = true;
      else if (this.lower[j] > this.upper[j]) this.store(2 * j, -this.lower[j]);
    }
    if (problem.rowLower.some((lower, i) => lower > problem.rowUpper[i] + FEASIBILITY_TOLERANCE)) {
      this.infeasible = this.globallyInfeasible = true;
    }
    this.globalLower = pooledReals(columns);
    this.globalUpper = pooledReals(columns);
    this.globalLevel = pooledReals(2 * columns);
    this.globalLower.set(this.lower);
    this.globalUpper.set(this.upper);
    this.globalLevel.set(this.level);
    this.changed = pooledIntegers(columns);
    this.isChanged = pooledBytes(columns);
    this.decisionCount = pooledReals(2 * columns);
    this.inferenceCount = pooledReals(2 * columns);
    this.knownSolution = knownSolution && new KnownSolution(this, knownSolution);
    this.trail = new Trail(columns);
    this.inequalities = new Inequalities(asMinimization(problem), this.level);
    this.cliques = new CliqueTable(columns, this.knownSolution);
    this.implications = new ImplicationTable(columns, this.knownSolution);
    this.conflicts = new ConflictPool(this);
    this.strengthening = new BoundStrengthening(this);
  }

  /** Whether the column is integer with global bounds 0 and 1. */
  isBinary(column: number): boolean {
    expectColumn(this.lower, column);
    return this.integer[column] === 1 && this.globalLower[column] === 0 && this.globalUpper[column] === 1;
  }

  /** Whether the column's local bounds meet. */
  isFixed(column: number): boolean {
    expectColumn(this.lower, column);
    return this.lower[column] === this.upper[column];
  }

  /** Assumes a bound, as a branch does. Integer bounds are rounded inwards. False if the domain is now infeasible. */
  decide(column: number, side: Side, value: number): boolean {
    expectBound(this.lower, column, side, value);
    return this.impose(2 * column + side, value, Reason.decision);
  }

  /** Decides both bounds. */
  fix(column: number, value: number): boolean {
    return this.decide(column, Side.lower, value) && this.decide(column, Side.upper, value);
  }

  /** Sets a local bound that the caller has derived. Conflict analysis treats it as an assumption. */
  deduce(column: number, side: Side, value: number): boolean {
    expectBound(this.lower, column, side, value);
    return this.impose(2 * column + side, value, Reason.deduction);
  }

  /** Sets a bound that holds everywhere, at any depth; no `backtrack` undoes it. False if locally infeasible. */
  tightenGlobally(column: number, side: Side, value: number): boolean {
    expectBound(this.lower, column, side, value);
    const bound = 2 * column + side;
    const wanted = this.rounded(bound, value);
    const level = Math.min(wanted, -this.globalLevel[bound ^ 1]);
    if (wanted > level + FEASIBILITY_TOLERANCE) this.failGlobally();
    else if (level > this.globalLevel[bound]) {
      this.storeGlobal(bound, level);
      this.lateBounds.push(bound);
      this.lateMarks.push(0);
      this.applyLateBounds(this.lateBounds.length - 1);
    }
    return !this.infeasible;
  }

  /** Lowers the cutoff, or raises that of a maximisation. A weaker one is ignored, as deductions may rest on the old one. */
  setCutoff(cutoff: number): void {
    expectShape(typeof cutoff === "number", "the cutoff", "a number");
    const { offset } = this.problem;
    const sign = senseSign(this.problem);
    if (cutoff === Infinity || !(sign * cutoff < (this.cutoff < Infinity ? sign * this.cutoff : Infinity))) return;
    this.cutoff = cutoff;
    this.inequalities.setLimit(OBJECTIVE, sign * (cutoff - offset) + roundingError(Math.abs(offset)));
  }

  /** Tightens bounds until nothing follows or `passes` rounds are done. False if the domain is infeasible. */
  propagate(passes: number = DEFAULT_PASSES): boolean {
    expectShape(typeof passes === "number", "passes", "a number");
    if (this.infeasible) return false;
    const { inequalities, trail, strengthening } = this;
    const mark = trail.size;
    this.conflicts.propagateFresh();
    if (this.cutoff < Infinity) inequalities.enqueue(OBJECTIVE);
    for (let pass = 0; pass < passes && !this.infeasible; pass++) {
      this.propagateEvents();
      let waiting = inequalities.waiting;
      if (waiting === 0) break;
      inequalities.work += waiting;
      for (; waiting > 0 && !this.infeasible; waiting--) strengthening.propagate(inequalities.dequeue());
    }
    if (mark > 0 && trail.isDecision(mark - 1)) {
      this.decisionCount[trail.bound[mark - 1]]++;
      this.inferenceCount[trail.bound[mark - 1]] += trail.size - mark;
    }
    this.budget.spend(inequalities.work);
    inequalities.work = 0;
    return !this.infeasible;
  }

  /** A point to come back to: the trail's size. Take it after `propagate`, since backtracking drops pending work. */
  mark(): number {
    return this.trail.size;
  }

  /** Undoes the changes since `mark`. Global bounds found since are put back, and can leave the domain infeasible. */
  backtrack(mark: number): void {
    expectShape(typeof mark === "number" && mark >= 0, "the mark", "a number from mark()");
    const { trail, inequalities, lateMarks } = this;
    if (mark >= trail.size && !this.infeasible) return;
    while (trail.size > mark) {
      const position = trail.pop();
      const bound = trail.bound[position];
      inequalities.loosen(bound, trail.level[position], trail.oldLevel[position]);
      this.store(bound, trail.oldLevel[position]);
      this.noteChange(bound >> 1);
    }
    this.strengthening.backtrack(mark);
    inequalities.clearQueue();
    this.eventCount = 0;
    this.infeasible = this.globallyInfeasible;
    let first = lateMarks.length;
    while (first > 0 && lateMarks[first - 1] > mark) first--;
    if (first < lateMarks.length) this.applyLateBounds(first);
  }

  /** Empties `changed`. */
  clearChanged(): void {
    for (let k = 0; k < this.changedCount; k++) this.isChanged[this.changed[k]] = 0;
    this.changedCount = 0;
  }

  /** @internal Sets a bound that follows from the present value of one other, `cause`, which is then its reason. */
  imply(column: number, side: Side, value: number, cause: number): boolean {
    const bound = 2 * column + side;
    if (this.infeasible) return false;
    this.failureLiteral = bound ^ 1;
    return this.raiseWithin(bound, this.rounded(bound, value), Reason.clique, cause);
  }

  /** @internal For propagators: raises a level, which must not pass the opposite bound. */
  raise(bound: number, level: number, reason: Reason, source: number): void {
    const old = this.level[bound];
    if (this.trail.size > 0 || reason <= Reason.deduction) this.trail.push(bound, old, level, reason, source);
    else if (level > this.globalLevel[bound]) this.storeGlobal(bound, level);
    this.store(bound, level);
    this.noteChange(bound >> 1);
    this.inequalities.tighten(bound, old, level);
    this.inequalities.work += WORK_PER_CHANGE;
    if (this.eventCount === this.events.length) this.events = growIntegers(this.events, this.eventCount + 1);
    this.events[this.eventCount++] = bound;
  }

  /** @internal For propagators: reports a violated constraint. */
  fail(reason: Reason, source: number): void {
    this.infeasible = true;
    this.failureReason = reason;
    this.failureSource = source;
    if (reason <= Reason.deduction) return;
    this.knownSolution?.checkOutside(this.level);
    if (this.trail.size === 0) this.globallyInfeasible = true;
  }

  /** @internal Records that no solution meets the cutoff. */
  failGlobally(): void {
    this.knownSolution?.checkConflict([], [], 0);
    this.infeasible = this.globallyInfeasible = true;
    this.failureReason = Reason.global;
  }

  private impose(bound: number, value: number, reason: Reason): boolean {
    return this.raiseWithin(bound, this.rounded(bound, value), reason, 0);
  }

  /** @internal For propagators: raises a level if that tightens it, or fails if it passes the opposite bound. */
  raiseWithin(bound: number, level: number, reason: Reason, source: number): boolean {
    if (this.infeasible) return false;
    const reachable = Math.min(level, -this.level[bound ^ 1]);
    if (level > reachable + FEASIBILITY_TOLERANCE) this.fail(reason, source);
    else if (reachable > this.level[bound]) this.raise(bound, reachable, reason, source);
    return !this.infeasible;
  }

  private applyLateBounds(first: number): void {
    const { lateBounds, lateMarks, trail } = this;
    for (let k = first; k < lateBounds.length; k++) {
      const applied = this.raiseWithin(lateBounds[k], this.globalLevel[lateBounds[k]], Reason.global, 0);
      lateMarks[k] = applied ? trail.size : trail.size + 1;
    }
    if (trail.size === 0 && !this.infeasible) lateBounds.length = lateMarks.length = 0;
  }

  private propagateEvents(): void {
    const { cliques, conflicts } = this;
    for (let k = 0; k < this.eventCount && !this.infeasible; k++) {
      const bound = this.events[k];
      if (cliques.propagatingCount > 0 && cliques.ofLiteral.length(bound) > 0) this.propagateCliques(bound);
      if (conflicts.count > 0 && !this.infeasible) conflicts.propagate(bound);
    }
    this.eventCount = 0;
  }

  /** A true literal makes all others in its cliques false. */
  private propagateCliques(literal: number): void {
    const { level, cliques } = this;
    const { start, end, item, value: propagates } = cliques.ofLiteral;
    for (let k = start[literal]; k < end[literal]; k++) {
      if (propagates[k] === 0) continue;
      const last = cliques.start[item[k] + 1];
      for (let m = cliques.start[item[k]]; m < last; m++) {
        const other = cliques.literals[m];
        if (other === literal || level[other ^ 1] >= literalLevel(other ^ 1)) continue;
        this.failureLiteral = other;
        if (!this.raiseWithin(other ^ 1, literalLevel(other ^ 1), Reason.clique, literal)) return;
      }
      this.inequalities.work += last - cliques.start[item[k]];
    }
  }

  private rounded(bound: number, value: number): number {
    const level = signed(bound, value);
    return this.integer[bound >> 1] === 1 ? Math.ceil(level - INTEGRALITY_TOLERANCE) : level;
  }

  private store(bound: number, level: number): void {
    this.level[bound] = level;
    if (bound & 1) this.lower[bound >> 1] = level + 0;
    else this.upper[bound >> 1] = 0 - level;
  }

  private storeGlobal(bound: number, level: number): void {
    this.knownSolution?.checkBound(bound, level);
    this.globalChanges++;
    this.globalLevel[bound] = level;
    (bound & 1 ? this.globalLower : this.globalUpper)[bound >> 1] = signed(bound, level);
  }

  /** @internal Lists a column in `changed`. */
  noteChange(column: number): void {
    if (this.isChanged[column] === 1) return;
    this.isChanged[column] = 1;
    this.changed[this.changedCount++] = column;
  }
}
