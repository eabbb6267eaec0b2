/**
 * A basis kept for an open node. Cuts come and go in the meantime, so it remembers the cuts that it belongs to: those
 * that were tight are put back if they have left the LP, and those added since are slack.
 */
import type { Cut } from "@zerogap/cuts";
import { BasisStatus } from "@zerogap/model";
import { loadStatuses, readStatuses, readWeights } from "@zerogap/simplex/internal";
import type { NodeLp } from "./node-lp.js";

export interface StoredBasis {
  readonly statuses: Uint8Array;
  readonly weights: Float32Array | undefined;
  readonly cuts: readonly Cut[];
}

export function storeBasis({ tableau, cuts }: NodeLp, withWeights: boolean): StoredBasis {
  tableau.work += 3 * tableau.variables;
  return { statuses: readStatuses(tableau), weights: withWeights ? readWeights(tableau) : undefined, cuts };
}

export function loadBasis(lp: NodeLp, stored: StoredBasis): void {
  if (stored.cuts === lp.cuts) return loadStatuses(lp.tableau, stored.statuses, stored.weights);
  const first = stored.statuses.length - stored.cuts.length;
  const present = new Set(lp.cuts);
  const missing = stored.cuts.filter((cut, k) => stored.statuses[first + k] !== BasisStatus.basic && !present.has(cut));
  lp.changeCuts(() => true, missing);
  const placeOf = new Map(stored.cuts.map((cut, k) => [cut, first + k]));
  const statuses = new Uint8Array(lp.tableau.variables);
  const weights = new Float32Array(lp.tableau.variables);
  statuses.set(stored.statuses.subarray(0, first));
  if (stored.weights) weights.set(stored.weights.subarray(0, first));
  lp.cuts.forEach((cut, k) => {
    const place = placeOf.get(cut);
    if (place === undefined) return;
    statuses[first + k] = stored.statuses[place];
    weights[first + k] = stored.weights?.[place] ?? 0;
  });
  lp.tableau.work += 30 * (stored.cuts.length + lp.cuts.length);
  loadStatuses(lp.tableau, statuses, weights);
}
