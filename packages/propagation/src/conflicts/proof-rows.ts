/**
 * Rows that prove an LP infeasible or beyond the cutoff. Such a row holds globally, so the domain can propagate it at
 * other nodes. A term is removed by moving its least global value into the limit; if its bound has not changed locally,
 * the row still proves the node infeasible.
 */
import { CompensatedSum, EPSILON, isFar, FEASIBILITY_TOLERANCE } from "@zerogap/model/internal";
import type { Domain } from "../domain.js";
import { minActivityBound, MAX_LEARNT_ROWS } from "../inequalities.js";
import { Reason } from "../trail.js";

/** A row is kept if it has at most this many terms, plus a share of the columns. */
const BASE_LENGTH = 20;
const LENGTH_PER_COLUMN = 0.15;
const MAX_LENGTH = 300;
/** This many rows are kept, plus a quarter of the problem's own. */
const BASE_CAPACITY = 10;
/** After this many rows in a row that explained nothing, only one in `SAMPLING` is stored until one does. */
const PATIENCE = 2 * MAX_LEARNT_ROWS;
const SAMPLING = 10;

export class ProofRows {
  /** The row last loaded, scaled to a largest weight of 1. */
  readonly bound: Int32Array;
  readonly weight: Float64Array;
  size = 0;
  limit = 0;
  /** The violation that rounding could account for. */
  tolerance = 0;
  private readonly domain: Domain;
  private readonly maxLength: number;
  private readonly capacity: number;
  private readonly sum = new CompensatedSum();
  /** By learnt row: the number of rows offered when it last explained something. */
  private lastUse: number[] = [];
  private offered = 0;
  private lastSuccess = 0;

  constructor(domain: Domain) {
    const columns = domain.lower.length;
    this.domain = domain;
    this.bound = new Int32Array(columns);
    this.weight = new Float64Array(columns);
    this.capacity = Math.min(MAX_LEARNT_ROWS, BASE_CAPACITY + (domain.problem.matrix.rows >> 2));
    this.maxLength = Math.min(MAX_LENGTH, BASE_LENGTH + LENGTH_PER_COLUMN * columns);
  }

  /** Takes in a row, and tells whether the local bounds violate it. */
  load(index: ArrayLike<number>, value: ArrayLike<number>, count: number, limit: number): boolean {
    const { level, globalLevel, budget } = this.domain;
    const { sum } = this;
    let largest = 0;
    for (let k = 0; k < count; k++) largest = Math.max(largest, Math.abs(value[k]));
    const scale = largest > 0 ? 1 / largest : 1;
    let activity = 0;
    let magnitude = Math.abs(limit * scale);
    sum.reset(limit * scale);
    this.size = 0;
    for (let k = 0; k < count; k++) {
      if (value[k] === 0) continue;
      const bound = minActivityBound(index[k], value[k]);
      const weight = Math.abs(value[k]) * scale;
      const least = globalLevel[bound];
      magnitude += weight * Math.abs(level[bound]);
      if (weight * -(least + globalLevel[bound ^ 1]) <= EPSILON && !isFar(-least)) sum.add(-weight * least);
      else {
        activity += weight * level[bound];
        this.bound[this.size] = bound;
        this.weight[this.size++] = weight;
      }
    }
    budget.spend(3 * count);
    this.limit = sum.value + EPSILON * magnitude;
    this.tolerance = FEASIBILITY_TOLERANCE;
    if (!(activity > this.limit + this.tolerance)) return false;
    this.domain.knownSolution?.checkRow(this.bound, this.weight, this.size, this.limit);
    return true;
  }

  /** Hands the loaded row to the domain if it is short, or can be made so. */
  store(): boolean {
    const { inequalities } = this.domain;
    if (++this.offered > this.lastSuccess + PATIENCE && this.offered % SAMPLING !== 0) return false;
    if (this.size > this.maxLength) this.removeUnchangedTerms(0);
    if (this.size > this.maxLength) this.removeUnchangedTerms(1);
    if (this.size > this.maxLength || this.size === 0) return false;
    if (inequalities.count - inequalities.firstLearnt === this.capacity) this.dropOlderHalf();
    this.lastUse[inequalities.count - inequalities.firstLearnt] = this.offered;
    inequalities.append(this.bound, this.weight, 0, this.size, this.limit);
    return true;
  }

  /** Notes that an inequality has explained a failure or a change. */
  noteUse(c: number): void {
    const { firstLearnt } = this.domain.inequalities;
    if (c >= firstLearnt) this.lastUse[c - firstLearnt] = this.lastSuccess = this.offered;
  }

  private removeUnchangedTerms(integrality: 0 | 1): void {
    const { level, globalLevel, integer } = this.domain;
    const { bound, weight, sum } = this;
    let kept = 0;
    sum.reset(this.limit);
    for (let k = 0; k < this.size; k++) {
      const b = bound[k];
      if (integer[b >> 1] === integrality && level[b] <= globalLevel[b] && !isFar(-level[b]))
        sum.add(-weight[k] * globalLevel[b]);
      else {
        bound[kept] = b;
        weight[kept++] = weight[k];
      }
    }
    this.size = kept;
    this.limit = sum.value;
  }

  private dropOlderHalf(): void {
    const { inequalities, trail } = this.domain;
    const { firstLearnt } = inequalities;
    const lastUse = Array.from({ length: this.capacity }, (_, place) => this.lastUse[place] ?? 0);
    const median = Float64Array.from(lastUse).sort()[this.capacity >> 1];
    const kept = [...lastUse.keys()].filter((place) => lastUse[place] > median);
    trail.forgetSources(Reason.row, firstLearnt);
    inequalities.retainLearnt(kept.map((place) => firstLearnt + place));
    this.lastUse = kept.map((place) => lastUse[place]);
  }
}
