/**
 * Cover inequalities of a multiple-choice knapsack, lifted exactly, one group at a time (after Gu, Nemhauser and
 * Savelsbergh). Groups that are whole at the point are held at their option. A cover sets a threshold for some of the
 * others, such that the thresholds together exceed the room that is left: not all those groups can reach theirs.
 *
 * The held groups are then released. With best(c) the largest profit of the groups so far within the weight c, and c the
 * room once a group is released, the right side becomes best(c) and an option of weight w earns best(c) - best(c - w).
 * Dynamic programming over profits gives best.
 */
import { growIntegers, growReals } from "@zerogap/sparse/internal";
import type { CutBuilder } from "../cut-builder.js";
import { sortByKey } from "../sort-by-key.js";
import { AT_BOUND, EXCESS_TOLERANCE } from "../tolerances.js";
import type { ChoiceKnapsack } from "./choice-knapsack.js";

/** The largest total profit. Lifting takes time in proportion to it, and cuts with larger numbers are weak. */
const MAX_PROFIT = 512;

/** The search for a cover is quadratic in the number of fractional groups. */
const MAX_FRACTIONAL_GROUPS = 200;

const MIN_VIOLATION = 1e-3;

export class SequentialLifting {
  /** Table entries and options visited by the last call. */
  work = 0;
  /** The fractional groups, then the whole ones. */
  private order: Int32Array = new Int32Array(0);
  private fractionalCount = 0;
  private key: Float64Array = new Float64Array(0);
  /** By group: the threshold of a fractional group, or the weight at which a whole one is held. */
  private threshold: Float64Array = new Float64Array(0);
  /** By fractional group: the share of the point below its threshold. */
  private loss: Float64Array = new Float64Array(0);
  private profit: Int32Array = new Int32Array(0);
  /** The least weight that earns each profit up to `topProfit`. */
  private readonly leastWeight = new Float64Array(2 * MAX_PROFIT + 2);
  private topProfit = 0;
  private room = 0;
  private fullRoom = 0;
  private rightSide = 0;

  constructor(private readonly knapsack: ChoiceKnapsack) {}

  /** Returns whether a cut was made. */
  separate(builder: CutBuilder): boolean {
    const { knapsack } = this;
    this.holdWholeGroups();
    if (this.room < 0 || this.fractionalCount > MAX_FRACTIONAL_GROUPS || !this.findCover()) return false;
    this.dropSpareMembers();
    if (!this.liftFractionalGroups() || !this.liftWholeGroups()) return false;
    knapsack.restore(this.profit, this.rightSide, builder.begin());
    return builder.finish();
  }

  private holdWholeGroups(): void {
    const { groups, start, weight, level, capacity } = this.knapsack;
    const order = (this.order = growIntegers(this.order, groups));
    const threshold = (this.threshold = growReals(this.threshold, groups));
    this.key = growReals(this.key, groups);
    this.loss = growReals(this.loss, groups);
    this.profit = growIntegers(this.profit, start[groups]);
    this.room = this.fullRoom = capacity + EXCESS_TOLERANCE * Math.max(1, capacity);
    this.fractionalCount = 0;
    this.work = start[groups];
    for (let g = 0, back = groups; g < groups; g++) {
      let o = start[g];
      while (o < start[g + 1] && level[o] < 1 - AT_BOUND) o++;
      const isWhole = o < start[g + 1];
      order[isWhole ? --back : this.fractionalCount++] = g;
      threshold[g] = isWhole ? weight[o] : 0;
      this.loss[g] = 0;
      this.room -= threshold[g];
    }
  }

  /** Raises thresholds greedily, by the least loss per weight. */
  private findCover(): boolean {
    const { start, weight, level } = this.knapsack;
    const { order, threshold, loss } = this;
    for (let total = 0; total <= this.room;) {
      let bestRatio = Infinity;
      let bestGroup = -1;
      let bestWeight = 0;
      for (let p = 0; p < this.fractionalCount; p++) {
        const g = order[p];
        for (let o = start[g]; o < start[g + 1]; o++) {
          if (level[o] <= AT_BOUND || weight[o] <= threshold[g]) continue;
          const ratio = (this.shareBelow(g, weight[o]) - loss[g]) / (weight[o] - threshold[g]);
          if (ratio >= bestRatio) continue;
          bestRatio = ratio;
          bestGroup = g;
          bestWeight = weight[o];
        }
      }
      if (bestGroup < 0) return false;
      total += bestWeight - threshold[bestGroup];
      threshold[bestGroup] = bestWeight;
      loss[bestGroup] = this.shareBelow(bestGroup, bestWeight);
    }
    return true;
  }

