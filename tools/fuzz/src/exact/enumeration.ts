/** Tries every point of a model whose columns are all integer and have few values. */
import type { Draft } from "../models/draft.js";
import type { Facts } from "./facts.js";
import { contains, floorDivide, type Interval, toWholeForm } from "./whole-form.js";

const MOST_POINTS = 1024;

export function canEnumerate({ columns }: Draft): boolean {
  if (!columns.every(({ integer, semiContinuous }) => integer && !semiContinuous)) return false;
  return columns.reduce((points, { lower, upper }) => points * Math.max(1, upper - lower + 1), 1) <= MOST_POINTS;
}

export function enumerate(draft: Draft): Facts {
  const { unit, rows, cost, bounds, disjunctions, objectiveAt } = toWholeForm(draft);
  const values = bounds.map(() => 0n);
  const holds = (interval: Interval): boolean => contains(interval, values[interval.variable]);
  let attained = Infinity;
  const visit = (j: number, objective: bigint): void => {
    if (j === cost.length) {
      const isFeasible =
        bounds.every(holds) && disjunctions.every((choice) => choice.some((part) => part.every(holds)));
      if (isFeasible) attained = Math.min(attained, objectiveAt(objective, 1n));
      return;
    }
    const { lower = 0n, upper = 0n } = bounds[j];
    for (let value = floorDivide(upper, unit) * unit; value >= lower; value -= unit) {
      rows.forEach((row, i) => (values[cost.length + i] += row[j] * (value - values[j])));
      values[j] = value;
      visit(j + 1, objective + cost[j] * value);
    }
  };
  visit(0, 0n);
  return { attained, floor: attained };
}
