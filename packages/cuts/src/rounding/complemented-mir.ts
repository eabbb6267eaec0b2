/**
 * Complemented mixed-integer rounding (Marchand and Wolsey). Divided by d, with f the fraction of capacity / d, a mixed
 * knapsack implies
 *
 *     sum of F(weight[k] / d) z_k <= floor(capacity / d) + s / (d (1 - f)),
 *     F(a) = floor(a) + max(0, a - floor(a) - f) / (1 - f).
 *
 * The search tries as d the weights of the terms that are off their bounds, then halves of the best, then complements
 * those terms one at a time. Only they decide the violation, so only they are visited.
 */
import { EPSILON } from "@zerogap/model/internal";
import { growIntegers, growReals } from "@zerogap/sparse/internal";
import type { LinearForm } from "../linear-form.js";
import { AT_BOUND, MIN_FRACTION } from "../tolerances.js";
import type { MixedKnapsack } from "./mixed-knapsack.js";

/** Further divisors and complements seldom give a better cut, and make the search quadratic. */
const MAX_DIVISORS = 8;
const MAX_COMPLEMENTS = 12;

/** Beyond this, capacity / d has too few digits left for its fraction. */
const MAX_QUOTIENT = 1e7;

/** A divisor this much smaller than the largest weight would magnify rounding errors too far. */
const MIN_DIVISOR_SHARE = 1e-6;

/** A later candidate must be better by this factor, so that rounding does not decide between equals. */
const IMPROVEMENT = 1 + 1e-6;

export class ComplementedMir {
  private active: Int32Array = new Int32Array(0);
  private activeCount = 0;
  private coefficient: Float64Array = new Float64Array(0);
  private readonly tried = new Float64Array(MAX_DIVISORS + 2);
  private triedCount = 0;
  private smallestDivisor = 0;
  private divisor = 0;
  private best = 0;
  /** Terms visited by the last search. */
  work = 0;

  constructor(private readonly knapsack: MixedKnapsack) {}

  /** The efficacy of the best cut found, or 0. `hint` is a divisor to try first, or 0. May complement terms. */
  search(hint: number): number {
    const { weight } = this.knapsack;
    const largest = this.listActiveTerms();
    this.best = this.triedCount = 0;
    this.work = this.knapsack.count;
    if (hint > 0) this.tryNewDivisor(hint);
    for (let p = 0; p < this.activeCount && this.triedCount < MAX_DIVISORS; p++) {
      this.tryNewDivisor(Math.abs(weight[this.active[p]]));
    }
    this.tryNewDivisor(largest);
    if (this.best === 0) return 0;
    const divisor = this.divisor;
    for (let parts = 2; parts <= 8; parts *= 2) this.tryDivisor(divisor / parts);
    this.tryComplements();
    return this.best;
  }

  /** Writes the cut that `search` found. */
  write(form: LinearForm): void {
    const { knapsack, divisor } = this;
    const coefficient = (this.coefficient = growReals(this.coefficient, knapsack.count));
    const quotient = knapsack.capacity / divisor;
    const fraction = quotient - Math.floor(quotient);
    for (let k = 0; k < knapsack.count; k++) coefficient[k] = roundCoefficient(knapsack.weight[k] / divisor, fraction);
    knapsack.restore(coefficient, 1 / (divisor * (1 - fraction)), Math.floor(quotient), form);
  }

  /** Returns the largest weight of all terms. */
  private listActiveTerms(): number {
    const { count, level, weight } = this.knapsack;
    const active = (this.active = growIntegers(this.active, count));
    let largest = 0;
    let largestActive = 0;
    this.activeCount = 0;
    for (let k = 0; k < count; k++) {
      largest = Math.max(largest, Math.abs(weight[k]));
      if (level[k] <= AT_BOUND) continue;
      largestActive = Math.max(largestActive, Math.abs(weight[k]));
      active[this.activeCount++] = k;
    }
    this.smallestDivisor = Math.max(MIN_DIVISOR_SHARE * largestActive, this.knapsack.resolution);
    return largest;
  }

  private tryNewDivisor(divisor: number): void {
    for (let p = 0; p < this.triedCount; p++) if (Math.abs(this.tried[p] - divisor) <= EPSILON * divisor) return;
    this.tried[this.triedCount++] = divisor;
    this.tryDivisor(divisor);
  }

  private tryDivisor(divisor: number): boolean {
    const efficacy = this.efficacy(divisor);
    if (!(efficacy > this.best * IMPROVEMENT)) return false;
    this.best = efficacy;
    this.divisor = divisor;
    return true;
  }

  private tryComplements(): void {
    const { knapsack } = this;
    for (let p = 0, left = MAX_COMPLEMENTS; p < this.activeCount && left > 0; p++) {
      const k = this.active[p];
      if (!(Math.abs(knapsack.weight[k]) * knapsack.range[k] < MAX_QUOTIENT * this.divisor)) continue;
      left--;
      const capacity = knapsack.capacity;
      knapsack.complement(k);
      if (this.tryDivisor(this.divisor)) continue;
      knapsack.complement(k);
      knapsack.capacity = capacity;
    }
  }

  private efficacy(divisor: number): number {
    const { active, activeCount } = this;
    const { weight, level, capacity, surplus, surplusNorm } = this.knapsack;
    const quotient = capacity / divisor;
    const fraction = quotient - Math.floor(quotient);
    if (divisor < this.smallestDivisor || !(Math.abs(quotient) < MAX_QUOTIENT)) return 0;
    if (fraction < MIN_FRACTION || fraction > 1 - MIN_FRACTION) return 0;
    const surplusFactor = 1 / (divisor * (1 - fraction));
    let violation = -Math.floor(quotient) - surplusFactor * surplus;
    let squaredNorm = surplusFactor * surplusFactor * surplusNorm;
    for (let p = 0; p < activeCount; p++) {
      const a = roundCoefficient(weight[active[p]] / divisor, fraction);
      violation += a * level[active[p]];
      squaredNorm += a * a;
    }
    this.work += 2 * activeCount;
    return violation > AT_BOUND && squaredNorm > 0 ? violation / Math.sqrt(squaredNorm) : 0;
  }
}

/** F(a). It is continuous, so a rounding error in `a` cannot change it by a whole unit. */
function roundCoefficient(a: number, fraction: number): number {
  const whole = Math.floor(a);
  const beyond = a - whole - fraction;
  return beyond > 0 ? whole + beyond / (1 - fraction) : whole;
}
