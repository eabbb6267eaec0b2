/** Rounds each fractional column of an LP solution in a direction that its rows have room for, the cheaper first. */
import { EPSILON } from "@zerogap/model/internal";
import { type Context, isFractional } from "../context.js";
import { WorkingPoint } from "./working-point.js";

export function rounding(context: Context): void {
  const { problem, integers, budget, node } = context;
  const point = new WorkingPoint(problem, node.values, budget);
  let open = Array.from(integers.filter((j) => isFractional(node.values[j])));
  // Rounding one column can make room for another.
  for (let before = Infinity; open.length > 0 && open.length < before && !context.exhausted;) {
    before = open.length;
    open = open.filter((j) => {
      const cheaper = problem.cost[j] < 0 ? 1 : -1;
      return !tryRounding(point, j, cheaper) && !tryRounding(point, j, -cheaper);
    });
  }
  if (open.length === 0 && context.submit(point.values) && context.hasContinuous) context.completeByLp(point.values);
}

function tryRounding(point: WorkingPoint, j: number, direction: number): boolean {
  const value = point.values[j];
  const target = direction > 0 ? Math.ceil(value) : Math.floor(value);
  if (point.room(j, direction) < Math.abs(target - value) - EPSILON) return false;
  point.move(j, target);
  return true;
}
