/**
 * Learns from an infeasible domain. The bound changes that explain the failure are replaced by their own reasons,
 * latest first, until one is left of the last decision's consequences (the first unique implication point). Changes to
 * continuous columns are replaced at any depth, since their negation is too weak to be of use.
 *
 * An inequality explains with as few changes as its excess over the limit allows.
 */
import { growIntegers, growReals } from "@zerogap/sparse/internal";
import { type Side, signed } from "../bounds.js";
import type { Domain } from "../domain.js";
import { Reason } from "../trail.js";
import { ProofRows } from "./proof-rows.js";

/** A conflict is kept if it has at most this many bounds, plus a share of the columns: long ones seldom propagate. */
const BASE_LENGTH = 10;
const LENGTH_PER_COLUMN = 0.05;
const MAX_LENGTH = 100;
/** The analysis is given up when it holds this many times the length that could be kept. */
const OVERSHOOT = 4;
/** Each conflict counts this much more than the one before, so that scores favour recent ones. */
const SCORE_GROWTH = 1.02;
const LARGEST_INCREMENT = 1e100;

export class ConflictAnalysis {
  learntConflicts = 0;
  learntRows = 0;
  private readonly domain: Domain;
  private readonly proofs: ProofRows;
  private readonly maxLength: number;
  private readonly scores: Float64Array;
  private scoreSum = 0;
  private increment = 1;
  /** The trail positions now in the conflict, as a list in rising order and as flags. */
  private positions: Int32Array = new Int32Array(0);
  private size = 0;
  private included: Int32Array = new Int32Array(0);
  /** Changes that an inequality might do without, and by position what each adds to its activity. */
  private optional: Int32Array = new Int32Array(0);
  private contribution: Float64Array = new Float64Array(0);
  private readonly byContribution: (first: number, second: number) => number;
  private readonly learntBound: Int32Array;
  private readonly learntLevel: Float64Array;
  private tooLong = false;
  private work = 0;

  constructor(domain: Domain) {
    this.domain = domain;
    this.proofs = new ProofRows(domain);
    this.maxLength = Math.min(MAX_LENGTH, Math.floor(BASE_LENGTH + LENGTH_PER_COLUMN * domain.lower.length));
    this.scores = new Float64Array(domain.level.length);
    this.learntBound = new Int32Array(this.maxLength);
    this.learntLevel = new Float64Array(this.maxLength);
    this.byContribution = (first, second) => this.contribution[first] - this.contribution[second] || second - first;
  }

  /** How much tightening this bound has had to do with recent conflicts. The latest conflict counts 1. */
  score(column: number, side: Side): number {
    return this.scores[2 * column + side] / this.increment;
  }

  /** The mean of `score` over all bounds. */
  get meanScore(): number {
    return this.scoreSum / this.increment / Math.max(1, this.scores.length);
  }

  /** Call when `propagate` has failed, before backtracking. */
  analyseFailure(): void {
    const { infeasible, failureReason, failureSource, failureLiteral, trail } = this.domain;
    if (!infeasible || failureReason <= Reason.global || this.domain.globallyInfeasible) return;
    this.begin();
    if (failureReason === Reason.clique) this.includeLatest(failureLiteral, trail.size);
    this.explain(failureReason, failureSource, trail.size);
    this.finish();
  }

  /**
   * Call, before backtracking, with a row `value' x[index] <= limit` that every solution within the cutoff meets and no
   * point within the local bounds does. A row that the local bounds do not clearly violate is ignored.
   */
  analyseProof(index: ArrayLike<number>, value: ArrayLike<number>, count: number, limit: number): void {
    const { proofs, domain } = this;
    if (domain.globallyInfeasible || !proofs.load(index, value, count, limit)) return;
    this.begin();
    const { bound, weight, size } = proofs;
    this.explainInequality(bound, weight, 0, size, proofs.limit + proofs.tolerance, domain.trail.size);
    this.finish();
    if (proofs.store()) this.learntRows++;
  }

  private begin(): void {
    const room = this.domain.trail.size;
    this.positions = growIntegers(this.positions, room);
    this.included = growIntegers(this.included, room);
    this.optional = growIntegers(this.optional, room);
    this.contribution = growReals(this.contribution, room);
    this.tooLong = false;
  }

  private finish(): void {
    const length = this.resolve();
    for (; this.size > 0; this.size--) this.included[this.positions[this.size - 1]] = 0;
    if (!this.tooLong) this.learn(length);
    this.increment *= SCORE_GROWTH;
    if (this.increment > LARGEST_INCREMENT) this.rescaleScores();
    this.domain.budget.spend(this.work);
    this.work = 0;
  }

  /** Moves the conflict into `learntBound` and `learntLevel`, latest change first, and returns its length. */
  private resolve(): number {
    const { trail, integer } = this.domain;
    const { positions } = this;
    let lastDecision = this.size > 0 ? positions[this.size - 1] : 0;
    while (lastDecision > 0 && !trail.isDecision(lastDecision)) lastDecision--;
    let length = 0;
    while (this.size > 0 && !this.tooLong) {
      const position = positions[--this.size];
      const bound = trail.bound[position];
      const sharesDepth = this.size > 0 && positions[this.size - 1] >= lastDecision;
      this.included[position] = 0;
      this.scores[bound] += this.increment;
      this.scoreSum += this.increment;
      if (!trail.isImposed(position) && (sharesDepth || integer[bound >> 1] === 0)) {
        this.explain(trail.reason[position] as Reason, trail.source[position], position);
      } else if (length === this.maxLength) this.tooLong = true;
      else if (!this.isLearnt(bound, length)) {
        this.learntBound[length] = bound;
        this.learntLevel[length++] = trail.level[position];
      }
    }
    return length;
  }

