/**
 * The check of a point against a problem's own numbers. It shares nothing with the algorithms, so a point that passes is
 * feasible whatever produced it.
 */
import { expectShape, pooledBytes } from "@zerogap/sparse/internal";
import { expectProblem } from "./arguments.js";
import { type Fault, lengthFault } from "./fault.js";
import type { SpecialOrderedSet } from "./logic.js";
import { columnName, type Problem, rowName } from "./problem.js";
import { RowActivity } from "./row-activity.js";
import { allowedViolation, FEASIBILITY_TOLERANCE, integerLimit, INTEGRALITY_TOLERANCE } from "./tolerances.js";

/**
 * Checks bounds, integrality, rows and logical constraints, and returns the first fault. `tolerance`, 1e-6 by default,
 * applies to all but integer columns, whose bounds hold exactly.
 */
export function checkFeasibility(
  problem: Problem,
  values: ArrayLike<number>,
  tolerance: number = FEASIBILITY_TOLERANCE,
): Fault | undefined {
  expectProblem(problem);
  expectShape(typeof tolerance === "number", "tolerance", "a number");
  return (
    lengthFault("values", values, problem.matrix.columns, "bound") ??
    checkColumns(problem, values, tolerance) ??
    checkRows(problem, values, tolerance, false) ??
    checkSets(problem, values, tolerance)
  );
}

/** Like `checkFeasibility`, but large values do not widen a row's tolerance; see `RowActivity.violation`. */
export function checkFeasibilityStrictly(
  problem: Problem,
  values: ArrayLike<number>,
  tolerance: number,
): Fault | undefined {
  return (
    checkColumns(problem, values, tolerance) ??
    checkRows(problem, values, tolerance, true) ??
    checkSets(problem, values, tolerance)
  );
}

function checkColumns(problem: Problem, values: ArrayLike<number>, tolerance: number): Fault | undefined {
  const { colLower, colUpper, integer, matrix, semiContinuous } = problem;
  for (let j = 0; j < matrix.columns; j++) {
    const x = values[j];
    const nearest = integer[j] ? Math.round(x) : x;
    const outside = Math.max(colLower[j] - x, x - colUpper[j]);
    const amount = semiContinuous?.[j] ? Math.min(outside, Math.abs(x)) : outside;
    const isWithin = integer[j]
      ? (nearest <= integerLimit(colUpper[j]) && -nearest <= integerLimit(-colLower[j])) ||
        (nearest === 0 && semiContinuous?.[j])
      : amount <= allowedViolation(Math.abs(x), 0, tolerance);
    if (!Number.isFinite(x) || (!isWithin && (amount > 0 || nearest === x))) {
      return { kind: "bound", amount, message: `${columnName(problem, j)} = ${x} is outside its bounds` };
    }
    const fraction = Math.abs(x - nearest);
    if (fraction > INTEGRALITY_TOLERANCE || !isWithin) {
      return { kind: "integrality", amount: fraction, message: `${columnName(problem, j)} = ${x} is not whole` };
    }
  }
  return undefined;
}

function checkRows(
  problem: Problem,
  values: ArrayLike<number>,
  tolerance: number,
  isStrict: boolean,
): Fault | undefined {
  const { rowLower, rowUpper, integer } = problem;
  const { rows, columns, start, index, value } = problem.matrix;
  const activity = new RowActivity(rows);
  for (let j = 0; j < columns; j++) {
    if (values[j] === 0) continue;
    for (let k = start[j], end = start[j + 1]; k < end; k++)
      activity.add(index[k], value[k], values[j], integer[j] === 1);
  }
  const isOff = problem.indicators && rowsSwitchedOff(problem, values);
  for (let i = 0; i < rows; i++) {
    const amount = activity.violation(i, rowLower[i], rowUpper[i], tolerance, isStrict);
    if (amount === 0 || isOff?.[i]) continue;
    return { kind: "row", amount, message: `row ${rowName(problem, i)} is violated by ${amount}` };
  }
  return undefined;
}

function checkSets({ sets = [] }: Problem, values: ArrayLike<number>, tolerance: number): Fault | undefined {
  for (const [n, set] of sets.entries()) {
    const amount = excessOfSet(set, values);
    if (amount <= tolerance) continue;
    const allowed = set.type === 1 ? "one column" : "two neighbouring columns";
    return { kind: "set", amount, message: `set ${set.name ?? `s${n}`} is not zero outside ${allowed}` };
  }
  return undefined;
}

function rowsSwitchedOff({ indicators = [], matrix }: Problem, values: ArrayLike<number>): Uint8Array {
  const isOff = pooledBytes(matrix.rows);
  for (const { row, column, value } of indicators) isOff[row] = Number(Math.round(values[column]) !== value);
  return isOff;
}

/** Over the pairs of members that are too far apart to be both nonzero, the largest of their smaller magnitudes. */
export function excessOfSet({ type, columns }: SpecialOrderedSet, values: ArrayLike<number>): number {
  let largestBefore = 0;
  let excess = 0;
  for (let k = type; k < columns.length; k++) {
    largestBefore = Math.max(largestBefore, Math.abs(values[columns[k - type]]));
    excess = Math.max(excess, Math.min(largestBefore, Math.abs(values[columns[k]])));
  }
  return excess;
}
