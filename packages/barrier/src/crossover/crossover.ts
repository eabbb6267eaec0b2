/**
 * From a nearly optimal interior point to a nearly optimal basis. The starting basis holds the variables that are most
 * clearly off their bounds; primal pushes deal with those that did not fit, and dual pushes with the logicals that had
 * to fill it up.
 */
import { BasisStatus, type Budget } from "@zerogap/model";
import { indicesWhere, type StandardForm } from "../standard-form.js";
import type { ComplementaryPoint } from "./complementary-point.js";
import { PushPhases } from "./push-phases.js";
import { WorkingBasis } from "./working-basis.js";

export interface CrossoverResult {
  /** A `BasisStatus` for each variable, or undefined if the budget ran out. */
  readonly status: Uint8Array | undefined;
  readonly pushes: number;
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
    for (let done = false; !done && basis.slotOf[v] < 0 && x[v] !== phases.restingValue(v); pushes++) {
      if (budget.stopReason()) return { status: undefined, pushes };
      done = phases.pushPrimal(v);
    }
  }
  const priced = basis.basic.filter((v) => reducedCost[v] !== 0);
  for (const v of priced) {
    for (let done = false; !done && basis.slotOf[v] >= 0 && reducedCost[v] !== 0; pushes++) {
      if (budget.stopReason()) return { status: undefined, pushes };
      done = phases.pushDual(v);
    }
  }
  const status = new Uint8Array(x.length).map((_, v) => {
    if (basis.slotOf[v] >= 0) return BasisStatus.basic;
    const value = phases.restingValue(v);
    if (value === form.lower[v]) return BasisStatus.atLower;
    return value === form.upper[v] ? BasisStatus.atUpper : BasisStatus.free;
  });
  return { status, pushes };
}