  /** Whether a later, and so tighter, change to the bound is in the result already. */
  private isLearnt(bound: number, length: number): boolean {
    for (let k = 0; k < length; k++) if (this.learntBound[k] === bound) return true;
    return false;
  }

  private learn(length: number): void {
    const { domain, learntBound, learntLevel } = this;
    domain.knownSolution?.checkConflict(learntBound, learntLevel, length);
    this.learntConflicts++;
    if (length === 0) domain.failGlobally();
    else if (length > 1) domain.conflicts.add(learntBound, learntLevel, length);
    else {
      const opposite = learntBound[0] ^ 1;
      const level = domain.integer[opposite >> 1] - learntLevel[0];
      domain.tightenGlobally(opposite >> 1, (opposite & 1) as Side, signed(opposite, level));
    }
  }

  /** Includes what led to the change at `position`, or to the failure if that is the trail's end. */
  private explain(reason: Reason, source: number, position: number): void {
    if (reason === Reason.clique) this.includeLatest(source, position);
    else if (reason === Reason.conflict) this.explainByConflict(source, position);
    else if (reason === Reason.row) {
      const { bound, weight, start, limit, tolerance } = this.domain.inequalities;
      this.proofs.noteUse(source);
      const allowed = limit[source] + tolerance[source];
      this.explainInequality(bound, weight, start[source], start[source + 1], allowed, position);
    }
  }

  private explainByConflict(c: number, position: number): void {
    const { trail, conflicts, globalLevel } = this.domain;
    const negated = position < trail.size ? trail.bound[position] ^ 1 : -1;
    for (let k = conflicts.start[c]; k < conflicts.start[c + 1]; k++) {
      const bound = conflicts.bound[k];
      if (bound === negated || globalLevel[bound] >= conflicts.level[k]) continue;
      let cause = trail.latestBefore(bound, position);
      while (trail.oldLevel[cause] >= conflicts.level[k]) cause = trail.previous[cause];
      this.include(cause);
    }
  }

  /** Includes enough changes before `position` to push the activity past `allowed`, if the one there is negated. */
  private explainInequality(
    bound: Int32Array,
    weight: Float64Array,
    from: number,
    to: number,
    allowed: number,
    position: number,
  ): void {
    const { trail, globalLevel, integer } = this.domain;
    const { optional, contribution, included } = this;
    const negated = position < trail.size ? trail.bound[position] ^ 1 : -1;
    let excess = -allowed;
    let count = 0;
    for (let k = from; k < to; k++) {
      const b = bound[k];
      if (b === negated) {
        excess += weight[k] * (integer[b >> 1] - trail.level[position]);
        continue;
      }
      const cause = trail.latestBefore(b, position);
      const local = cause >= 0 && trail.level[cause] > globalLevel[b];
      excess += weight[k] * (local ? trail.level[cause] : globalLevel[b]);
      if (!local || included[cause] === 1) continue;
      contribution[cause] = weight[k] * (trail.level[cause] - globalLevel[b]);
      optional[count++] = cause;
    }
    this.work += 2 * (to - from);
    this.includeNeeded(count, excess);
  }

  /** Leaves out the smallest contributions while some excess remains. */
  private includeNeeded(count: number, excess: number): void {
    const { optional, contribution } = this;
    let spare = 0;
    let spareSum = 0;
    for (let k = 0; k < count; k++) {
      if (contribution[optional[k]] >= excess) this.include(optional[k]);
      else {
        spareSum += contribution[optional[k]];
        optional[spare++] = optional[k];
      }
    }
    if (spareSum < excess || this.tooLong) return;
    if (spare > 1) optional.subarray(0, spare).sort(this.byContribution);
    this.work += 10 * spare;
    for (let k = 0; k < spare; k++) {
      excess -= contribution[optional[k]];
      if (excess <= 0) this.include(optional[k]);
    }
  }

  private includeLatest(bound: number, before: number): void {
    const position = this.domain.trail.latestBefore(bound, before);
    if (position >= 0) this.include(position);
  }

  private include(position: number): void {
    const { trail, globalLevel } = this.domain;
    const { positions } = this;
    if (this.included[position] === 1 || trail.level[position] <= globalLevel[trail.bound[position]]) return;
    if (this.size >= OVERSHOOT * this.maxLength) {
      this.tooLong = true;
      return;
    }
    this.included[position] = 1;
    let k = this.size++;
    for (; k > 0 && positions[k - 1] > position; k--) positions[k] = positions[k - 1];
    positions[k] = position;
    this.work += this.size - k;
  }

  private rescaleScores(): void {
    for (let bound = 0; bound < this.scores.length; bound++) this.scores[bound] /= this.increment;
    this.scoreSum /= this.increment;
    this.increment = 1;
  }
}
