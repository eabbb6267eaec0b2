import type { Problem } from "@zerogap/solver";
import { formatSize } from "./number-format.js";

export function columnName(problem: Problem, j: number): string {
  return problem.colNames?.[j] ?? `x${j}`;
}

export function rowName(problem: Problem, i: number): string {
  return problem.rowNames?.[i] ?? `r${i}`;
}

export function columnType({ integer, semiContinuous, colLower, colUpper }: Problem, j: number): string {
  if (semiContinuous?.[j]) return integer[j] ? "semi-integer" : "semi-continuous";
  if (!integer[j]) return "continuous";
  return colLower[j] === 0 && colUpper[j] === 1 ? "binary" : "integer";
}

/** Whether solving it takes a search, with incumbents and a bound. */
export function isMip({ integer, semiContinuous, sets, indicators }: Problem): boolean {
  return integer.includes(1) || Boolean(semiContinuous?.includes(1) || sets?.length || indicators?.length);
}

export function describeProblem(problem: Problem): string {
  const { rows, columns, start } = problem.matrix;
  return `${isMip(problem) ? "MIP" : "LP"} with ${formatSize({ rows, columns, nonzeros: start[columns] })}`;
}
