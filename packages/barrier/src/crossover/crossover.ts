/**
 * From a nearly optimal interior point to a basis that is optimal, or nearly so. The starting basis holds the variables that are most
 * clearly off their bounds; primal pushes deal with those that did not fit, and dual pushes with the logicals that had
 * to fill it up.
 */
import { type Basis, BasisStatus, type Budget, type LpSolution } from "@zerogap/model";
import { indicesWhere, originalBasis, originalSolution, type StandardForm } from "../standard-form.js";
import { optimalDuals } from "./basic-solution.js";
import type { ComplementaryPoint } from "./complementary-point.js";
import { PushPhases } from "./push-phases.js";
import { WorkingBasis } from "./working-basis.js";

export interface CrossoverResult {
  readonly pushes: number;
  /** Of the original problem. Missing if the budget ran out. */
  readonly basis?: Basis;
  /** That of the basis, if it is optimal. */
  readonly solution?: LpSolution;
}

export function crossOver(form: StandardForm, point: ComplementaryPoint, budget: Budget): CrossoverResult {
  const { x, reducedCost, freedom } = point;
  const { rows, columns } = form.matrix;
  const interior = indicesWhere(x.length, (v) => freedom[v] > 1);
  // Logicals first: they keep the factors sparse, and cannot depend on each other.
  interior.sort((a, b) => Number(b >= columns) - Number(a >= columns) || freedom[b] - freedom[a] || a - b);
  const basis = new WorkingBasis(form, interior.subarray(0, rows), budget);
  const phases = new PushPhases(form, point, basis);
  let pushes = 0;
  for (const v of interior) {
    for (let done = false; !done && basis.positionOf[v] < 0 && x[v] !== phases.restingValue(v); pushes++) {
      if (budget.stopReason()) return { pushes };
      done = phases.pushPrimal(v);
    }
  }
  const priced = basis.basic.filter((v) => reducedCost[v] !== 0);
  for (const v of priced) {
    for (let done = false; !done && basis.positionOf[v] >= 0 && reducedCost[v] !== 0; pushes++) {
      if (budget.stopReason()) return { pushes };
      done = phases.pushDual(v);
    }
  }
  const status = new Uint8Array(x.length).fill(BasisStatus.basic);
  for (let v = 0; v < x.length; v++) {
    if (basis.positionOf[v] >= 0) continue;
    x[v] = phases.restingValue(v);
    status[v] = nonbasicStatus(form, v, x[v], reducedCost[v]);
  }
  if (budget.isInterrupted()) return { pushes };
  const y = optimalDuals(form, basis, x);
  basis.release();
  const original = originalBasis(form, status);
  return { pushes, basis: original, solution: y && originalSolution(form, x, y, original) };
}

function nonbasicStatus({ lower, upper }: StandardForm, v: number, value: number, reducedCost: number): BasisStatus {
  if (value === upper[v] && (value > lower[v] || reducedCost < 0)) return BasisStatus.atUpper;
  return value === lower[v] ? BasisStatus.atLower : BasisStatus.free;
}
