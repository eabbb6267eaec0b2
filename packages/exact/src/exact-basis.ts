/**
 * A basis fixes a point x (the nonbasic columns and rows are at their limits) and duals y (the basic columns and rows have
 * a reduced cost of 0). It is optimal if x is feasible, and each reduced cost, y_i or c_j - a_j'y, has the sign that the
 * limit which x is at allows.
 */
import { type Basis, BasisStatus, type Budget, type Fault, type Problem } from "@zerogap/model";
import { columnName, rowName, senseSign } from "@zerogap/model/internal";
import { transpose } from "@zerogap/sparse";
import { adjust } from "./adjustment.js";
import { exactObjective, pointViolations } from "./exact-point.js";
import { columnProducts, entryOf, minus, type RationalVector } from "./rational.js";
import { excess, unusable, Violations } from "./violations.js";

export function checkBasis(
  problem: Problem,
  basis: Basis,
  budget: Budget,
): { objective?: number; violations: Fault[] } {
  const { matrix, cost } = problem;
  const columnValues = nonbasicValues(basis.columns, problem.colLower, problem.colUpper);
  const rowValues = nonbasicValues(basis.rows, problem.rowLower, problem.rowUpper);
  const basicColumns = [...basis.columns.keys()].filter((j) => basis.columns[j] === BasisStatus.basic);
  const tightRows = [...basis.rows.keys()].filter((i) => basis.rows[i] !== BasisStatus.basic);
  const refusal = (message: string) => ({ violations: [unusable(message)] });
  if (basicColumns.length !== tightRows.length) {
    const members = basicColumns.length + matrix.rows - tightRows.length;
    return refusal(`the basis has ${members} basic columns and rows, but needs ${matrix.rows}`);
  }
  const column = columnValues.findIndex((value) => !Number.isFinite(value));
  if (column >= 0) return refusal(`the basis puts ${columnName(problem, column)} at a bound that it lacks`);
  const row = rowValues.findIndex((value) => !Number.isFinite(value));
  if (row >= 0) return refusal(`the basis puts row ${rowName(problem, row)} at a limit that it lacks`);

  const limits = new Map(tightRows.map((i) => [i, rowValues[i]]));
  const x = adjust({ forms: transpose(matrix), targets: limits, vector: columnValues, movable: basicColumns }, budget);
  if (x.rank < tightRows.length) return refusal("the basis is singular");
  // Both denominators divide the basis's determinant, but for powers of two.
  const costs = new Map(basicColumns.map((j) => [j, cost[j]]));
  const vector = new Float64Array(matrix.rows);
  const y = adjust({ forms: matrix, targets: costs, vector, movable: tightRows, likelyFactor: x.denominator }, budget);
  if (y.rank < tightRows.length) return refusal("the basis is singular");
  return {
    objective: exactObjective(problem, x),
    violations: [...pointViolations(problem, x), ...dualViolations(problem, columnValues, rowValues, y)],
  };
}

/** The values of the nonbasic columns or rows. The basic ones get 0. */
function nonbasicValues(statuses: Uint8Array, lower: Float64Array, upper: Float64Array): Float64Array {
  return Float64Array.from(statuses, (status, k) =>
    status === BasisStatus.atLower ? lower[k] : status === BasisStatus.atUpper ? upper[k] : 0,
  );
}

function dualViolations(
  problem: Problem,
  columnValues: Float64Array,
  rowValues: Float64Array,
  y: RationalVector,
): Fault[] {
  const { cost, colLower, colUpper, rowLower, rowUpper } = problem;
  const violations = new Violations();
  const sign = BigInt(senseSign(problem));
  const note = (dual: bigint, denominator: bigint, atLower: boolean, atUpper: boolean, what: () => string): void => {
    const amount = excess({ numerator: sign * dual, denominator }, atUpper ? -Infinity : 0, atLower ? Infinity : 0);
    violations.note("dualSign", amount, () => `the ${what()} has the wrong sign`);
  };
  rowValues.forEach((value, i) => {
    const what = () => `dual of ${rowName(problem, i)}`;
    note(y.numerators[i], y.denominator, value === rowLower[i], value === rowUpper[i], what);
  });
  const products = columnProducts(problem.matrix, y);
  columnValues.forEach((value, j) => {
    const { numerator, denominator } = minus(entryOf(products, j), cost[j]);
    const what = () => `reduced cost of ${columnName(problem, j)}`;
    note(-numerator, denominator, value === colLower[j], value === colUpper[j], what);
  });
  return violations.list();
}
