/** The loops of `Tableau`. A listed vector is nonzero at `list[0..count)`; a packed one has its k-th entry at k. */
import type { int } from "@zerogap/sparse/internal";

/** Values of `move`: the direction in which a variable may leave its bound. It is 0 if it is basic or fixed. */
export const UP: int = 1;
export const DOWN: int = -1;
export const EITHER_WAY: int = 2;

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

/** Writes the costs of the basic variables by slot, lists the nonzero ones and returns their number. */
export function gatherBasicCosts(
  cost: Float64Array,
  basic: Int32Array,
  rows: int,
  to: Float64Array,
  toList: Int32Array,
): int {
  let count: int = 0;
  for (let slot: int = 0; slot < rows; slot++) {
    to[slot] = cost[basic[slot]];
    toList[count] = slot;
    count += Number(to[slot] !== 0);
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
  for (let slot: int = 0; slot < rows; slot++) sum += cost[basic[slot]] * basicValue[slot];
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
