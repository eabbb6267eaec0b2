/**
 * Rounds an interior point to a complementary one. Near the optimum one of a bound's slack t and dual z is tiny, so a
 * variable either moves onto a bound and keeps its reduced cost, or stays where it is and loses it.
 */
import type { Bounds, PrimalDual } from "../interior/iterate.js";
import type { StandardForm } from "../standard-form.js";

/** Each variable is within its bounds, and its reduced cost is zero unless it is on the bound that the sign asks for. */
export interface ComplementaryPoint {
  readonly x: Float64Array;
  readonly reducedCost: Float64Array;
  /** t / z for the bound where that is least: above 1 for a variable that stays off its bounds, 0 for a fixed one. */
  readonly freedom: Float64Array;
}

/** A bound is undecided while its slack and its dual are within this factor of each other. */
const UNDECIDED_RATIO = 100;

export function complementaryPoint(form: StandardForm, bounds: Bounds, point: PrimalDual): ComplementaryPoint {
  const { lower, upper, matrix } = form;
  const { variable, sign, value } = bounds;
  const { t, z, y } = point;
  const x = point.x.map((entry, v) => Math.min(upper[v], Math.max(lower[v], entry)));
  const reducedCost = new Float64Array(x.length);
  const freedom = new Float64Array(x.length).fill(Infinity);
  for (let b = 0; b < t.length; b++) {
    const v = variable[b];
    if (t[b] / z[b] >= freedom[v]) continue;
    freedom[v] = t[b] / z[b];
    if (freedom[v] > 1) continue;
    x[v] = value[b];
    // In a narrow box both duals may be large, and only their difference is the reduced cost.
    const twin = sign[b] > 0 ? b + 1 : b - 1;
    const other = twin >= 0 && twin < t.length && variable[twin] === v ? z[twin] : 0;
    reducedCost[v] = sign[b] * Math.max(0, z[b] - other);
  }
  for (let i = 0, v = matrix.columns; i < y.length; i++, v++) {
    if (lower[v] !== upper[v]) continue;
    freedom[v] = 0;
    reducedCost[v] = y[i];
  }
  return { x, reducedCost, freedom };
}

export function undecidedBounds({ t, z }: PrimalDual): number {
  let count = 0;
  for (let b = 0; b < t.length; b++) if (t[b] < UNDECIDED_RATIO * z[b] && z[b] < UNDECIDED_RATIO * t[b]) count++;
  return count;
}
