/**
 * A basic column takes up the rounding of its rows. With a tiny coefficient or a huge cost that shows in the objective: a
 * slack of 1e-9 at a penalty of 1e8 costs 0.1. So a column goes to its cheaper bound if no row can tell the difference.
 */
import type { Problem } from "@zerogap/model";
import { PRIMAL_TOLERANCE, roundingError, senseSign } from "@zerogap/model/internal";

/** Changes `values`, which are optimal, in place. */
export function snapToBounds(problem: Problem, values: Float64Array): void {
  const { cost, colLower, colUpper } = problem;
  const { columns, start, index, value } = problem.matrix;
  const sign = senseSign(problem);
  const { fall, rise } = roomOfRows(problem, values);
  for (let j = 0; j < columns; j++) {
    const bound = sign * cost[j] > 0 ? colLower[j] : colUpper[j];
    const step = bound - values[j];
    if (cost[j] === 0 || step === 0 || !Number.isFinite(step)) continue;
    let k = start[j];
    while (k < start[j + 1] && value[k] * step <= rise[index[k]] && -value[k] * step <= fall[index[k]]) k++;
    if (k < start[j + 1]) continue;
    for (k = start[j]; k < start[j + 1]; k++) {
      rise[index[k]] -= value[k] * step;
      fall[index[k]] += value[k] * step;
    }
    values[j] = bound;
  }
}

/** How far each row's activity can move either way: its slack, and the rounding of its largest term. */
function roomOfRows(problem: Problem, values: Float64Array): { fall: Float64Array; rise: Float64Array } {
  const { rows, columns, start, index, value } = problem.matrix;
  const activity = new Float64Array(rows);
  const largest = new Float64Array(rows);
  for (let j = 0; j < columns; j++) {
    for (let k = start[j]; k < start[j + 1] && values[j] !== 0; k++) {
      activity[index[k]] += value[k] * values[j];
      largest[index[k]] = Math.max(largest[index[k]], Math.abs(value[k] * values[j]));
    }
  }
  const room = (slack: number, i: number): number =>
    Math.max(0, slack) + Math.min(roundingError(largest[i]), PRIMAL_TOLERANCE);
  return {
    fall: activity.map((sum, i) => room(sum - problem.rowLower[i], i)),
    rise: activity.map((sum, i) => room(problem.rowUpper[i] - sum, i)),
  };
}
