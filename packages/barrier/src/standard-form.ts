/**
 * The LP that the barrier and crossover work on: minimise c'x subject to A x - s = 0 and lower <= (x, s) <= upper.
 * Variable j < n is a column; variable n + i is the logical s of row i, whose column is -e_i and whose reduced cost is
 * the dual y_i. Fixed columns, far bounds, and rows that cannot bind, are left out. Rows and columns are scaled, and so are the
 * bounds and the costs as a whole, so that typical values and prices are near 1.
 */
import { type Basis, BasisStatus, type Budget, type LpSolution, type Problem } from "@zerogap/model";
import { EPSILON, isFar, PRIMAL_TOLERANCE, senseSign } from "@zerogap/model/internal";
import { multiplyTransposed, type SparseMatrix, transpose } from "@zerogap/sparse";
import { nearestPowerOfTwo, scaleMatrix } from "./scaling.js";

export interface StandardForm {
  readonly problem: Problem;
  /** Both have sorted indices. */
  readonly matrix: SparseMatrix;
  readonly byRows: SparseMatrix;
  /** For all n + m variables. */
  readonly cost: Float64Array;
  readonly lower: Float64Array;
  readonly upper: Float64Array;
  /** The problem's index of each column and row. */
  readonly columnOf: Int32Array;
  readonly rowOf: Int32Array;
  readonly columnScale: Float64Array;
  readonly rowScale: Float64Array;
  /** What one unit of value, and of price, was before the bounds and costs were scaled as a whole. */
  readonly valueUnit: number;
  readonly priceUnit: number;
  /** The problem's objective at x = 0. */
  readonly offset: number;
  /** Whether bounds cross, or a row without columns is violated. */
  readonly contradictory: boolean;
}

/** Huge column bounds often stand in for infinity, so the unit of value stays within this factor of the rows' limits. */
const LARGEST_UNIT_RATIO = 64;

/** Undefined if the budget is interrupted. */
export function standardForm(problem: Problem, budget?: Budget): StandardForm | undefined {
  const { colLower, colUpper, rowLower, rowUpper } = withoutFarBounds(problem);
  const columnOf = indicesWhere(colLower.length, (j) => colLower[j] !== colUpper[j]);
  const { activity, entries, offset } = fixedPart(problem);
  const rowOf = indicesWhere(
    rowLower.length,
    (i) => entries[i] > 0 && (rowLower[i] > -Infinity || rowUpper[i] < Infinity),
  );
  const selected = submatrix(problem.matrix, rowOf, columnOf);
  if (budget?.isInterrupted()) return undefined;
  const { rowScale, columnScale } = scaleMatrix(selected);
  if (budget?.isInterrupted()) return undefined;
  const n = columnOf.length;
  const cost = new Float64Array(n + rowOf.length);
  const lower = new Float64Array(cost.length);
  const upper = new Float64Array(cost.length);
  const sign = senseSign(problem);
  for (let j = 0; j < n; j++) {
    cost[j] = sign * problem.cost[columnOf[j]] * columnScale[j];
    lower[j] = colLower[columnOf[j]] / columnScale[j];
    upper[j] = colUpper[columnOf[j]] / columnScale[j];
  }
  for (let i = 0; i < rowOf.length; i++) {
    lower[n + i] = (rowLower[rowOf[i]] - activity[rowOf[i]]) * rowScale[i];
    upper[n + i] = (rowUpper[rowOf[i]] - activity[rowOf[i]]) * rowScale[i];
  }
  const rowUnit = typicalSize([lower.subarray(n), upper.subarray(n)]) ?? Infinity;
  const valueUnit = Math.min(typicalSize([lower, upper]) ?? 1, LARGEST_UNIT_RATIO * rowUnit);
  const priceUnit = typicalSize([cost]) ?? 1;
  for (let v = 0; v < cost.length; v++) {
    lower[v] /= valueUnit;
    upper[v] /= valueUnit;
    cost[v] /= priceUnit;
  }
  if (budget?.isInterrupted()) return undefined;
  const byRows = transpose(selected);
  const contradictory =
    colLower.some((bound, j) => bound > colUpper[j]) ||
    rowLower.some((bound, i) => bound > rowUpper[i]) ||
    activity.some((sum, i) => entries[i] === 0 && Math.max(rowLower[i] - sum, sum - rowUpper[i]) > PRIMAL_TOLERANCE);
  const scaled = { matrix: transpose(byRows), byRows, cost, lower, upper };
  return { problem, ...scaled, columnOf, rowOf, columnScale, rowScale, valueUnit, priceUnit, offset, contradictory };
}

