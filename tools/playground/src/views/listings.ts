/** What the tables of variables and of constraints show: the problem's data, beside as much of an answer as there is. */
import type { Problem } from "@zerogap/solver";
import { formatNumber } from "../number-format.js";
import { columnName, columnType, rowName } from "../problem-facts.js";
import type { Listing } from "./searchable-table.js";
import type { Column } from "./virtual-table.js";

export type Solution = Partial<Record<"values" | "reducedCosts" | "ray" | "activities" | "duals", Float64Array>>;

/** A row this near a limit, relatively, is at it. */
const TIGHT = 1e-6;
const DIGITS = 8;

export function variableListing(problem: Problem, { values, reducedCosts, ray }: Solution): Listing {
  return {
    count: problem.matrix.columns,
    columns: [
      { heading: "Variable", style: "name", text: (j) => columnName(problem, j) },
      ...numbers("Value", "answer", values),
      ...numbers("Reduced cost", "answer", reducedCosts),
      ...numbers("Ray", "answer", ray),
      ...numbers("Cost", "number", problem.cost),
      ...numbers("Lower", "number", problem.colLower),
      ...numbers("Upper", "number", problem.colUpper),
      { heading: "Type", style: "word", text: (j) => columnType(problem, j) },
    ],
    isNotable: values && ((j) => values[j] !== 0),
  };
}

export function constraintListing(problem: Problem, { activities, duals }: Solution): Listing {
  const { rowLower, rowUpper } = problem;
  return {
    count: problem.matrix.rows,
    columns: [
      { heading: "Constraint", style: "name", text: (i) => rowName(problem, i) },
      ...numbers("Activity", "answer", activities),
      ...numbers("Dual", "answer", duals),
      ...numbers("Lower", "number", rowLower),
      ...numbers("Upper", "number", rowUpper),
    ],
    isNotable: activities && ((i) => isAt(activities[i], rowLower[i]) || isAt(activities[i], rowUpper[i])),
  };
}

function numbers(heading: string, style: Column["style"], values: Float64Array | undefined): Column[] {
  if (!values) return [];
  const text = (item: number): string => {
    const value = values[item];
    return Number.isSafeInteger(value) ? String(value) : formatNumber(value, DIGITS);
  };
  return [{ heading, style, text }];
}

function isAt(activity: number, limit: number): boolean {
  return Math.abs(activity - limit) <= TIGHT * Math.max(1, Math.abs(activity));
}
