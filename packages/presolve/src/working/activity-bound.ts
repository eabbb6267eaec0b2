/**
 * The least, or the most, that each row's activity can be within the column bounds: a compensated sum of the finite
 * terms and a count of the others. A term is removed as the very number that was added, so updates do not drift.
 */
import { additionError } from "@zerogap/model/internal";

/** A term this large has no digits after the point, so it counts as infinite. */
const HUGE_TERM = 1e15;

export class ActivityBound {
  readonly infiniteTerms: Int32Array;
  private readonly sum: Float64Array;
  private readonly error: Float64Array;
  private readonly infinity: number;

  /** `infinity` is the bound of a row with an unbounded term: negative for the least activity. */
  constructor(rows: number, infinity: number) {
    this.infiniteTerms = new Int32Array(rows);
    this.sum = new Float64Array(rows);
    this.error = new Float64Array(rows);
    this.infinity = infinity;
  }

  /** Adds a term to row i if `times` is 1, and takes it out again if `times` is -1. */
  count(i: number, term: number, times: number): void {
    if (term === 0) return;
    if (term < HUGE_TERM && term > -HUGE_TERM) {
      const old = this.sum[i];
      const sum = old + times * term;
      this.error[i] += additionError(old, times * term, sum);
      this.sum[i] = sum;
    } else this.infiniteTerms[i] += times;
  }

  clear(i: number): void {
    this.infiniteTerms[i] = this.sum[i] = this.error[i] = 0;
  }

  /** The bound of row i minus a finite `side`. */
  minus(i: number, side: number): number {
    return this.infiniteTerms[i] > 0 ? this.infinity : this.sum[i] - side + this.error[i];
  }

  /** The bound of row i without one of its terms, minus a finite `side`. */
  residualMinus(i: number, term: number, side: number): number {
    const infinite = this.infiniteTerms[i];
    if (term < HUGE_TERM && term > -HUGE_TERM) {
      return infinite > 0 ? this.infinity : this.sum[i] - term + this.error[i] - side;
    }
    return infinite > 1 ? this.infinity : this.sum[i] - side + this.error[i];
  }
}
