/** The loops of `Tableau`. A listed vector is nonzero at `list[0..count)`; a packed one has its k-th entry at k. */
import type { int } from "@zerogap/sparse/internal";

/** Values of `move`: the direction in which a variable may leave its bound. It is 0 if it is basic or fixed. */
export const UP: int = 1;
export const DOWN: int = -1;
export const EITHER_WAY: int = 2;

/** Scaling may tighten a variable's tolerance, so that it holds unscaled too, but not to where rounding would decide. */
const TIGHTEST_SHARE: number = 1e-2;

/** The arrays of a `Tableau`, which describes them. */
export interface TableauArrays {
  readonly rows: int;
  readonly variables: int;
  readonly scale: Float64Array;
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

/** target -= factor * x, for a listed x. */
export function subtractListed(
  target: Float64Array,
  factor: number,
  x: Float64Array,
  list: Int32Array,
  count: int,
): void {
  for (let k: int = 0; k < count; k++) target[list[k]] -= factor * x[list[k]];
}

/** target -= factor * x, for a packed x. */
export function subtractPacked(
  target: Float64Array,
  factor: number,
  x: Float64Array,
  list: Int32Array,
  count: int,
): void {
  for (let k: int = 0; k < count; k++) target[list[k]] -= factor * x[k];
}

export function squaredNorm(x: Float64Array, list: Int32Array, count: int): number {
  let sum: number = 0;
  for (let k: int = 0; k < count; k++) sum += x[list[k]] * x[list[k]];
  return sum;
}

/** Copies a listed vector into one that is all zero. */
export function copyListed(x: Float64Array, list: Int32Array, count: int, to: Float64Array, toList: Int32Array): void {
  for (let k: int = 0; k < count; k++) {
    toList[k] = list[k];
    to[list[k]] = x[list[k]];
  }
}

export function clearListed(x: Float64Array, list: Int32Array, count: int): void {
  for (let k: int = 0; k < count; k++) x[list[k]] = 0;
}

/** Adds -[A I] x to the zero vector `to`, lists its nonzeros and returns their number. */
export function negatedProduct(
  start: Int32Array,
  index: Int32Array,
  value: Float64Array,
  rows: int,
  columns: int,
  x: Float64Array,
  to: Float64Array,
  toList: Int32Array,
): int {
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
  return count;
}

/** Writes the costs of the basic variables by position, lists the nonzero ones and returns their number. */
export function gatherBasicCosts(
  cost: Float64Array,
  basic: Int32Array,
  rows: int,
  to: Float64Array,
  toList: Int32Array,
): int {
  let count: int = 0;
  for (let position: int = 0; position < rows; position++) {
    to[position] = cost[basic[position]];
    toList[count] = position;
    count += Number(to[position] !== 0);
  }
  return count;
}

/** The objective over the first `variables` nonbasic values, and all basic ones. */
export function objectiveOf(
  cost: Float64Array,
  value: Float64Array,
  variables: int,
  basic: Int32Array,
  basicValue: Float64Array,
  rows: int,
): number {
  let sum: number = 0;
  for (let j: int = 0; j < variables; j++) sum += cost[j] * value[j];
  for (let position: int = 0; position < rows; position++) sum += cost[basic[position]] * basicValue[position];
  return sum;
}

/** Lists the variables whose reduced cost has the wrong sign by more than `tolerance`, and returns their number. */
export function listSignErrors(
  move: Int8Array,
  reducedCost: Float64Array,
  variables: int,
  tolerance: number,
  list: Int32Array,
): int {
  let count: int = 0;
  for (let j: int = 0; j < variables; j++) if (signError(move[j], reducedCost[j]) > tolerance) list[count++] = j;
  return count;
}
