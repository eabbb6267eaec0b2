/**
 * A row that can be met only with every column at the bound that helps most fixes them all. It comes back with the
 * smallest price that gives all their reduced costs the right sign, and the column that sets this price is basic.
 */
import { BasisStatus } from "@zerogap/model";
import { fixAtBound } from "../columns/fixed-column.js";
import type { RestoredSolution } from "../working/restored-solution.js";
import type { RecordReader } from "../working/undo-log.js";
import type { WorkingModel } from "../working/working-model.js";
import { isMaterial } from "../working/implications.js";

/** `direction` is the side that forces, and `room` the most that it may truly leave. Returns whether the row was forced. */
export function forceRow(model: WorkingModel, i: number, direction: number, room: number): boolean {
  const { rows, columnOf, value } = model.matrix;
  const mayLose = model.isMip && room > 0;
  if (mayLose && isRoomFelt(model, i, room)) return false;
  if (!model.isMip) model.log.begin(undoForceRow).write(i).write(direction).writeLine(rows, value, i, -1);
  for (let e = rows.first[i]; e >= 0; e = rows.next[e]) {
    if (mayLose && model.integer[columnOf[e]] === 0) model.boundError.addToBoth(columnOf[e], room / Math.abs(value[e]));
    fixAtBound(model, columnOf[e], -direction * value[e]);
  }
  model.removeRow(i);
  model.applied.forcingRows++;
  return true;
}

/** Forcing takes from each column the little that `room` leaves it. An LP need not care: its answer is proven on the original. */
function isRoomFelt(model: WorkingModel, i: number, room: number): boolean {
  const { rows, columnOf, value } = model.matrix;
  for (let e = rows.first[i]; e >= 0; e = rows.next[e]) {
    const lost = room / Math.abs(value[e]);
    if (model.integer[columnOf[e]] === 1 ? lost >= 0.5 : isMaterial(model, columnOf[e], lost)) return true;
  }
  return false;
}

function undoForceRow(record: RecordReader, solution: RestoredSolution): void {
  if (!solution.hasDuals) return;
  const { reducedCosts, columnStatus } = solution;
  const i = record.integer();
  const direction = record.integer();
  const size = record.integer();
  const entries = record.position;
  let dual = 0;
  let entering = -1;
  for (let k = 0; k < size; k++) {
    const j = record.integer();
    const needed = reducedCosts[j] / record.real();
    if (direction * needed >= direction * dual) continue;
    dual = needed;
    entering = j;
  }
  record.position = entries;
  for (let k = 0; k < size; k++) {
    const j = record.integer();
    const a = record.real();
    reducedCosts[j] -= a * dual;
    columnStatus[j] = direction * a > 0 ? BasisStatus.atLower : BasisStatus.atUpper;
  }
  if (entering < 0) return;
  solution.duals[i] = dual;
  solution.rowStatus[i] = direction > 0 ? BasisStatus.atUpper : BasisStatus.atLower;
  solution.makeColumnBasic(entering);
}