/** A far bound would swamp the starting point and the gap. Where one binds, the simplex finishes the solve. */
function withoutFarBounds(problem: Problem): Problem {
  const { matrix, colLower, colUpper, rowLower, rowUpper } = problem;
  const isFarUpper = (upper: number): boolean => isFar(upper) && upper < Infinity;
  const isFarLower = (lower: number): boolean => isFarUpper(-lower);
  if (
    ![colUpper, rowUpper].some((all) => all.some(isFarUpper)) &&
    ![colLower, rowLower].some((all) => all.some(isFarLower))
  ) {
    return problem;
  }
  const largest = new Float64Array(matrix.rows).fill(1);
  for (let k = 0; k < matrix.start[matrix.columns]; k++) {
    largest[matrix.index[k]] = Math.max(largest[matrix.index[k]], Math.abs(matrix.value[k]));
  }
  return {
    ...problem,
    colLower: colLower.map((lower, j) => (lower < colUpper[j] && isFar(-lower) ? -Infinity : lower)),
    colUpper: colUpper.map((upper, j) => (upper > colLower[j] && isFar(upper) ? Infinity : upper)),
    rowLower: rowLower.map((lower, i) => (lower < rowUpper[i] && isFar(-lower / largest[i]) ? -Infinity : lower)),
    rowUpper: rowUpper.map((upper, i) => (upper > rowLower[i] && isFar(upper / largest[i]) ? Infinity : upper)),
  };
}

export function indicesWhere(length: number, accepts: (index: number) => boolean): Int32Array {
  const indices = new Int32Array(length);
  let count = 0;
  for (let k = 0; k < length; k++) if (accepts(k)) indices[count++] = k;
  return indices.subarray(0, count);
}

/** What the fixed columns add to each row and to the objective, and how many entries the others have in each row. */
function fixedPart(problem: Problem): { activity: Float64Array; entries: Int32Array; offset: number } {
  const { rows, columns, start, index, value } = problem.matrix;
  const { colLower, colUpper } = problem;
  const activity = new Float64Array(rows);
  const entries = new Int32Array(rows);
  let offset = problem.offset;
  for (let j = 0; j < columns; j++) {
    const fixed = colLower[j] === colUpper[j];
    if (fixed) offset += problem.cost[j] * colLower[j];
    for (let k = start[j], end = start[j + 1]; k < end; k++) {
      if (fixed) activity[index[k]] += value[k] * colLower[j];
      else if (value[k] !== 0) entries[index[k]]++;
    }
  }
  return { activity, entries, offset };
}

function submatrix(whole: SparseMatrix, rowOf: Int32Array, columnOf: Int32Array): SparseMatrix {
  const newRow = new Int32Array(whole.rows).fill(-1);
  for (let i = 0; i < rowOf.length; i++) newRow[rowOf[i]] = i;
  const start = new Int32Array(columnOf.length + 1);
  const index = new Int32Array(whole.start[whole.columns]);
  const value = new Float64Array(index.length);
  let count = 0;
  for (let j = 0; j < columnOf.length; j++) {
    for (let k = whole.start[columnOf[j]], end = whole.start[columnOf[j] + 1]; k < end; k++) {
      if (newRow[whole.index[k]] < 0 || whole.value[k] === 0) continue;
      index[count] = newRow[whole.index[k]];
      value[count++] = whole.value[k];
    }
    start[j + 1] = count;
  }
  return { rows: rowOf.length, columns: columnOf.length, start, index, value };
}

/** About the geometric mean of the entries that are neither infinite nor rounding errors, if there are any. */
function typicalSize(arrays: readonly Float64Array[]): number | undefined {
  let logarithms = 0;
  let count = 0;
  for (const array of arrays) {
    for (let k = 0; k < array.length; k++) {
      const size = Math.abs(array[k]);
      if (size < EPSILON || size === Infinity) continue;
      logarithms += Math.log(size);
      count++;
    }
  }
  return count === 0 ? undefined : nearestPowerOfTwo(Math.exp(logarithms / count));
}

/** The problem's objective, given this form's. */
export function originalObjective(form: StandardForm, objective: number): number {
  return form.offset + senseSign(form.problem) * form.valueUnit * form.priceUnit * objective;
}

/** The problem's solution, with the values moved inside their bounds. */
export function originalSolution(form: StandardForm, x: Float64Array, y: Float64Array, basis?: Basis): LpSolution {
  const { problem, columnOf, rowOf } = form;
  const values = problem.colLower.slice();
  for (let j = 0; j < columnOf.length; j++) {
    values[columnOf[j]] = Math.min(form.upper[j], Math.max(form.lower[j], x[j])) * form.columnScale[j] * form.valueUnit;
  }
  const duals = new Float64Array(problem.matrix.rows);
  for (let i = 0; i < rowOf.length; i++)
    duals[rowOf[i]] = senseSign(problem) * y[i] * form.rowScale[i] * form.priceUnit;
  const reducedCosts = multiplyTransposed(problem.matrix, duals);
  for (let j = 0; j < values.length; j++) {
    reducedCosts[j] = basis?.columns[j] === BasisStatus.basic ? 0 : problem.cost[j] - reducedCosts[j];
  }
  return basis ? { values, duals, reducedCosts, basis } : { values, duals, reducedCosts };
}

/** The problem's basis, given a `BasisStatus` for each variable of this form. */
export function originalBasis({ problem, columnOf, rowOf }: StandardForm, status: Uint8Array): Basis {
  const columns = new Uint8Array(problem.matrix.columns).fill(BasisStatus.atLower);
  const rows = new Uint8Array(problem.matrix.rows).fill(BasisStatus.basic);
  for (let j = 0; j < columnOf.length; j++) columns[columnOf[j]] = status[j];
  for (let i = 0; i < rowOf.length; i++) rows[rowOf[i]] = status[columnOf.length + i];
  return { columns, rows };
}
