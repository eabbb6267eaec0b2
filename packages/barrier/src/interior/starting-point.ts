/**
 * Mehrotra's starting point: the least change of x that meets the rows, the y that leaves the least reduced costs, and
 * the slacks and duals that these imply, shifted to be positive and then again to be comparable with each other.
 */
import type { AugmentedSystem } from "../newton/augmented-system.js";
import type { ResidentForm } from "../resident-form.js";
import type { Bounds, PrimalDual } from "./iterate.js";

/** So lax that nothing is refined. */
const ANY_ACCURACY = { dual: 1e100, primal: 1e100 };
/** Keeps the point interior when the least-squares one is complementary already. Typical values and prices are 1. */
const SMALLEST_SHIFT = 10;
/** A bound is distant if its slack is this many times the largest value, or the shift. */
const DISTANT = 10;

/** Returns false if the budget ran out. */
export function findStartingPoint(system: AugmentedSystem, bounds: Bounds, point: PrimalDual): boolean {
  const { form } = system;
  const { matrix, byRows, cost, lower, upper } = form;
  const { x, y } = point;
  const n = matrix.columns;
  for (let v = 0; v < x.length; v++) {
    system.diagonal[v] = lower[v] === upper[v] ? 0 : 1;
    x[v] = Math.min(upper[v], Math.max(lower[v], 0));
  }
  if (!system.factorize(1)) return false;

  const rightHandSide = form.space.copyReals(x).fill(0, 0, n);
  const solution = form.newVector();
  form.addTransposedProduct(rightHandSide.subarray(n), -1, byRows, x);
  system.solve(rightHandSide, solution, ANY_ACCURACY);
  for (let v = 0; v < x.length; v++) x[v] += v < n ? solution[v] : -system.diagonal[v] * solution[v];

  system.solve(cost, solution, ANY_ACCURACY);
  y.set(solution.subarray(n));
  // The columns' part of the solution is A' y - c, and a logical's reduced cost is y.
  for (let j = 0; j < n; j++) solution[j] = -solution[j];
  placeInside(form, bounds, solution, point);
  return true;
}

function placeInside(form: ResidentForm, bounds: Bounds, reducedCost: Float64Array, { x, t, z }: PrimalDual): void {
  const { variable, sign, value } = bounds;
  const { lower, upper } = form;
  let slackShift = SMALLEST_SHIFT;
  let dualShift = SMALLEST_SHIFT;
  for (let b = 0; b < t.length; b++) {
    const v = variable[b];
    t[b] = sign[b] * (x[v] - value[b]);
    z[b] = sign[b] * reducedCost[v];
    if (z[b] < 0 && upper[v] - lower[v] < Infinity) z[b] = 0;
    if (-1.5 * t[b] > slackShift) slackShift = -1.5 * t[b];
    if (-1.5 * z[b] > dualShift) dualShift = -1.5 * z[b];
  }
  const ones = form.space.reals(t.length).fill(1);
  form.addMultiple(t, slackShift, ones);
  form.addMultiple(z, dualShift, ones);
  // A distant bound would set the scale for all. It counts as no further than this, and gets a smaller dual instead.
  const far = DISTANT * Math.max(slackShift, form.largestMagnitude(x));
  const near = form.space.reals(t.length);
  for (let b = 0; b < t.length; b++) near[b] = t[b] < far ? t[b] : far;
  const half = form.dot(near, z) / 2;
  const balancingShift = half / form.dot(z, ones);
  form.addMultiple(z, half / form.dot(near, ones), ones);
  form.addMultiple(t, balancingShift, ones);
  for (let b = 0; b < t.length; b++) if (near[b] === far) z[b] *= (far + balancingShift) / t[b];
}
