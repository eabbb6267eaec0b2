/**
 * Bound strengthening on one inequality: with every other column at its most favourable bound, a column can move at
 * most slack / weight away from its own, rounded down if it is integer.
 *
 * A scan also finds the slack below which the next deduction can come, so the inequality is left alone until then.
 * That threshold holds for the present bounds and tighter ones, and is taken back with them.
 */
import { EPSILON, isFar, outward, termError } from "@zerogap/model/internal";
import { growIntegers, growReals, pooledIntegers, pooledReals } from "@zerogap/sparse/internal";
import type { Domain } from "./domain.js";
import { OBJECTIVE } from "./inequalities.js";
import { Reason } from "./trail.js";

/** A continuous or wide column's range must shrink to this share, so that no long chain of small steps can form. */
const REQUIRED_SHRINKAGE = 0.7;
/** An objective of one column, such as a makespan, starts no chain, and all rows should feel each fall of the cutoff. */
const SHRINKAGE_BY_CUTOFF = 1 - 1e-4;

/** An integer column with a range up to this takes every step. */
const NARROW_RANGE = 64;

/** A continuous column with a range below this is as good as fixed. */
const NEGLIGIBLE_RANGE = 1e-3;

/** Dividing by a smaller weight would blow rounding errors up into a continuous column's bound. */
const SMALLEST_WEIGHT = 1e-6;

/**
 * A cutoff lies one tolerance below the incumbent. A continuous column bounded right there would let the incumbent come
 * back with a row missed by a hair, as 77.999999 for 78. So such a bound gets this many tolerances of room.
 */
const CUTOFF_ROOM = 2;

export class BoundStrengthening {
  private readonly domain: Domain;
  /** Replaced thresholds, each with its inequality and the trail's size at the time. */
  private savedCount = 0;
  private savedInequality: Int32Array = pooledIntegers(64);
  private savedMark: Int32Array = pooledIntegers(64);
  private savedThreshold: Float64Array = pooledReals(64);

  constructor(domain: Domain) {
    this.domain = domain;
  }

  propagate(c: number): void {
    const { inequalities } = this.domain;
    const infiniteTerms = inequalities.infiniteTerms[c];
    const slack = inequalities.slack(c);
    if (infiniteTerms > 1 || slack >= inequalities.threshold[c]) return;
    if (infiniteTerms === 1) this.boundInfiniteTerm(c, slack);
    else if (slack < -inequalities.tolerance[c]) this.domain.fail(Reason.row, c);
    else this.setThreshold(c, this.scan(c, Math.max(slack, 0)));
  }

  backtrack(mark: number): void {
    const { threshold } = this.domain.inequalities;
    while (this.savedCount > 0 && this.savedMark[this.savedCount - 1] > mark) {
      const k = --this.savedCount;
      // Learnt rows may have been renumbered since; a threshold that is too high only costs a scan.
      const c = this.savedInequality[k];
      threshold[c] = Math.max(threshold[c], this.savedThreshold[k]);
    }
  }

  /** Makes all deductions, and returns the new threshold. */
  private scan(c: number, slack: number): number {
    const { domain } = this;
    const { level, integer, inequalities } = domain;
    const { bound, weight, start } = inequalities;
    const tolerance = inequalities.tolerance[c];
    const end = start[c + 1];
    const shrinkage = c === OBJECTIVE && end === 1 ? SHRINKAGE_BY_CUTOFF : REQUIRED_SHRINKAGE;
    let threshold = -tolerance;
    let error = -1;
    for (let k = start[c]; k < end; k++) {
      const b = bound[k];
      const range = -(level[b] + level[b ^ 1]);
      if (range === 0) continue;
      const whole = integer[b >> 1] === 1;
      let needed = slackNeeded(weight[k], range, whole, tolerance, shrinkage);
      if (slack < needed) {
        if (!whole && error < 0) error = this.allowance(c);
        const step = whole
          ? Math.floor((slack + tolerance) / weight[k])
          : continuousStep(slack, error, weight[k], level[b]);
        if (step < (whole ? range : shrinkage * range) && !isFar(Math.abs(level[b] + step))) {
          domain.raise(b ^ 1, -(level[b] + step), Reason.row, c);
          needed = slackNeeded(weight[k], step, whole, tolerance, shrinkage);
        }
      }
      if (needed > threshold) threshold = needed;
    }
    inequalities.work += end - start[c];
    return threshold;
  }

  /** Only the column whose term is unbounded can be bounded, on its other side. */
  private boundInfiniteTerm(c: number, slack: number): void {
    const { level, integer, inequalities } = this.domain;
    const { bound, weight, start } = inequalities;
    let k = start[c];
    while (!isFar(-level[bound[k]])) k++;
    inequalities.work += k - start[c];
    const opposite = bound[k] ^ 1;
    const whole = integer[opposite >> 1] === 1;
    const reach = whole
      ? Math.floor((slack + inequalities.tolerance[c]) / weight[k])
      : continuousStep(slack, this.allowance(c), weight[k], 0);
    if (isFar(Math.abs(reach)) || weight[k] < SMALLEST_WEIGHT) return;
    const gain = -reach - level[opposite];
    if (gain > (1 - REQUIRED_SHRINKAGE) * Math.max(1, Math.abs(reach))) {
      this.domain.raiseWithin(opposite, -reach, Reason.row, c);
    }
  }

  /** What a continuous column's step allows for in the slack. */
  private allowance(c: number): number {
    const { inequalities } = this.domain;
    if (c !== OBJECTIVE) return inequalities.slackError(c);
    return CUTOFF_ROOM * Math.max(inequalities.tolerance[c], EPSILON * Math.abs(inequalities.limit[c]));
  }

  private setThreshold(c: number, value: number): void {
    const { threshold } = this.domain.inequalities;
    const mark = this.domain.trail.size;
    if (mark > 0 && value !== threshold[c]) {
      const k = this.savedCount++;
      if (k === this.savedMark.length) this.grow();
      this.savedInequality[k] = c;
      this.savedMark[k] = mark;
      this.savedThreshold[k] = threshold[c];
    }
    threshold[c] = value;
  }

  private grow(): void {
    this.savedInequality = growIntegers(this.savedInequality, this.savedCount);
    this.savedMark = growIntegers(this.savedMark, this.savedCount);
    this.savedThreshold = growReals(this.savedThreshold, this.savedCount);
  }
}

/** How far a continuous column can move from `level`, rounded outward: a bound that is too tight could fail another row. */
function continuousStep(slack: number, error: number, weight: number, level: number): number {
  const step = slack / weight;
  return outward(step, error / weight + termError(1, step) + termError(1, level));
}

/** The slack below which a column's range shrinks by enough to be worth a change. */
function slackNeeded(weight: number, range: number, whole: boolean, tolerance: number, shrinkage: number): number {
  if (whole) return weight * (range <= NARROW_RANGE ? range : shrinkage * range) - tolerance;
  return range < NEGLIGIBLE_RANGE || weight < SMALLEST_WEIGHT ? -tolerance : weight * shrinkage * range;
}
