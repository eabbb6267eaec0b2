/**
 * How far each side and bound of the working model may be from what exact arithmetic on the problem as written would give.
 * Reductions compute with the numbers as they come, so that round data stay round, and allow for these errors wherever they
 * remove points. The reduced problem is relaxed by those that matter.
 */
import type { Problem } from "@zerogap/model";
import { dataError, FEASIBILITY_TOLERANCE } from "@zerogap/model/internal";

/**
 * The most error that a reduction may put into a row by choice. The row is relaxed by it, so a point may miss the original
 * by twice as much, and must still pass the check.
 */
export const LARGEST_ROW_ERROR = FEASIBILITY_TOLERANCE / 4;

/** By row or column, and by direction: positive for the upper limit, negative for the lower. */
export class ErrorBounds {
  private readonly errors: Float64Array;

  constructor(count: number) {
    this.errors = new Float64Array(2 * count);
  }

  toward(k: number, direction: number): number {
    return this.errors[direction > 0 ? 2 * k + 1 : 2 * k];
  }

  larger(k: number): number {
    return Math.max(this.errors[2 * k], this.errors[2 * k + 1]);
  }

  set(k: number, direction: number, error: number): void {
    this.errors[direction > 0 ? 2 * k + 1 : 2 * k] = error;
  }

  setBoth(k: number, error: number): void {
    this.errors[2 * k] = this.errors[2 * k + 1] = error;
  }

  addToBoth(k: number, error: number): void {
    this.errors[2 * k] += error;
    this.errors[2 * k + 1] += error;
  }
}

/** The errors of a problem's own sides, with room for `rows` in all. */
export function sideErrorsOf({ rowLower, rowUpper }: Problem, rows: number): ErrorBounds {
  const errors = new ErrorBounds(rows);
  for (let i = 0; i < rowLower.length; i++) {
    if (rowLower[i] > -Infinity) errors.set(i, -1, dataError(rowLower[i]));
    if (rowUpper[i] < Infinity) errors.set(i, 1, dataError(rowUpper[i]));
  }
  return errors;
}
