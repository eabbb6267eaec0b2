/**
 * A column with one entry and no cost only widens its row: L <= rest + a x <= U becomes
 * L - most(a x) <= rest <= U - least(a x). In an equation, a cost is first passed on to the other columns.
 */
import { BasisStatus } from "@zerogap/model";
import { PRIMAL_TOLERANCE, roundingError } from "@zerogap/model/internal";
import { isHuge } from "../tolerances.js";
import { type RestoredSolution, scaledStatus } from "../working/restored-solution.js";
import type { RecordReader } from "../working/undo-log.js";
import type { WorkingModel } from "../working/working-model.js";
import { splitSum } from "./split-sum.js";
import { isSoundPivot } from "./substitution.js";
import { stoppingEntry, tightenRow } from "./tight-row.js";

/** Each attempt walks the row, so a row full of singletons must not be tried for every one of them. */
const MOST_ATTEMPTS_PER_ROW = 3;

export function removeSlackColumns(model: WorkingModel): void {
  const { columns, rowOf } = model.matrix;
  const attempts = new Uint8Array(model.rowCount);
  for (let j = 0; j < model.columnCount; j++) {
    if (columns.size[j] !== 1 || model.isProtected[j] !== 0 || hasHugeBound(model, j)) continue;
    const e = columns.first[j];
    const i = rowOf[e];
    const direction = -Math.sign(model.cost[j]);
    const mustTighten = !model.isEquation(i) && direction !== 0;
    if (mustTighten ? stoppingEntry(model, j, direction) < 0 : !model.isEquation(i) && model.movable[j] === 0) continue;
    if (attempts[i] === MOST_ATTEMPTS_PER_ROW) continue;
    attempts[i]++;
    if (!isSoundPivot(model, e)) continue;
    if (mustTighten) tightenRow(model, e, direction);
    removeSlack(model, e);
    if (model.shouldStop()) return;
  }
}

function hasHugeBound({ colLower, colUpper }: WorkingModel, j: number): boolean {
  return isHuge(colLower[j]) || isHuge(colUpper[j]);
}

function removeSlack(model: WorkingModel, e: number): void {
  const { rows, rowOf, columnOf, value } = model.matrix;
  const i = rowOf[e];
  const j = columnOf[e];
  const a = value[e];
  const lower = model.rowLower[i];
  const upper = model.rowUpper[i];
  const least = a * model.boundToward(j, -a);
  const most = a * model.boundToward(j, a);
  const price = model.cost[j] / a;
  model.log.begin(undoSlack).write(i).write(j).write(a).write(price);
  model.log.write(lower).write(upper).write(least).write(most).writeLine(rows, value, i, e);
  model.addEquationToObjective(i, -price);
  const newLower = model.shiftedSide(i, -1, -most, model.errorOfTerm(a, j, a));
  const newUpper = model.shiftedSide(i, 1, -least, model.errorOfTerm(a, j, -a));
  model.removeColumn(j);
  model.setRowSides(i, newLower, newUpper);
  model.applied.slackColumns++;
}

/** rest = activity + (-a x), a sum of two bounded terms. */
function undoSlack(record: RecordReader, solution: RestoredSolution): void {
  const i = record.integer();
  const j = record.integer();
  const a = record.real();
  const price = record.real();
  const lower = record.real();
  const upper = record.real();
  const least = record.real();
  const most = record.real();
  // A penalty would magnify what rounding leaves of a slack that is at its bound.
  const noise = price === 0 ? 0 : Math.min(roundingError(record.magnitudeOfDot(solution.values)), PRIMAL_TOLERANCE);
  const split = splitSum(record.dot(solution.values), lower, upper, -most, -least);
  const isNear = (term: number): boolean => Math.abs(split.second - term) <= noise;
  solution.values[j] = 0 - (isNear(-most) ? -most : isNear(-least) ? -least : split.second) / a;
  if (!solution.hasDuals) return;
  const { duals, rowStatus, columnStatus } = solution;
  solution.reducedCosts[j] = -a * duals[i];
  if (rowStatus[i] !== BasisStatus.basic) columnStatus[j] = scaledStatus(rowStatus[i], -a);
  else if (lower === upper) columnStatus[j] = BasisStatus.basic;
  else {
    rowStatus[i] = split.firstStatus;
    columnStatus[j] = scaledStatus(split.secondStatus, -a);
  }
  if (lower === upper) solution.priceEquation(i, duals[i] + price);
}
