/**
 * A basis kept for an open node. Cuts come and go in the meantime, so it remembers the cuts that it belongs to: those
 * that were tight are put back if they have left the LP, and those added since are slack.
 */
import type { Cut } from "@zerogap/cuts";
import { BasisStatus } from "@zerogap/model";
import { type BasisSnapshot, carryOver, loadSnapshot, takeSnapshot } from "@zerogap/simplex/internal";
import type { NodeLp } from "./node-lp.js";

export interface StoredBasis extends BasisSnapshot {
  readonly cuts: readonly Cut[];
}

export function storeBasis({ tableau, cuts }: NodeLp, withWeights: boolean): StoredBasis {
  const { statuses, weights } = takeSnapshot(tableau, withWeights);
  return { statuses, weights, cuts };
}

export function loadBasis(lp: NodeLp, stored: StoredBasis): void {
  if (stored.cuts === lp.cuts) return loadSnapshot(lp.tableau, stored);
  const first = stored.statuses.length - stored.cuts.length;
  const present = new Set(lp.cuts);
  const missing = stored.cuts.filter((cut, k) => stored.statuses[first + k] !== BasisStatus.basic && !present.has(cut));
  lp.changeCuts(() => true, missing);
  const placeOf = new Map(stored.cuts.map((cut, k) => [cut, first + k]));
  const origin = lp.tableau.everything.slice();
  lp.cuts.forEach((cut, k) => (origin[first + k] = placeOf.get(cut) ?? -1));
  lp.tableau.work += 30 * (stored.cuts.length + lp.cuts.length) + 4 * origin.length;
  loadSnapshot(lp.tableau, carryOver(stored, origin, lp.tableau));
}
