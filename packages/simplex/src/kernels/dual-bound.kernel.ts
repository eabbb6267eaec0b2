/**
 * The bound that row multipliers y prove, from the data alone (Neumaier and Shcherbina). Since [A I] x = 0,
 *
 *     cost'x = d'x >= the sum over j of the least d_j x_j within the bounds,    d = cost - [A I]'y,
 *
 * whatever y is. A multiplier of the wrong sign is replaced by zero, and d is summed afresh.
 *
 * Two cases cannot be bounded in floating point. A d_j that is noise beside its terms is charged for a move of one unit, or
 * of x_j's own size. Any other d_j of a column that has no bound is charged for moving its rows by `reach`. A cost is never noise
 * for being small, since scaling may have made it so.
 */
import type { int } from "@zerogap/sparse/internal";
import type { MatrixByRows } from "./row-pricing.kernel.js";
import type { TableauState } from "./tableau.kernel.js";

export interface DualBoundSums {
  readonly tableau: TableauState;
  readonly pricing: MatrixByRows;
  readonly cost: Float64Array;
  /** By row: y. */
  readonly multiplier: Float64Array;
  /** By column, unscaled: the least that the objective rises per unit, and the bound from which that is measured. */
  readonly rate: Float64Array;
  readonly origin: Float64Array;
  /** The share of its terms within which a d_j is noise. */
  readonly noise: number;
  /** The bound, as a compensated sum. */
  high: number;
  low: number;
  /** The sum of the absolute values of all products. */
  magnitude: number;
  /** What the reduced costs with a wrong sign, other than noise, have cost the bound. */
  loss: number;
  work: int;
}

export function sumDualBound(sums: DualBoundSums, reach: number, costScale: number): void {
  sums.high = 0;
  sums.low = 0;
  sums.magnitude = 0;
  sums.loss = 0;
  sumRowTerms(sums);
  sumColumnTerms(sums, reach, costScale);
}

function addToBound(sums: DualBoundSums, term: number): void {
  const sum = sums.high + term;
  const fromTerm = sum - sums.high;
  sums.low += sums.high - (sum - fromTerm) + (term - fromTerm);
  sums.high = sum;
}

function sumRowTerms(sums: DualBoundSums): void {
  const { multiplier } = sums;
  const { rows, variables, reducedCost, positionOf, lower, upper, value } = sums.tableau;
  for (let i: int = 0; i < rows; i++) {
    const j = variables - rows + i;
    const d = reducedCost[j];
    multiplier[i] = 0;
    if (d === 0 || positionOf[j] >= 0 || value[j] !== (d > 0 ? lower[j] : upper[j])) continue;
    multiplier[i] = -d;
    addToBound(sums, d * value[j]);
    sums.magnitude += Math.abs(d * value[j]);
  }
}

/** The largest entry of column j in a row with a multiplier, if there is one and it is below 1. Otherwise 1. */
function leverOf(sums: DualBoundSums, j: int): number {
  const { multiplier } = sums;
  const { start, index, value } = sums.pricing;
  let largest: number = 0;
  for (let k = start[j], end = start[j + 1]; k < end; k++) {
    if (multiplier[index[k]] !== 0) largest = Math.max(largest, Math.abs(value[k]));
  }
  return largest > 0 && largest < 1 ? largest : 1;
}

function sumColumnTerms(sums: DualBoundSums, reach: number, costScale: number): void {
  const { cost, multiplier, rate, origin, noise } = sums;
  const { lower, upper, scale, positionOf, basicValue, value: nonbasicValue } = sums.tableau;
  const { columns, start, index, value } = sums.pricing;
  let entries: int = 0;
  for (let j: int = 0; j < columns; j++) {
    rate[j] = 0;
    if (lower[j] === 0 && upper[j] === 0) continue;
    let d = cost[j];
    let size = Math.abs(d);
    for (let k = start[j], end = start[j + 1]; k < end; k++) {
      const term = value[k] * multiplier[index[k]];
      d -= term;
      size += Math.abs(term);
    }
    entries += start[j + 1] - start[j];
    const x = positionOf[j] < 0 ? nonbasicValue[j] : Math.min(Math.max(basicValue[positionOf[j]], lower[j]), upper[j]);
    // Where nothing has cancelled, only the multipliers can be noise, and they count as far as the entries pass them on.
    const lever =
      Math.abs(d) > noise * size && Math.abs(d > 0 ? lower[j] : upper[j]) === Infinity ? leverOf(sums, j) : 1;
    const doubt = noise * (size > lever || cost[j] !== 0 ? size : lever);
    let best = d > 0 ? lower[j] : upper[j];
    if (Math.abs(d) <= doubt) {
      const move = Math.max(1 / scale[j], Math.abs(x));
      best = Math.min(Math.max(best, x - move), x + move);
    } else if (Math.abs(best) < Infinity) {
      rate[j] = (d > 0 ? d - doubt : d + doubt) / (scale[j] * costScale);
      origin[j] = best * scale[j];
    } else {
      const move = Math.max(reach / lever, Math.abs(x));
      best = d > 0 ? x - move : x + move;
    }
    if (best === 0 && x === 0) continue;
    if (Math.abs(d) > doubt) sums.loss += d * (x - best);
    addToBound(sums, d * best);
    sums.magnitude += size * Math.max(Math.abs(best), Math.abs(x));
  }
  sums.work = (entries + columns) >> 1;
}
