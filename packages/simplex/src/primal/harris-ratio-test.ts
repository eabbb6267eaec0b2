/**
 * The primal ratio test in Harris's two passes: the longest step that keeps every feasible basic variable within its
 * tolerance, then the largest pivot among the variables that reach their bound by then.
 *
 * An infeasible variable that moves towards its bounds does not block at the near one. There the sum of infeasibilities
 * only falls less steeply, and the step goes on until it would stop falling.
 */
import type { Tableau } from "../state/tableau.js";

/** Entries of the entering column below this do not block. */
const SMALLEST_PIVOT = 1e-9;
/** A near bound ends the step only with a pivot of at least this share of the best one passed. */
const ACCEPTABLE_SHARE = 0.1;

export class HarrisRatioTest {
  /** The distance that the entering variable moves, which may be negative within tolerance. */
  step = 0;
  toUpper = false;
  /** Positions of infeasible variables that move towards their bounds, and the step at which each gets there. */
  private readonly recovering: Int32Array;
  private readonly arrival: Float64Array;
  private recoveringCount = 0;

  constructor(private readonly tableau: Tableau) {
    this.recovering = new Int32Array(tableau.rows);
    this.arrival = new Float64Array(tableau.rows);
  }

  /**
   * The leaving position when the entering variable moves in `direction`, improving the objective by `slope` per unit, or -1
   * if it can cross its whole `range`.
   */
  choose(direction: number, slope: number, range: number): number {
    const longest = this.longestStep(direction);
    this.tableau.work += 4 * this.tableau.column.count;
    if (this.recoveringCount > 0) {
      const position = this.endOfDescent(direction, slope, Math.min(longest, range));
      if (position >= 0) return position;
    }
    return range <= longest ? -1 : this.largestPivot(direction, longest);
  }

  private longestStep(direction: number): number {
    const { basicValue, lowestFeasible, highestFeasible, column } = this.tableau;
    const { index, value, count } = column;
    let longest = Infinity;
    this.recoveringCount = 0;
    for (let k = 0; k < count; k++) {
      const position = index[k];
      const rate = -direction * value[position];
      const size = Math.abs(rate);
      if (size < SMALLEST_PIVOT) continue;
      const above = highestFeasible[position] - basicValue[position];
      const below = basicValue[position] - lowestFeasible[position];
      const ahead = rate > 0 ? above : below;
      if (ahead < 0) continue;
      if (ahead < longest * size) longest = ahead / size;
      if (above < 0 || below < 0) this.recovering[this.recoveringCount++] = position;
    }
    return longest;
  }

  private largestPivot(direction: number, longest: number): number {
    const { basicValue, basic, lower, upper, lowestFeasible, highestFeasible, column } = this.tableau;
    const { index, value, count } = column;
    let best = -1;
    let largest = 0;
    for (let k = 0; k < count; k++) {
      const position = index[k];
      const rate = -direction * value[position];
      if (Math.abs(rate) <= largest || Math.abs(rate) < SMALLEST_PIVOT) continue;
      if (rate > 0 ? basicValue[position] > highestFeasible[position] : basicValue[position] < lowestFeasible[position])
        continue;
      const step = ((rate > 0 ? upper[basic[position]] : lower[basic[position]]) - basicValue[position]) / rate;
      if (step > longest + 1e-14 * longest) continue;
      best = position;
      largest = Math.abs(rate);
      this.step = step;
      this.toUpper = rate > 0;
    }
    return best;
  }

  /** The position whose near bound ends the descent within `longest`, or -1. */
  private endOfDescent(direction: number, slope: number, longest: number): number {
    const { recovering, arrival } = this;
    const { basicValue, basic, lower, upper, column } = this.tableau;
    let count = 0;
    for (let k = 0; k < this.recoveringCount; k++) {
      const position = recovering[k];
      const rate = -direction * column.value[position];
      arrival[position] = ((rate > 0 ? lower[basic[position]] : upper[basic[position]]) - basicValue[position]) / rate;
      if (arrival[position] <= longest) recovering[count++] = position;
    }
    if (count > 1) recovering.subarray(0, count).sort((a, b) => arrival[a] - arrival[b]);
    let best = -1;
    let largest = 0;
    for (let k = 0; k < count && slope > this.tableau.dualTolerance; k++) {
      const size = Math.abs(column.value[recovering[k]]);
      slope -= size;
      largest = Math.max(largest, size);
      if (size >= ACCEPTABLE_SHARE * largest) best = recovering[k];
    }
    if (best < 0 || (slope > this.tableau.dualTolerance && longest < Infinity)) return -1;
    this.step = arrival[best];
    this.toUpper = direction * column.value[best] > 0;
    return best;
  }
}
