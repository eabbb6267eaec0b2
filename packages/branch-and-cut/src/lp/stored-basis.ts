/**
 * A basis kept for an open node. Cuts come and go in the meantime, so it remembers the cuts that it belongs to: those
 * that were tight are put back if they have left the LP, and those added since are slack.
 */
import type { Cut } from "@zerogap/cuts";
import { BasisStatus } from "@zerogap/model";
import type { BasisSnapshot } from "@zerogap/simplex/internal";
import type { NodeLp } from "./node-lp.js";

export interface StoredBasis extends BasisSnapshot {
  readonly cuts: readonly Cut[];
}

export function storeBasis(lp: NodeLp, withWeights: boolean): StoredBasis {
  const { statuses, weights } = lp.snapshot(withWeights);
  return { statuses, weights, cuts: lp.cuts };
}

export function loadBasis(lp: NodeLp, stored: StoredBasis): void {
  if (stored.cuts === lp.cuts) return lp.load(stored);
  const { statuses, cuts } = stored;
  const first = statuses.length - cuts.length;
  const missing = matchOf(lp, stored).absent.filter((k) => statuses[first + k] !== BasisStatus.basic);
  const returning = missing.map((k) => cuts[k]);
  if (returning.length > 0) lp.changeCuts(() => true, returning);
  const { origin, isSame } = matchOf(lp, stored);
  lp.load(stored, isSame ? undefined : origin);
}

/** How an earlier list of cuts lines up with the present one. */
interface Match {
  readonly present: readonly Cut[];
  /** For each variable of the LP, its number then, or -1. */
  readonly origin: Int32Array;
  /** The positions of the earlier cuts that have left. */
  readonly absent: readonly number[];
  readonly isSame: boolean;
}

/** By the earlier list, which many nodes share. */
const matches = new WeakMap<readonly Cut[], Match>();

function matchOf({ cuts: present }: NodeLp, { cuts, statuses }: StoredBasis): Match {
  const known = matches.get(cuts);
  if (known?.present === present) return known;
  const first = statuses.length - cuts.length;
  const placeOf = new Map(cuts.map((cut, k) => [cut, k]));
  const origin = new Int32Array(first + present.length);
  for (let j = 0; j < first; j++) origin[j] = j;
  present.forEach((cut, k) => {
    const place = placeOf.get(cut);
    origin[first + k] = place === undefined ? -1 : first + place;
    placeOf.delete(cut);
  });
  const isSame = cuts.length === present.length && cuts.every((cut, k) => cut === present[k]);
  const match = { present, origin, absent: [...placeOf.values()], isSame };
  matches.set(cuts, match);
  return match;
}