  private shareBelow(g: number, threshold: number): number {
    const { start, weight, level } = this.knapsack;
    let share = 0;
    for (let o = start[g]; o < start[g + 1]; o++) if (weight[o] < threshold) share += level[o];
    this.work += start[g + 1] - start[g];
    return share;
  }

  /** Makes the cover minimal, giving up the members with the greatest loss first. */
  private dropSpareMembers(): void {
    const { order, key, threshold, loss, fractionalCount } = this;
    let excess = -this.room;
    for (let p = 0; p < fractionalCount; p++) {
      excess += threshold[order[p]];
      key[order[p]] = -loss[order[p]];
    }
    sortByKey(order, fractionalCount, key);
    for (let p = 0; p < fractionalCount; p++) {
      if (threshold[order[p]] >= excess) continue;
      excess -= threshold[order[p]];
      threshold[order[p]] = 0;
    }
  }

  /** Returns whether the inequality is violated, which releasing the whole groups does not change. */
  private liftFractionalGroups(): boolean {
    const { start, weight, level } = this.knapsack;
    const { order, key, threshold, profit, fractionalCount } = this;
    this.leastWeight[0] = this.topProfit = 0;
    for (let p = 0; p < fractionalCount; p++) {
      const g = order[p];
      key[g] = 0;
      for (let o = start[g]; o < start[g + 1]; o++) key[g] -= weight[o] * level[o];
      if (threshold[g] === 0) continue;
      for (let o = start[g]; o < start[g + 1]; o++) profit[o] = weight[o] >= threshold[g] ? 1 : 0;
      this.addToTable(g, 1);
    }
    this.rightSide = this.bestProfit(this.room);
    sortByKey(order, fractionalCount, key);
    let earned = 0;
    for (let p = 0; p < fractionalCount; p++) {
      const g = order[p];
      if (threshold[g] === 0 && !this.release(g)) return false;
      for (let o = start[g]; o < start[g + 1]; o++) earned += profit[o] * level[o];
    }
    return earned > this.rightSide + MIN_VIOLATION;
  }

  /** Those that free some room come first, the lightest leading: they tend to need no coefficient at all. */
  private liftWholeGroups(): boolean {
    const { groups } = this.knapsack;
    const { threshold } = this;
    const whole = this.order.subarray(this.fractionalCount, groups);
    let heavyCount = 0;
    for (let p = 0; p < whole.length; p++) {
      const g = whole[p];
      if (threshold[g] === 0) continue;
      whole[p] = whole[heavyCount];
      whole[heavyCount++] = g;
    }
    sortByKey(whole, heavyCount, threshold);
    for (let p = 0; p < whole.length; p++) if (!this.release(whole[p])) return false;
    return true;
  }

  private release(g: number): boolean {
    const { start, weight } = this.knapsack;
    this.room += this.threshold[g];
    this.rightSide = this.bestProfit(this.room);
    let largest = 0;
    for (let o = start[g]; o < start[g + 1]; o++) {
      this.profit[o] = this.rightSide - this.bestProfit(this.room - weight[o]);
      largest = Math.max(largest, this.profit[o]);
    }
    this.work += 4 * (start[g + 1] - start[g]);
    if (largest > 0) this.addToTable(g, largest);
    return this.topProfit <= MAX_PROFIT;
  }

  /** Zero for a negative room, where no choice fits and any value would be valid. */
  private bestProfit(room: number): number {
    let low = 0;
    for (let high = this.topProfit; low < high;) {
      const middle = (low + high + 1) >> 1;
      if (this.leastWeight[middle] <= room) low = middle;
      else high = middle - 1;
    }
    return low;
  }

  private addToTable(g: number, largestProfit: number): void {
    const { start, weight } = this.knapsack;
    const { leastWeight, profit, topProfit } = this;
    let top = topProfit + largestProfit;
    for (let p = top; p > 0; p--) {
      let least = p <= topProfit ? leastWeight[p] : Infinity;
      for (let o = start[g]; o < start[g + 1]; o++) {
        if (p - profit[o] <= topProfit) least = Math.min(least, leastWeight[Math.max(0, p - profit[o])] + weight[o]);
      }
      leastWeight[p] = least;
    }
    this.work += top * (start[g + 1] - start[g]);
    while (top > 0 && leastWeight[top] > this.fullRoom * (1 + EXCESS_TOLERANCE)) top--;
    this.topProfit = top;
  }
}
