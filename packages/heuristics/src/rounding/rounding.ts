/** Rounds each fractional column of an LP solution in a direction that its rows have room for, the cheaper first. */
import { EPSILON } from "@zerogap/model/internal";
import { pooledIntegers } from "@zerogap/sparse/internal";
import type { Context } from "../context.js";
import { WorkingPoint } from "./working-point.js";

export function rounding(context: Context): void {
  const { problem, integers, budget, node } = context;
  const point = new WorkingPoint(problem, node.values, budget);
  const open = pooledIntegers(integers.length);
  let count = context.listFractional(node.values, open);
  // Rounding one column can make room for another.
  for (let before = Infinity; count > 0 && count < before && !context.exhausted;) {
    before = count;
    count = 0;
    for (let k = 0; k < before; k++) {
      const j = open[k];
      const cheaper = problem.cost[j] < 0 ? 1 : -1;
      if (!tryRounding(point, j, cheaper) && !tryRounding(point, j, -cheaper)) open[count++] = j;
    }
  }
  if (count === 0 && context.submit(point.values) && context.hasContinuous) context.completeByLp(point.values);
}

function tryRounding(point: WorkingPoint, j: number, direction: number): boolean {
  const value = point.values[j];
  const target = direction > 0 ? Math.ceil(value) : Math.floor(value);
  if (point.room(j, direction) < Math.abs(target - value) - EPSILON) return false;
  point.move(j, target);
  return true;
}
