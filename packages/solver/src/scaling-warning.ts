/**
 * Finds the rows whose coefficients are so far apart, so large or so small that a tolerance no longer means what the
 * user expects: a point can then pass the check, and still be far from any that meets the row exactly.
 */
import type { Problem } from "@zerogap/model";
import { EPSILON, FEASIBILITY_TOLERANCE, rowName } from "@zerogap/model/internal";
import type { SparseMatrix } from "@zerogap/sparse";
import { pooledReals } from "@zerogap/sparse/internal";
import type { Warning } from "./result.js";

/** A term this much smaller than another in its row is taken for that one's rounding. */
const WIDEST_SPREAD = Math.round(1 / EPSILON);
/** Neighbouring doubles of this size are a hundred feasibility tolerances apart. */
const LARGEST_COEFFICIENT = 1e12;
const MOST_ROWS_NAMED = 5;

export function scalingWarning(problem: Problem): Warning | undefined {
  const { rows } = problem.matrix;
  const smallest = pooledReals(rows).fill(Infinity);
  const largest = pooledReals(rows);
  findExtremes(problem.matrix, smallest, largest);
  const bad: number[] = [];
  for (let i = 0; i < rows; i++) {
    const isFree = problem.rowLower[i] === -Infinity && problem.rowUpper[i] === Infinity;
    if (largest[i] > 0 && !isFree && badness(smallest[i], largest[i]) >= 1) bad.push(i);
  }
  if (bad.length === 0) return undefined;
  bad.sort((a, b) => badness(smallest[b], largest[b]) - badness(smallest[a], largest[a]) || a - b);
  const worst = bad.slice(0, MOST_ROWS_NAMED);
  const named = worst.map((i) => `${rowName(problem, i)} (${describeSizes(smallest[i], largest[i])})`);
  const rest = bad.length > worst.length ? ` and ${bad.length - worst.length} more` : "";
  const message =
    `the model is badly scaled, so the answer may depend on tolerances: see the coefficients of ` +
    `${bad.length === 1 ? "row" : "rows"} ${named.join(", ")}${rest}; change units, or use a smaller big M`;
  return { kind: "scaling", message, rows: worst };
}

function findExtremes({ columns, start, index, value }: SparseMatrix, smallest: Float64Array, largest: Float64Array) {
  for (let k = 0, end = start[columns]; k < end; k++) {
    const i = index[k];
    const size = Math.abs(value[k]);
    if (size > largest[i]) largest[i] = size;
    if (size < smallest[i] && size > 0) smallest[i] = size;
  }
}

/** The factor by which a row passes the limit that it passes most. */
function badness(smallest: number, largest: number): number {
  return Math.max(largest / smallest / WIDEST_SPREAD, largest / LARGEST_COEFFICIENT, FEASIBILITY_TOLERANCE / largest);
}

function describeSizes(smallest: number, largest: number): string {
  const [from, to] = [smallest, largest].map((size) => Number(size.toPrecision(2)).toExponential().replace("e+0", ""));
  return from === to ? from : `${from} to ${to}`;
}
