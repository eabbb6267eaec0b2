/** Exact facts that need no tableau, and so are within reach at any size. */
import { type Draft, minimized } from "../models/draft.js";
import { exactDot } from "./decimal.js";
import type { Facts } from "./facts.js";

/** Keeps the floor below the optimum, however either is rounded. */
const FLOOR_MARGIN = 1e-9;

/** The facts of one point, in a model without logical constraints. */
export function evaluateExactly(draft: Draft, point: readonly number[]): Facts {
  const isFeasible =
    draft.columns.every(({ lower, upper }, j) => lower <= point[j] && point[j] <= upper) &&
    draft.rows.every(({ terms, lower, upper }) => {
      const products = terms.map(([j, a]) => [a, point[j]] as const);
      const excess = (side: number): number => (Number.isFinite(side) ? exactDot([...products, [-1, side]]) : -side);
      return excess(lower) >= 0 && excess(upper) <= 0;
    });
  const attained = isFeasible ? minimized(draft, exactObjective(draft, point)) : Infinity;
  return { attained, floor: attained };
}

export function exactObjective({ columns, offset }: Draft, values: ArrayLike<number>): number {
  return exactDot(columns.map(({ cost }, j) => [cost, values[j]])) + offset;
}

/** What the columns' bounds alone prove of the objective, as one to minimise. */
export function floorOfBounds(draft: Draft): number {
  return draft.columns.reduce(
    (floor, { cost, lower, upper, semiContinuous }) => {
      if (cost === 0) return floor;
      const slope = minimized(draft, cost);
      const least = Math.min(slope * lower, slope * upper, semiContinuous ? 0 : Infinity);
      return floor + least - FLOOR_MARGIN * Math.abs(least);
    },
    minimized(draft, draft.offset) - FLOOR_MARGIN * Math.max(1, Math.abs(draft.offset)),
  );
}
