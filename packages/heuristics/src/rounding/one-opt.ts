/** Improves the incumbent by moving single columns as far as their rows allow, the most valuable moves first. */
import { EPSILON } from "@zerogap/model/internal";
import type { Context } from "../context.js";
import { WorkingPoint } from "./working-point.js";

/** A continuous step below this only trades on the tolerances. */
const SMALLEST_STEP = 1e-4;

export function oneOpt(context: Context): void {
  const { problem, budget, search } = context;
  if (!search.incumbent) return;
  const { cost } = problem;
  const point = new WorkingPoint(problem, search.incumbent, budget);
  let moved = false;
  do {
    const moves: { column: number; gain: number }[] = [];
    for (let j = 0; j < cost.length; j++) {
      const gain = cost[j] === 0 ? 0 : -cost[j] * improvingStep(context, point, j);
      if (gain > 0) moves.push({ column: j, gain });
    }
    budget.spend(cost.length);
    if (moves.length === 0) break;
    moved = true;
    for (const { column } of moves.sort((first, second) => second.gain - first.gain)) {
      point.move(column, point.values[column] + improvingStep(context, point, column));
    }
  } while (!context.exhausted);
  if (moved) context.submit(point.values);
}

function improvingStep({ problem }: Context, point: WorkingPoint, j: number): number {
  const direction = problem.cost[j] < 0 ? 1 : -1;
  const toBound = direction > 0 ? problem.colUpper[j] - point.values[j] : point.values[j] - problem.colLower[j];
  if (toBound < SMALLEST_STEP) return 0;
  const room = Math.min(toBound, point.room(j, direction));
  if (room < SMALLEST_STEP || room === Infinity) return 0;
  return direction * (problem.integer[j] ? Math.floor(room + EPSILON) : room);
}
