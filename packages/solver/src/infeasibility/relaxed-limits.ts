/**
 * Reads the new limits from a solution of the elastic program. The elastic columns say which limits move, but their values
 * have rounding errors of their own, which would leave two sides crossed or an integer just outside its bound. So a limit
 * moves to the point's own value or activity, and no further in than an opposite limit that stays.
 */
import type { Problem } from "@zerogap/model";
import { EPSILON } from "@zerogap/model/internal";
import { multiply } from "@zerogap/sparse";
import { directionOf, isCrossed, type Limit, sideOf } from "./limits.js";

/** `amounts` has the value of the elastic column of each of the `soft` limits. */
export function relaxedLimits(
  problem: Problem,
  soft: readonly Limit[],
  amounts: Float64Array,
  point: Float64Array,
): [limit: Limit, relaxed: number][] {
  const switchedOff = new Set(
    problem.indicators?.flatMap(({ row, column, value }) => (point[column] === value ? [] : row)),
  );
  const applies = ({ kind, index }: Limit): boolean => kind === "bound" || !switchedOff.has(index);
  const stretched = new Set(soft.filter((_, k) => amounts[k] > EPSILON).map(keyOf));
  // Limits that cross within tolerance need no elastic column to move, but they are infeasible all the same.
  const moving = soft.filter(
    (limit) => stretched.has(keyOf(limit)) || (isCrossed(problem, limit) && !stretched.has(keyOf(opposite(limit)))),
  );
  const moves = new Set(moving.map(keyOf));
  const activities = multiply(problem.matrix, point);
  return moving.filter(applies).flatMap((limit) => {
    const other = opposite(limit);
    const reached = (limit.kind === "row" ? activities : point)[limit.index];
    const outer = limit.side === "lower" ? Math.min : Math.max;
    const relaxed = moves.has(keyOf(other)) ? reached : outer(reached, sideOf(problem, other)[limit.index]);
    return directionOf(limit) * (limit.value - relaxed) > 0 ? [[limit, relaxed + 0]] : [];
  });
}

type Place = Pick<Limit, "kind" | "index" | "side">;

function opposite({ kind, index, side }: Place): Place {
  return { kind, index, side: side === "lower" ? "upper" : "lower" };
}

function keyOf({ kind, index, side }: Place): string {
  return `${kind} ${index} ${side}`;
}
