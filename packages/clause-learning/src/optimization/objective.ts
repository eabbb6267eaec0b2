/**
 * The objective as an integer sum, its value: scale (cost'x) >= value - error. A cutoff becomes a limit on the value.
 *
 * With the first cutoff comes a variable z with value <= base + step z. Assumptions on z probe the objective, and clauses
 * that mention z stay true whatever the cutoff. The step is 1 unless the range is too wide for a variable; then a second
 * row holds the exact limit.
 */
import type { Problem } from "@zerogap/model";
import type { ConstraintStore } from "../constraint-store.js";
import type { Columns } from "../encoding/columns.js";
import { greatestCommonDivisor, scaleToIntegers } from "../encoding/integer-scaling.js";
import { objectiveRow } from "../encoding/sparse-rows.js";
import { LARGEST_BOUND } from "../kernels/trail.kernel.js";
import { atLeast, atMost, type Literal, type Term } from "../literals.js";

/** Objectives that agree to this relative precision are equal, unless the value is exact and tells them apart. */
const EQUAL_OBJECTIVES = 1e-9;
/** An error below this is the rounding of fractions: the value is exact. */
const NEGLIGIBLE_ERROR = 0.01;
/** The share of a unit by which an exact value may miss its objective through rounding. */
const MOST_NOISE = 0.25;

export class Objective {
  readonly terms: readonly Term[];
  private readonly scale: number;
  private readonly error: number;
  private readonly offset: number;
  /** The least cost, or 1 if that is less. An objective nearer to zero is compared as if it were this. */
  private readonly unit: number;
  /** By how much rounding may set two objectives of one exact value apart, in units of the value. */
  private readonly rounding: number;
  private currentLimit = Infinity;
  private variable = -1;
  private base = 0;
  private step = 1;
  private exactRow = -1;

  constructor(
    problem: Problem,
    columns: Columns,
    private readonly store: ConstraintStore,
    private readonly tolerance: number | undefined,
  ) {
    const { terms, shortfall } = columns.translate(objectiveRow(problem, Infinity), 1);
    const scaled = scaleToIntegers(terms, (view) => Math.max(store.upper(view), -store.lower(view)));
    const divisor = scaled.terms.reduce((common, term) => greatestCommonDivisor(term.coefficient, common), 0) || 1;
    const isIntegral = terms.every(({ view }) => columns.isIntegral(view >> 1));
    this.terms = scaled.terms.map(({ view, coefficient }) => ({ view, coefficient: coefficient / divisor }));
    for (const { view } of this.terms) store.markCostly(view);
    this.scale = scaled.scale / divisor;
    const error = (scaled.error + scaled.scale * shortfall) / divisor;
    this.error = isIntegral && scaled.isFaithful && error < NEGLIGIBLE_ERROR ? 0 : Math.max(error, Number.MIN_VALUE);
    this.offset = problem.offset;
    this.unit = terms.reduce((least, { coefficient }) => Math.min(least, coefficient), 1);
    this.rounding = 2 * error;
  }

  /** The largest value that a point which beats the cutoff can have. */
  get limit(): number {
    return this.currentLimit;
  }

  /** Whether there is a cutoff, and so the variable z. */
  get isLimited(): boolean {
    return this.variable >= 0;
  }

  /** Whether there is a cutoff, and more between bound and limit than the error, which no bound on the value can close. */
  get hasGap(): boolean {
    return this.isLimited && this.limit - this.leastValue > this.error;
  }

  /** A lower bound on the value of the points that the search has left. */
  get leastValue(): number {
    const { store, variable } = this;
    const least = store.leastOf(this.terms);
    return variable < 0 ? least : Math.max(least, this.base + this.step * (store.lower(variable) - 1) + 1);
  }

  /** A lower bound on the objective of a point with at least this value. */
  objectiveAt(value: number): number {
    return (value - this.error) / this.scale + this.offset;
  }

  /** An upper bound on cost'x for the points that beat a cutoff. */
  mostCost(cutoff: number): number {
    return this.error > 0 ? cutoff - this.offset : (this.limitFor(cutoff) + MOST_NOISE) / this.scale;
  }

  /** Whether an objective is below a cutoff by more than rounding. */
  beats(objective: number, cutoff: number): boolean {
    if (!Number.isFinite(cutoff)) return objective < cutoff;
    return this.scale * (cutoff - objective) > this.noise(cutoff);
  }

  setCutoff(cutoff: number): void {
    const { store, terms } = this;
    const limit = Math.min(this.limitFor(cutoff), store.mostOf(terms));
    if (limit >= this.currentLimit) return;
    this.currentLimit = limit;
    if (limit < this.leastValue) return store.refute();
    if (terms.length === 0) return;
    if (this.variable < 0) this.addVariable();
    store.addFact(this.atMost(limit));
    if (this.step === 1) return;
    if (this.exactRow >= 0) store.removeRow(this.exactRow);
    this.exactRow = store.addRow(terms, limit);
  }

  /** A literal that every point with at most this value meets. It needs a cutoff. */
  atMost(value: number): Literal {
    return atMost(this.variable, this.stepsTo(value));
  }

  /** Notes that no point that is left has a smaller value. It needs a cutoff. */
  raise(value: number): void {
    if (value > this.currentLimit) this.store.refute();
    else this.store.addFact(atLeast(this.variable, this.stepsTo(value)));
  }

  /** Notes that no point that is left has a lower objective. That is of use only if the value is exact and limited. */
  raiseObjective(objective: number): void {
    if (this.error > 0 || !this.isLimited) return;
    const value = this.scale * (objective - this.offset);
    const doubt = MOST_NOISE + this.scale * EQUAL_OBJECTIVES * (Math.abs(objective) + Math.abs(this.offset));
    if (Number.isFinite(value)) this.raise(Math.ceil(value - doubt));
  }

  /** Adds a row which says that the value is at least `constant` plus these terms. It needs a cutoff. */
  addLowerEstimate(terms: readonly Term[], constant: number): number {
    return this.store.addRow([...terms, { view: this.variable ^ 1, coefficient: this.step }], this.base - constant);
  }

  private noise(cutoff: number): number {
    const noise =
      this.scale * (this.tolerance ?? EQUAL_OBJECTIVES * Math.max(this.unit, Math.abs(cutoff - this.offset)));
    const offsetRounding = this.scale * Number.EPSILON * Math.abs(this.offset);
    return this.error > 0 ? noise + offsetRounding : Math.min(noise + offsetRounding + this.rounding, MOST_NOISE);
  }

  private limitFor(cutoff: number): number {
    if (!Number.isFinite(cutoff)) return cutoff;
    return Math.ceil(this.scale * (cutoff - this.offset) + this.error - this.noise(cutoff)) - 1;
  }

  private stepsTo(value: number): number {
    return Math.ceil((value - this.base) / this.step);
  }

  private addVariable(): void {
    const { store, terms, currentLimit } = this;
    this.base = store.leastOf(terms);
    this.step = Math.max(1, Math.ceil((currentLimit - this.base) / LARGEST_BOUND));
    const known = terms.reduce((sum, { view, coefficient }) => sum + coefficient * store.knownValue(view), 0);
    this.variable = store.addVariable(0, this.stepsTo(currentLimit), this.stepsTo(known));
    this.addLowerEstimate(terms, 0);
  }
}
