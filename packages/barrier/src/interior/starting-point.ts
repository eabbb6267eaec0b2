/**
 * Mehrotra's starting point: the least change of x that meets the rows, the y that leaves the least reduced costs, and
 * the slacks and duals that these imply, shifted to be positive and then again to be comparable with each other.
 */
import type { AugmentedSystem } from "../newton/augmented-system.js";
import type { StandardForm } from "../standard-form.js";
import { addTransposedProduct, dot, largestMagnitude, sum } from "../vectors.js";
import type { Bounds, PrimalDual } from "./iterate.js";

/** So lax that nothing is refined. */
const ANY_ACCURACY = { dual: 1e100, primal: 1e100 };
/** Keeps the point interior when the least-squares one is complementary already. Typical values and prices are 1. */
const SMALLEST_SHIFT = 10;
/** A bound is distant if its slack is this many times the largest value, or the shift. */
const DISTANT = 10;

/** Returns false if the budget ran out. */
export function findStartingPoint(
  form: StandardForm,
  bounds: Bounds,
  system: AugmentedSystem,
  point: PrimalDual,
): boolean {
  const { matrix, byRows, cost, lower, upper } = form;
  const { x, y } = point;
  const n = matrix.columns;
  for (let v = 0; v < x.length; v++) {
    system.diagonal[v] = lower[v] === upper[v] ? 0 : 1;
    x[v] = Math.min(upper[v], Math.max(lower[v], 0));
  }
  if (!system.factorize(1)) return false;

  const rightHandSide = x.slice().fill(0, 0, n);
  const solution = new Float64Array(x.length);
  addTransposedProduct(rightHandSide.subarray(n), -1, byRows, x);
  system.solve(rightHandSide, solution, ANY_ACCURACY);
  for (let v = 0; v < x.length; v++) x[v] += v < n ? solution[v] : -system.diagonal[v] * solution[v];

  system.solve(cost, solution, ANY_ACCURACY);
  y.set(solution.subarray(n));
  // The columns' part of the solution is A' y - c, and a logical's reduced cost is y.
  for (let j = 0; j < n; j++) solution[j] = -solution[j];
  placeInside(form, bounds, solution, point);
  return true;
}

function placeInside(form: StandardForm, bounds: Bounds, reducedCost: Float64Array, { x, t, z }: PrimalDual): void {
  const { variable, sign, value } = bounds;
  for (let b = 0; b < t.length; b++) {
    const v = variable[b];
    t[b] = sign[b] * (x[v] - value[b]);
    z[b] = sign[b] * reducedCost[v];
    if (form.upper[v] - form.lower[v] < Infinity) z[b] = Math.max(z[b], 0);
  }
  const slackShift = Math.max(SMALLEST_SHIFT, -1.5 * smallest(t));
  shift(t, slackShift);
  shift(z, Math.max(SMALLEST_SHIFT, -1.5 * smallest(z)));
  // A distant bound would set the scale for all. It counts as no further than this, and gets a smaller dual instead.
  const far = DISTANT * Math.max(slackShift, largestMagnitude(x));
  const near = t.map((slack) => Math.min(slack, far));
  const half = dot(near, z) / 2;
  const primalShift = half / sum(z);
  shift(z, half / sum(near));
  shift(t, primalShift);
  for (let b = 0; b < t.length; b++) z[b] *= (near[b] + primalShift) / t[b];
}

function smallest(vector: Float64Array): number {
  let least = Infinity;
  for (let k = 0; k < vector.length; k++) if (vector[k] < least) least = vector[k];
  return least;
}

function shift(vector: Float64Array, amount: number): void {
  for (let k = 0; k < vector.length; k++) vector[k] += amount;
}
