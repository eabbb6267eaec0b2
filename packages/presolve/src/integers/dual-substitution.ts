/**
 * Two arguments about a column that the objective is content to move in one direction, against the rows that lock it.
 *
 * - It need never stay further back than the point at which all those rows are redundant, which is a new bound.
 * - Suppose there is one such row, and a binary column in it. If one of its values makes the row redundant, the column
 *   goes to its bound. If the other value holds the column at the opposite bound, the column is a function of the binary.
 */
import { dataError, EPSILON, HUGE, outward } from "@zerogap/model/internal";
import { onlyLock, quotientError, slackError } from "../working/implications.js";
import type { WorkingModel } from "../working/working-model.js";
import { replaceByBinary } from "./affine-relation.js";
import { tightenBound } from "./bound-strengthening.js";

/** The row is searched for each of its columns, and the pattern is rare in longer ones. */
const LONGEST_ROW = 64;

export function strengthenByLocks(model: WorkingModel): void {
  forEachHarmlessMove(model, strengthenColumn);
}

export function substituteByLocks(model: WorkingModel): void {
  forEachHarmlessMove(model, substituteColumn);
}

function forEachHarmlessMove(model: WorkingModel, visit: typeof strengthenColumn): void {
  const { size } = model.matrix.columns;
  for (let j = 0; j < model.columnCount; j++) {
    if (model.movable[j] === 0) continue;
    if (size[j] > 0 && model.cost[j] >= 0) visit(model, j, -1);
    if (size[j] > 0 && model.cost[j] <= 0) visit(model, j, 1);
    model.work += 2;
    if ((j & 63) === 0 && model.shouldStop()) return;
  }
}

function strengthenColumn(model: WorkingModel, j: number, direction: number): void {
  const start = direction * model.boundToward(j, -direction);
  if (!(safeReach(model, j, direction, false) > start)) return;
  const reach = safeReach(model, j, direction, true);
  // With a big M, a billionth short of an integer is a whole unit of the row.
  const safe = model.integer[j] === 1 ? Math.floor(reach + dataError(reach)) : reach;
  if (safe > start && tightenBound(model, j, -direction, direction * safe, 0)) model.applied.dualFixing++;
}

/** Times `direction`: the furthest that the column can go with all its rows sure to hold. Errors cost a pass over each. */
function safeReach(model: WorkingModel, j: number, direction: number, withErrors: boolean): number {
  const { columns, rowOf, value } = model.matrix;
  const start = direction * model.boundToward(j, -direction);
  let safe = direction * model.boundToward(j, direction);
  for (let e = columns.first[j]; e >= 0 && safe > start; e = columns.next[e]) {
    const toward = direction * value[e];
    const side = model.sideToward(rowOf[e], toward);
    if (side === Infinity || side === -Infinity) continue;
    const activity = toward > 0 ? model.most : model.least;
    const reach =
      (-direction * activity.residualMinus(rowOf[e], value[e] * model.boundToward(j, direction), side)) / value[e];
    const error =
      withErrors && reach < Infinity
        ? quotientError(model, e, reach, slackError(model, rowOf[e], toward, toward, e))
        : 0;
    safe = Math.min(safe, -outward(-reach, error));
    model.work++;
  }
  return safe;
}

function substituteColumn(model: WorkingModel, j: number, direction: number): void {
  const lock = onlyLock(model, j, direction);
  if (lock < 0 || !(model.colUpper[j] - model.colLower[j] <= HUGE)) return;
  const { rows, rowOf, columnOf, value } = model.matrix;
  const i = rowOf[lock];
  if (rows.size[i] > LONGEST_ROW) return;
  const toward = Math.sign(direction * value[lock]);
  const side = model.sideToward(i, toward);
  // A binary's coefficient must cover both the row's excess and its slack.
  const needed = Math.max(model.most.minus(i, side), -model.least.minus(i, side));
  const allowance = EPSILON * Math.min(1, Math.abs(value[lock]));
  model.work += rows.size[i];
  for (let e = rows.first[i]; e >= 0 && needed < Infinity; e = rows.next[e]) {
    if (e === lock || Math.abs(value[e]) < needed - allowance || !model.isBinary(columnOf[e])) continue;
    // The column is held at its bound only if no slack can be left, whatever the rounding.
    const mostSlack =
      -toward * (toward > 0 ? model.least : model.most).minus(i, side) + slackError(model, i, toward, -toward, -1);
    if (Math.abs(value[e]) < mostSlack - allowance) return;
    const freeing = toward * value[e] > 0 ? -1 : 1;
    const atZero = model.boundToward(j, -freeing * direction);
    const atOne = model.boundToward(j, freeing * direction);
    if (replaceByBinary(model, j, columnOf[e], atZero, atOne - atZero)) model.applied.dualSubstitution++;
    return;
  }
}
