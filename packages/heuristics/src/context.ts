/** What all heuristics share: the search, facts about the problem, and the limits of the current call. */
import { type Budget, objectiveValue, type Problem } from "@zerogap/model";
import { INTEGRALITY_TOLERANCE, Random } from "@zerogap/model/internal";
import { Domain, Side } from "@zerogap/propagation";
import { type SparseMatrix, transpose } from "@zerogap/sparse";
import { pooledIntegers, pooledReals } from "@zerogap/sparse/internal";
import { findHorizon, type Horizon } from "./horizon/horizon.js";
import type { RelaxationStatus, Search } from "./search.js";

/** An LP solve gets at least this many pivots, so that a nearly finished heuristic is not cut short. */
const MIN_ITERATIONS = 50;
/** The cost of a pivot is known only from those made so far, so one stretch has at most this many times as many. */
const TRUSTED_GROWTH = 8;

/** Quick propagation: the first passes find nearly all that there is. */
const QUICK_PASSES = 8;

/** An improvement that closes less than this share of the gap earns no further effort. */
const PROGRESS_SHARE = 0.03;

/** A copy of an optimal LP solution. */
export class LpPoint {
  readonly values: Float64Array;
  readonly reducedCosts: Float64Array;
  objective = -Infinity;

  constructor(columns: number) {
    this.values = pooledReals(columns);
    this.reducedCosts = pooledReals(columns);
  }

  get known(): boolean {
    return this.objective > -Infinity;
  }

  read({ lp }: Search): void {
    this.values.set(lp.values());
    this.reducedCosts.set(lp.reducedCosts());
    this.objective = lp.objective;
  }
}

export class Context {
  readonly search: Search;
  readonly domain: Domain;
  readonly problem: Problem;
  readonly budget: Budget;
  readonly random: Random;
  readonly integers: Int32Array;
  readonly hasContinuous: boolean;
  readonly nonzeros: number;
  /** By 2 * column + side: the rows that tightening this bound can violate. */
  readonly locks: Int32Array;
  /** The LP solution at the present node, and the latest at the root. */
  readonly node: LpPoint;
  readonly root: LpPoint;
  /** Earlier incumbents, oldest first. */
  readonly solutions: Float64Array[] = [];
  /** The running heuristic's name, and whether it has improved the incumbent. */
  name = "";
  improved = false;
  /** The most integer columns that a neighbourhood should leave free at its first try. */
  tractableFree = Infinity;
  private workEnd = 0;
  private saved = false;
  private lpWork: number;
  private lpIterations = 1;
  private byRows: SparseMatrix | undefined = undefined;
  private knownHorizon: Horizon | undefined = undefined;
  private ownDomain: Domain | undefined = undefined;

  constructor(search: Search, seed: number) {
    const { problem, budget } = search.domain;
    const { columns, rows, start } = problem.matrix;
    this.search = search;
    this.domain = search.domain;
    this.problem = problem;
    this.budget = budget;
    this.random = new Random(seed);
    this.integers = integerColumns(problem);
    this.hasContinuous = this.integers.length < columns;
    this.nonzeros = start[columns];
    this.locks = countLocks(problem);
    this.node = new LpPoint(columns);
    this.root = new LpPoint(columns);
    this.lpWork = 1 + rows + columns;
  }

  /** The matrix stored by rows. */
  get rows(): SparseMatrix {
    return (this.byRows ??= transpose(this.problem.matrix));
  }

  get horizon(): Horizon {
    return (this.knownHorizon ??= findHorizon(this));
  }

  /** Whether any solution would be welcome. A sub-MIP has a cutoff without having an incumbent. */
  get needsSolution(): boolean {
    return this.search.incumbent === undefined && this.domain.cutoff === Infinity;
  }

  get remainingWork(): number {
    return this.workEnd - this.budget.work;
  }

  get exhausted(): boolean {
    return this.remainingWork <= 0 || this.budget.stopReason() !== undefined;
  }

  incumbentObjective(): number {
    const { incumbent } = this.search;
    return incumbent ? objectiveValue(this.problem, incumbent) : Infinity;
  }

  /** Whether a fall of the objective closes a fair share of the gap to the root's bound. */
  isProgress(before: number, after = this.incumbentObjective()): boolean {
    return after < before && (!this.root.known || before - after >= PROGRESS_SHARE * (before - this.root.objective));
  }

  /** Runs a heuristic within about `work` units, and then puts the domain and the LP back. */
  attempt(name: string, work: number, heuristic: (context: Context) => void): boolean {
    const { infeasible } = this.domain;
    const mark = this.domain.mark();
    this.name = name;
    this.improved = false;
    this.workEnd = this.budget.work + work;
    heuristic(this);
    if (this.domain.mark() > mark || this.domain.infeasible !== infeasible) this.domain.backtrack(mark);
    if (this.saved) this.search.lp.restore();
    this.saved = false;
    return this.improved;
  }

