/** The state of a `Tableau`, and its passes over all variables. */
import type { int, ListedVector, Solver } from "@zerogap/sparse/internal";
import type { MatrixByRows } from "./row-pricing.kernel.js";

/** Values of `move`: the direction in which a variable may leave its bound. It is 0 if it is basic or fixed. */
export const UP: int = 1;
export const DOWN: int = -1;
export const EITHER_WAY: int = 2;

/** Scaling may tighten a variable's tolerance, so that it holds unscaled too, but not to where rounding would decide. */
const TIGHTEST_SHARE: number = 1e-2;

/** What kernels see of a `Tableau`, which describes it. */
export interface TableauState {
  readonly rows: int;
  readonly columns: int;
  readonly variables: int;
  readonly scale: Float64Array;
  readonly cost: Float64Array;
  readonly lower: Float64Array;
  readonly upper: Float64Array;
  readonly value: Float64Array;
  readonly reducedCost: Float64Array;
  readonly basicValue: Float64Array;
  readonly lowestFeasible: Float64Array;
  readonly highestFeasible: Float64Array;
  readonly weight: Float64Array;
  readonly basic: Int32Array;
  readonly positionOf: Int32Array;
  readonly move: Int8Array;
  readonly everything: Int32Array;
  readonly pricing: MatrixByRows;
  readonly solver: Solver;
  readonly column: ListedVector;
  readonly inverseRow: ListedVector;
  readonly displacement: ListedVector;
  primalTolerance: number;
  dualTolerance: number;
  /** 1 or 0. */
  costsShifted: int;
  iterations: number;
  work: number;
}

export function scaledTolerance(tolerance: number, scale: number): number {
  return scale <= 1 ? tolerance : tolerance * Math.max(1 / scale, TIGHTEST_SHARE);
}

/** The `move` of a nonbasic variable, which rests at the preferred bound if it has that one. */
export function restingMove(lower: number, upper: number, preferUpper: boolean): int {
  if (lower === upper) return 0;
  if (upper < Infinity && (preferUpper || lower === -Infinity)) return DOWN;
  return lower === -Infinity ? EITHER_WAY : UP;
}

export function restingValue(lower: number, upper: number, move: int): number {
  return move === EITHER_WAY ? 0 : move === DOWN ? upper : lower;
}

/** By how much a reduced cost has the wrong sign; not positive if it has the right one. */
export function signError(move: int, reducedCost: number): number {
  return move === EITHER_WAY ? Math.abs(reducedCost) : -reducedCost * move;
}

/** Column j of [A I] times a dense vector. */
export function columnTimes(
  start: Int32Array,
  index: Int32Array,
  value: Float64Array,
  columns: int,
  j: int,
  x: Float64Array,
): number {
  if (j >= columns) return x[j - columns];
  let sum: number = 0;
  for (let k = start[j], end = start[j + 1]; k < end; k++) sum += value[k] * x[index[k]];
  return sum;
}

/** Adds -[A I] times the nonbasic values to a vector of zeros. */
export function negatedProduct(tableau: TableauState, into: ListedVector): void {
  const { rows, columns, value: x } = tableau;
  const { start, index, value } = tableau.pricing;
  const { value: to, index: toList } = into;
  for (let j: int = 0; j < columns; j++) {
    const factor = x[j];
    if (factor === 0) continue;
    for (let k = start[j], end = start[j + 1]; k < end; k++) to[index[k]] -= factor * value[k];
  }
  let count: int = 0;
  for (let i: int = 0; i < rows; i++) {
    to[i] -= x[columns + i];
    toList[count] = i;
    count += Number(to[i] !== 0);
  }
  into.count = count;
}

/** Writes the costs of the basic variables by position. */
export function gatherBasicCosts(tableau: TableauState, into: ListedVector): void {
  const { cost, basic, rows } = tableau;
  const { value: to, index: toList } = into;
  let count: int = 0;
  for (let position: int = 0; position < rows; position++) {
    to[position] = cost[basic[position]];
    toList[count] = position;
    count += Number(to[position] !== 0);
  }
  into.count = count;
}

/** The working objective. Logicals cost nothing unless costs are shifted. */
export function objectiveOf(tableau: TableauState): number {
  const { cost, value, basic, basicValue, rows } = tableau;
  const priced = tableau.costsShifted === 1 ? tableau.variables : tableau.columns;
  let sum: number = 0;
  for (let j: int = 0; j < priced; j++) sum += cost[j] * value[j];
  for (let position: int = 0; position < rows; position++) sum += cost[basic[position]] * basicValue[position];
  tableau.work += priced + rows;
  return sum;
}

/** Lists the variables whose reduced cost has the wrong sign by more than `tolerance`, and returns their number. */
export function listSignErrors(tableau: TableauState, tolerance: number, list: Int32Array): int {
  const { move, reducedCost, variables } = tableau;
  let count: int = 0;
  for (let j: int = 0; j < variables; j++) if (signError(move[j], reducedCost[j]) > tolerance) list[count++] = j;
  tableau.work += variables;
  return count;
}

export function isPrimalFeasible(tableau: TableauState): boolean {
  const { basicValue, lowestFeasible, highestFeasible, rows } = tableau;
  for (let position: int = 0; position < rows; position++) {
    const value = basicValue[position];
    if (!(value >= lowestFeasible[position] && value <= highestFeasible[position])) return false;
  }
  return true;
}

/** What kernels have done since the work was last taken. */
export function pendingWork(tableau: TableauState): number {
  return tableau.work + tableau.solver.work + tableau.pricing.work;
}

export function takeKernelWork(tableau: TableauState): number {
  const work = pendingWork(tableau);
  tableau.work = tableau.solver.work = tableau.pricing.work = 0;
  return work;
}

/** Writes 0, 1, 2 and so on. */
export function countUp(list: Int32Array, count: int): void {
  for (let k: int = 0; k < count; k++) list[k] = k;
}
