/**
 * The activities of rows at a point, and what each may miss by. Sums are compensated. A term of an integer column at an
 * integral value is exact but for the rounding of a fractional coefficient, so a big M loosens nothing. Only the terms of
 * continuous columns, which come out of a factorisation, scale the tolerance.
 */
import { pooledReals } from "@zerogap/sparse/internal";
import { additionError, multiplicationError } from "./compensated-sum.js";
import { dataError, roundingError } from "./rounding-error.js";
import { allowedViolation, ZERO_TOLERANCE } from "./tolerances.js";

export class RowActivity {
  private readonly high: Float64Array;
  private readonly low: Float64Array;
  /** The sum of the absolute values of the terms that are not exact. */
  private readonly inexact: Float64Array;
  /** Among the continuous columns. */
  private readonly largestTerm: Float64Array;
  private readonly largestCoefficient: Float64Array;

  constructor(rows: number) {
    this.high = pooledReals(rows);
    this.low = pooledReals(rows);
    this.inexact = pooledReals(rows);
    this.largestTerm = pooledReals(rows);
    this.largestCoefficient = pooledReals(rows);
  }

  /** Adds the term a x to row i. */
  add(i: number, a: number, x: number, isIntegerColumn: boolean): void {
    const term = a * x;
    const size = Math.abs(term);
    const sum = this.high[i] + term;
    this.low[i] += additionError(this.high[i], term, sum);
    this.high[i] = sum;
    if (!isIntegerColumn || !Number.isInteger(x)) {
      this.largestTerm[i] = Math.max(this.largestTerm[i], size);
      this.largestCoefficient[i] = Math.max(this.largestCoefficient[i], Math.abs(a));
    } else if (!Number.isInteger(a)) this.inexact[i] += size;
    else if (size > Number.MAX_SAFE_INTEGER) this.low[i] += multiplicationError(a, x, term);
  }

  /**
   * By how much row i lies outside its limits, or 0 if that is within what it may miss by. The tolerance is relative to
   * its largest continuous term. Strictly, it is relative to no more than the largest coefficient: what moving one column
   * by the tolerance would repair, however large its value.
   */
  violation(i: number, lower: number, upper: number, tolerance: number, isStrict: boolean): number {
    const below = lower - this.high[i] - this.low[i];
    const above = this.high[i] - upper + this.low[i];
    const amount = Math.max(below, above);
    if (amount <= 0) return 0;
    const term = this.largestTerm[i];
    const error = roundingError(this.inexact[i]) + dataError(below > above ? lower : upper);
    const lenient = allowedViolation(term, error, tolerance);
    const strict = allowedViolation(
      Math.min(term, this.largestCoefficient[i]),
      error + ZERO_TOLERANCE * term,
      tolerance,
    );
    return amount < Infinity && amount <= (isStrict ? Math.min(strict, lenient) : lenient) ? 0 : amount;
  }
}
