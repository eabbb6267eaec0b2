/** A column with a known value moves into the row sides and the offset. It comes back nonbasic. */
import { BasisStatus } from "@zerogap/model";
import { allowedViolation, EPSILON, integerLimit, roundingError, termError } from "@zerogap/model/internal";
import { rowTolerance } from "../working/implications.js";
import { statusOfPrice, type RestoredSolution } from "../working/restored-solution.js";
import type { RecordReader } from "../working/undo-log.js";
import type { WorkingModel } from "../working/working-model.js";

/** In place of a status: the bounds are equal, so the reduced cost picks the side. */
const EITHER_BOUND = -1;

/** Rounds an integer column's bounds, and removes the column if its bounds meet. */
export function reduceByBounds(model: WorkingModel, j: number): void {
  const isInteger = model.integer[j] === 1;
  if (isInteger) roundBounds(model, j, 0);
  const lower = model.colLower[j];
  const upper = model.colUpper[j];
  const error = isInteger ? 0 : Math.min(roundingError(Math.abs(upper)), EPSILON);
  if (!(upper - lower <= error) || upper === Infinity) return;
  if (lower - upper > allowedViolation(1, error + 2 * model.boundError.larger(j), rowTolerance(model))) {
    model.verdict = "infeasible";
  } else if (model.enabled.fixedColumns) {
    model.boundError.addToBoth(j, Math.max(0, upper - lower));
    fixColumn(model, j, (lower + upper) / 2, EITHER_BOUND);
    model.applied.fixedColumns++;
  }
}

/** An integer that lies within `tolerance` of a bound is kept. */
export function roundBounds(model: WorkingModel, j: number, tolerance: number): void {
  const lower = 0 - integerLimit(tolerance - model.colLower[j]);
  const upper = integerLimit(tolerance + model.colUpper[j]);
  if (lower !== model.colLower[j] || upper !== model.colUpper[j]) model.setColumnBounds(j, lower, upper);
  model.boundError.setBoth(j, 0);
}

/** Fixes column j at its finite bound in `direction`. */
export function fixAtBound(model: WorkingModel, j: number, direction: number): void {
  const side = direction > 0 ? BasisStatus.atUpper : BasisStatus.atLower;
  fixColumn(model, j, model.boundToward(j, direction), model.colLower[j] === model.colUpper[j] ? EITHER_BOUND : side);
}

export function fixColumn(model: WorkingModel, j: number, x: number, status: number): void {
  const { columns, rowOf, value } = model.matrix;
  // Restored values start at zero, so most fixings in a MIP need no record.
  if (x !== 0 || !model.isMip) model.log.begin(undoFixedColumn).write(j).write(x);
  if (!model.isMip) model.log.write(status).write(model.cost[j]).writeLine(columns, value, j, -1);
  const error = model.boundError.larger(j);
  if (x !== 0 || error > 0) {
    for (let e = columns.first[j]; e >= 0; e = columns.next[e]) {
      model.shiftSides(rowOf[e], -value[e] * x, termError(value[e], x) + Math.abs(value[e]) * error);
    }
    model.offset.add(model.cost[j] * x);
  }
  model.removeColumn(j);
}

function undoFixedColumn(record: RecordReader, solution: RestoredSolution): void {
  const j = record.integer();
  solution.values[j] = record.real();
  if (!solution.hasDuals) return;
  const status = record.integer();
  const reducedCost = record.real() - record.dot(solution.duals);
  solution.reducedCosts[j] = reducedCost;
  solution.columnStatus[j] = status === EITHER_BOUND ? statusOfPrice(reducedCost) : status;
}
