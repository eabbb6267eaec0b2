/** The size of an objective, against which tolerances on it are measured. */
import { OPTIMALITY_TOLERANCE, ZERO_TOLERANCE } from "./tolerances.js";

/** With larger typical costs, the dual tolerance would lie below the rounding error of a reduced cost. */
const LARGEST_TYPICAL_COST = 1024;

/**
 * The power of two that brings the geometric mean of the nonzero costs, each times its column's `factor`, to between 1
 * and 1024. Multiplying by it is exact.
 */
export function costScale(cost: Float64Array, factor?: Float64Array): number {
  let logarithms = 0;
  let count = 0;
  for (let j = 0; j < cost.length; j++) {
    if (cost[j] === 0) continue;
    logarithms += Math.log(Math.abs(cost[j]) * (factor ? factor[j] : 1));
    count++;
  }
  const typical = count === 0 ? 1 : Math.exp(logarithms / count);
  const exponent = Math.round(Math.log2(Math.min(Math.max(typical, 1), LARGEST_TYPICAL_COST)) - Math.log2(typical));
  return 2 ** Math.min(exponent, 1023);
}

/**
 * What the optimality tolerance is a share of: the unit of the scaled costs. Where that exceeds 1, large costs must not
 * hide small ones, so it falls to the smallest cost, as far as the noise of the large ones allows.
 */
export function costUnit(cost: Float64Array): number {
  const unit = 1 / costScale(cost);
  let smallest = unit;
  for (let j = 0; j < cost.length; j++) if (cost[j] !== 0) smallest = Math.min(smallest, Math.abs(cost[j]));
  return Math.max(smallest, Math.min(1, unit), (ZERO_TOLERANCE / OPTIMALITY_TOLERANCE) * unit);
}