  /** Lets the running heuristic go on until the budget has seen this much work. */
  extendTo(work: number): void {
    this.workEnd = Math.max(this.workEnd, work);
  }

  /** Leaves the running heuristic this much more work. */
  limitTo(work: number): void {
    this.workEnd = this.budget.work + work;
  }

  /** The LP, saved so that the heuristic may change it. */
  borrowLp(): Search["lp"] {
    if (!this.saved) this.search.lp.save();
    this.saved = true;
    return this.search.lp;
  }

  /** Solves the LP with as many pivots as the remaining work should pay for. */
  solveLp(): RelaxationStatus {
    const lp = this.borrowLp();
    for (;;) {
      const { iterations } = lp;
      const { work } = this.budget;
      const affordable = Math.ceil((this.remainingWork * this.lpIterations) / this.lpWork);
      const trusted = MIN_ITERATIONS + TRUSTED_GROWTH * this.lpIterations;
      const status = lp.solve(clamp(affordable, MIN_ITERATIONS, trusted));
      this.lpWork += this.budget.work - work;
      this.lpIterations += lp.iterations - iterations;
      if (status !== "limit" || lp.iterations - iterations < trusted || this.exhausted) return status;
    }
  }

  /** Propagates briefly, and lets the search learn from a failure. */
  propagate(): boolean {
    if (this.domain.propagate(QUICK_PASSES)) return true;
    this.search.conflicts?.analyseFailure();
    return false;
  }

  submit(values: Float64Array): boolean {
    const accepted = this.search.submit(values, this.name);
    this.budget.spend(values.length + (accepted ? this.nonzeros : 0));
    this.improved ||= accepted;
    return accepted;
  }

  /** Fixes the integer columns at `values`, and submits the best continuous values for them. */
  completeByLp(values: Float64Array): boolean {
    const { domain, integers } = this;
    const mark = domain.mark();
    for (let k = 0; k < integers.length && !domain.infeasible; k++) {
      domain.fix(integers[k], Math.round(values[integers[k]]));
    }
    const solved = domain.propagate(QUICK_PASSES) && this.solveLp() === "optimal";
    const accepted = solved && this.submit(this.search.lp.values());
    domain.backtrack(mark);
    return accepted;
  }

  /** The same for a point that need not lie in the present node. */
  completeAnywhere(values: Float64Array): boolean {
    const { search, domain, integers } = this;
    if (!search.solveSubMip) return this.completeByLp(values);
    const lower = domain.globalLower.slice();
    const upper = domain.globalUpper.slice();
    for (const j of integers) lower[j] = upper[j] = clamp(Math.round(values[j]), lower[j], upper[j]);
    const completed = search.solveSubMip(lower, upper, { work: Math.max(0, this.remainingWork), nodes: 1 }).values;
    return completed !== undefined && this.submit(completed);
  }

  /** A second domain, at the search's global bounds, for work that must not be confined to the present node. */
  globalDomain(): Domain {
    const { globalLower, globalUpper } = this.domain;
    const domain = (this.ownDomain ??= new Domain(this.problem, { budget: this.budget }));
    domain.backtrack(0);
    for (const j of this.integers) {
      domain.tightenGlobally(j, Side.lower, globalLower[j]);
      domain.tightenGlobally(j, Side.upper, globalUpper[j]);
    }
    domain.propagate();
    return domain;
  }

  /** Writes the integer columns that are fractional in `values` into `out`, and returns their number. */
  listFractional(values: Float64Array, out: Int32Array): number {
    const { integers } = this;
    let count = 0;
    for (let k = 0; k < integers.length; k++) if (isFractional(values[integers[k]])) out[count++] = integers[k];
    this.budget.spend(integers.length);
    return count;
  }
}

export function isFractional(value: number): boolean {
  return Math.abs(value - Math.floor(value + 0.5)) > INTEGRALITY_TOLERANCE;
}

export function clamp(value: number, lower: number, upper: number): number {
  return Math.max(lower, Math.min(upper, value));
}

function integerColumns({ integer }: Problem): Int32Array {
  const columns = pooledIntegers(integer.length);
  let count = 0;
  for (let j = 0; j < integer.length; j++) if (integer[j] === 1) columns[count++] = j;
  return columns.subarray(0, count);
}

function countLocks({ matrix: { columns, start, index, value }, rowLower, rowUpper }: Problem): Int32Array {
  const locks = pooledIntegers(2 * columns);
  for (let j = 0; j < columns; j++) {
    for (let k = start[j], end = start[j + 1]; k < end; k++) {
      const raisesActivity = 2 * j + (value[k] > 0 ? Side.lower : Side.upper);
      if (rowUpper[index[k]] < Infinity) locks[raisesActivity]++;
      if (rowLower[index[k]] > -Infinity) locks[raisesActivity ^ 1]++;
    }
  }
  return locks;
}
