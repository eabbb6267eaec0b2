/** The conflict of an infeasible problem, with each of its limits written out as an inequality. */
import { findConflict, type Limit, type Problem } from "@zerogap/solver";
import { formatCount, formatNumber } from "../number-format.js";
import { columnName } from "../problem-facts.js";

export interface WrittenLimit extends Limit {
  readonly inequality: string;
}

export type Explanation =
  | { readonly status: "infeasible"; readonly limits: readonly WrittenLimit[]; readonly irreducible: boolean }
  | { readonly status: "feasible" | "undecided" };

type Term = readonly [column: number, coefficient: number];

const MOST_TERMS = 12;

export function explain(problem: Problem, timeLimit: number | undefined): Explanation {
  const conflict = findConflict(problem, { timeLimit });
  if (conflict.status !== "infeasible") return conflict;
  const rows = leftSides(problem, conflict.limits);
  const limits = conflict.limits.map((limit) => {
    const left = limit.kind === "row" ? rows.get(limit.index) : limit.name;
    return { ...limit, inequality: `${left} ${limit.side === "lower" ? "≥" : "≤"} ${formatNumber(limit.value)}` };
  });
  return { ...conflict, limits };
}

/** By row, for the rows among `limits`. */
function leftSides(problem: Problem, limits: readonly Limit[]): Map<number, string> {
  const { columns, start, index, value } = problem.matrix;
  const terms = new Map<number, Term[]>(limits.filter(({ kind }) => kind === "row").map((row) => [row.index, []]));
  for (let j = 0; j < columns; j++) {
    for (let k = start[j]; k < start[j + 1]; k++) terms.get(index[k])?.push([j, value[k]]);
  }
  const sides = new Map(Array.from(terms, ([i, row]) => [i, writtenSum(problem, row)]));
  for (const { row, column, value } of problem.indicators ?? []) {
    if (sides.has(row)) sides.set(row, `${columnName(problem, column)} = ${value} → ${sides.get(row)}`);
  }
  return sides;
}

function writtenSum(problem: Problem, terms: readonly Term[]): string {
  const written = terms.slice(0, MOST_TERMS).map(([j, coefficient], k) => {
    const sign = coefficient < 0 ? "- " : k > 0 ? "+ " : "";
    const factor = Math.abs(coefficient) === 1 ? "" : `${formatNumber(Math.abs(coefficient))} `;
    return `${sign}${factor}${columnName(problem, j)}`;
  });
  if (terms.length > MOST_TERMS) written.push(`+ … (${formatCount(terms.length - MOST_TERMS)} more)`);
  return written.join(" ") || "0";
}
