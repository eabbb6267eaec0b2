/**
 * In an equation a x + b y = c, the bounds of x are handed on to y, which leaves x free to be substituted. If y ends at
 * a bound that came from x, the two swap: y is basic, and x is at that bound with y's price.
 */
import { magnifiesRounding, substitute, swampsCost } from "../columns/substitution.js";
import { isHuge } from "../tolerances.js";
import { areSidesWhole, isRestWhole } from "../working/implications.js";
import { includesSide, type RestoredSolution, scaledStatus } from "../working/restored-solution.js";
import type { RecordReader } from "../working/undo-log.js";
import type { WorkingModel } from "../working/working-model.js";
import { adoptImpliedBounds } from "./singleton-row.js";

/** Within this ratio of the coefficients either column may go, so the shorter does. Beyond it the larger pivot wins. */
const BALANCED_RATIO = 100;

/** Beyond this ratio, an error within tolerance in one column's value or price is a gross one in the other's. */
const LARGEST_RATIO = 1e6;

/** Returns whether the equation was eliminated. */
export function eliminateDoubleton(model: WorkingModel, i: number): boolean {
  const { rows, columnOf, value } = model.matrix;
  const first = rows.first[i];
  const second = rows.next[first];
  const preferred = isBetterPivot(model, first, second) ? first : second;
  const other = first + second - preferred;
  const pivot = canEliminate(model, preferred, other) ? preferred : other;
  const kept = first + second - pivot;
  if (pivot === other && !canEliminate(model, pivot, kept)) return false;
  const sides = adoptImpliedBounds(model, kept);
  if (sides !== 0 && !model.isMip) {
    model.log.begin(undoHandOver).write(i).write(columnOf[pivot]).write(value[pivot]);
    model.log.write(columnOf[kept]).write(value[kept]).write(sides);
  }
  substitute(model, pivot);
  return true;
}

function isBetterPivot({ matrix: { columns, columnOf, value } }: WorkingModel, e: number, f: number): boolean {
  const ratio = Math.abs(value[e] / value[f]);
  if (ratio > BALANCED_RATIO || ratio < 1 / BALANCED_RATIO) return ratio > 1;
  return columns.size[columnOf[e]] <= columns.size[columnOf[f]];
}

function canEliminate(model: WorkingModel, pivot: number, kept: number): boolean {
  const { columnOf, value } = model.matrix;
  const j = columnOf[pivot];
  const ratio = Math.abs(value[pivot] / value[kept]);
  if (model.isProtected[j] !== 0 || ratio > LARGEST_RATIO || ratio < 1 / LARGEST_RATIO) return false;
  if ((model.integer[columnOf[kept]] === 0 && ratio < 1 / BALANCED_RATIO) || swampsCost(model, pivot)) return false;
  if (model.isMip && magnifiesRounding(model, pivot)) return false;
  // A term too large for the activities would be taken for infinite, and its bound be lost.
  if (isHuge(value[pivot] * model.colLower[j]) || isHuge(value[pivot] * model.colUpper[j])) return false;
  return model.integer[j] === 0 || (areSidesWhole(model, pivot) && isRestWhole(model, pivot, model.integer));
}

function undoHandOver(record: RecordReader, solution: RestoredSolution): void {
  if (!solution.hasDuals) return;
  const { duals, reducedCosts, columnStatus } = solution;
  const i = record.integer();
  const x = record.integer();
  const a = record.real();
  const y = record.integer();
  const b = record.real();
  if (!includesSide(record.integer(), columnStatus[y])) return;
  const change = reducedCosts[y] / b;
  solution.priceEquation(i, duals[i] + change);
  reducedCosts[x] = -a * change;
  columnStatus[x] = scaledStatus(columnStatus[y], -a * b);
  solution.makeColumnBasic(y);
}
