/**
 * Covers of a mixed knapsack with bounded integers, lifted by superadditive functions, so in one pass.
 *
 * With a surplus or general integers the inequality is that of `CoverLifting`. A pure binary knapsack gets the stronger
 * one of Letchford and Souli: cap the cover's weights at the level m at which they just fill the capacity, and let S_h
 * be the sum of the h largest capped weights. A weight in (S_h, S_(h+1)] then has the coefficient h, members no heavier
 * than m have 1, and the right side is |C| - 1.
 */
import { growIntegers, growReals } from "@zerogap/sparse/internal";
import type { LinearForm } from "../linear-form.js";
import { sortByKey } from "../sort-by-key.js";
import { AT_BOUND, EXCESS_TOLERANCE } from "../tolerances.js";
import { CoverLifting } from "./cover-lifting.js";
import type { MixedKnapsack } from "./mixed-knapsack.js";

/** An excess below this share of the capacity is known to too few digits to be used as a coefficient. */
const MIN_EXCESS = 1e-5;

export class LiftedCover {
  /** Terms, the cover first. */
  private order: Int32Array = new Int32Array(0);
  private key: Float64Array = new Float64Array(0);
  private size = 0;
  private excess = 0;
  /** For the knapsack's terms as they are, complemented or not. */
  private coefficient: Float64Array = new Float64Array(0);
  private partialSum: Float64Array = new Float64Array(0);
  private rightSide = 0;
  private readonly lifting = new CoverLifting();

  constructor(private readonly knapsack: MixedKnapsack) {}

  /** The efficacy of the cut found, or 0. Leaves the knapsack as it is. */
  search(): number {
    const { count } = this.knapsack;
    this.order = growIntegers(this.order, count);
    this.key = growReals(this.key, count);
    this.coefficient = growReals(this.coefficient, count);
    if (!this.findCover()) return 0;
    if (this.isPureBinary()) this.liftBinaryCover();
    else if (!this.liftMixedCover()) return 0;
    return this.efficacy();
  }

  /** Writes the cut that `search` found. The knapsack must not have been complemented since. */
  write(form: LinearForm): void {
    this.knapsack.restore(this.coefficient, 1, this.rightSide, form);
  }

  /** Works as if every negative weight were complemented, and takes the binaries nearest to 1 first. */
  private findCover(): boolean {
    const { count, weight, range, level } = this.knapsack;
    const { order, key } = this;
    let capacity = this.knapsack.capacity;
    let candidates = 0;
    for (let k = 0; k < count; k++) {
      if (weight[k] < 0) capacity -= weight[k] * range[k];
      const value = weight[k] < 0 ? range[k] - level[k] : level[k];
      if (range[k] !== 1 || value <= AT_BOUND) continue;
      key[k] = value >= 1 - AT_BOUND ? -Infinity : -value * Math.abs(weight[k]);
      order[candidates++] = k;
    }
    if (!(capacity > this.knapsack.resolution && capacity < Infinity)) return false;
    sortByKey(order, candidates, key);
    const needed = Math.max(MIN_EXCESS * capacity, this.knapsack.resolution);
    this.excess = -capacity;
    for (this.size = 0; this.size < candidates && this.excess <= needed; this.size++) {
      this.excess += Math.abs(weight[order[this.size]]);
    }
    return this.excess > needed;
  }

  private isPureBinary(): boolean {
    const { count, range, surplusCount } = this.knapsack;
    for (let k = 0; k < count; k++) if (range[k] !== 1) return false;
    return surplusCount === 0;
  }

  private liftBinaryCover(): void {
    const { count, weight } = this.knapsack;
    const { order, key, size, coefficient } = this;
    for (let p = 0; p < size; p++) key[order[p]] = -Math.abs(weight[order[p]]);
    sortByKey(order, size, key);
    const cap = this.cappingLevel();
    const partialSum = (this.partialSum = growReals(this.partialSum, size));
    let sum = 0;
    for (let p = 0; p < size; p++) partialSum[p] = sum += Math.min(cap, -key[order[p]]);
    const tolerance = Math.max(EXCESS_TOLERANCE * sum, this.knapsack.resolution);
    for (let k = 0; k < count; k++) {
      let h = 0;
      while (h < size && Math.abs(weight[k]) > partialSum[h] + tolerance) h++;
      coefficient[k] = h;
    }
    for (let p = 0; p < size; p++) coefficient[order[p]] = Math.max(1, coefficient[order[p]]);
    this.rightSide = size - 1;
    this.undoComplements();
  }

  /** Lowers the heaviest members together until they have lost the excess. */
  private cappingLevel(): number {
    const { order, key, size } = this;
    let heaviest = -this.excess;
    for (let p = 0; p < size - 1; p++) {
      heaviest -= key[order[p]];
      if (heaviest >= -key[order[p + 1]] * (p + 1)) return heaviest / (p + 1);
    }
    return (heaviest - key[order[size - 1]]) / size;
  }

  private liftMixedCover(): boolean {
    const { count, weight } = this.knapsack;
    const { order, size, excess, coefficient, lifting } = this;
    lifting.begin(excess);
    for (let p = 0; p < size; p++) lifting.addMember(Math.abs(weight[order[p]]));
    lifting.end();
    if (!lifting.isDefined) return false;
    for (let k = 0; k < count; k++) coefficient[k] = lifting.lift(Math.abs(weight[k]));
    this.rightSide = -excess;
    for (let p = 0; p < size; p++) {
      coefficient[order[p]] = Math.min(excess, Math.abs(weight[order[p]]));
      this.rightSide += coefficient[order[p]];
    }
    this.undoComplements();
    return true;
  }

  private undoComplements(): void {
    const { count, weight, range } = this.knapsack;
    for (let k = 0; k < count; k++) {
      if (weight[k] >= 0) continue;
      this.rightSide -= this.coefficient[k] * range[k];
      this.coefficient[k] = -this.coefficient[k];
    }
  }

  /** Measured as `ComplementedMir` measures it, over the terms that are off their bounds. */
  private efficacy(): number {
    const { count, level, surplus, surplusNorm } = this.knapsack;
    const { coefficient } = this;
    let violation = -this.rightSide - surplus;
    let squaredNorm = surplusNorm;
    for (let k = 0; k < count; k++) {
      if (level[k] <= AT_BOUND) continue;
      violation += coefficient[k] * level[k];
      squaredNorm += coefficient[k] * coefficient[k];
    }
    return violation > AT_BOUND && squaredNorm > 0 ? violation / Math.sqrt(squaredNorm) : 0;
  }
}
