/**
 * The continuous singleton columns of an inequality form a fractional knapsack, which is filled in order of gain per unit
 * of the row. Those that fit whatever the other columns do are full; those that never get a turn are empty.
 */
import { HUGE } from "@zerogap/model/internal";
import type { WorkingModel } from "../working/working-model.js";
import { fixAtBound } from "./fixed-column.js";

export function stuffSingletons(model: WorkingModel): void {
  const { columns, rowOf, value } = model.matrix;
  const itemsOfRow = new Map<number, number[]>();
  for (let j = 0; j < model.columnCount; j++) {
    if (columns.size[j] !== 1 || model.integer[j] === 1 || model.movable[j] === 0) continue;
    const e = columns.first[j];
    const filling = -Math.sign(model.cost[j]);
    if (filling === 0 || Math.abs(model.boundToward(j, -filling)) >= HUGE) continue;
    const isOneSided = !Number.isFinite(model.sideToward(rowOf[e], -filling * value[e]));
    if (!isOneSided || !Number.isFinite(model.sideToward(rowOf[e], filling * value[e]))) continue;
    const items = itemsOfRow.get(rowOf[e]);
    if (items) items.push(e);
    else itemsOfRow.set(rowOf[e], [e]);
  }
  model.work += model.columnCount;
  for (const [i, items] of itemsOfRow) if (!model.shouldStop()) stuffRow(model, i, items);
}

function stuffRow(model: WorkingModel, i: number, items: number[]): void {
  const { rows, columnOf, value } = model.matrix;
  const { cost, colLower, colUpper } = model;
  const direction = model.rowUpper[i] < Infinity ? 1 : -1;
  const side = model.sideToward(i, direction);
  // The room that the other columns leave, at best and at worst, while all the items are empty.
  let mostRoom = -direction * (direction > 0 ? model.least : model.most).minus(i, side);
  const isItem = new Set(items);
  let leastRoom = direction * side;
  for (let e = rows.first[i]; e >= 0; e = rows.next[e]) {
    const a = direction * value[e];
    leastRoom -= a * model.boundToward(columnOf[e], isItem.has(e) ? -a : a);
  }
  model.work += 4 * rows.size[i];
  items.sort((e, f) => Math.abs(cost[columnOf[f]] / value[f]) - Math.abs(cost[columnOf[e]] / value[e]));
  for (const e of items) {
    const j = columnOf[e];
    const size = Math.abs(value[e]) * (colUpper[j] - colLower[j]);
    const isFull = size <= leastRoom && size < HUGE;
    if (isFull || mostRoom <= 0) {
      fixAtBound(model, j, isFull ? -cost[j] : cost[j]);
      model.applied.stuffing++;
    }
    leastRoom -= size;
    mostRoom -= size;
  }
}
