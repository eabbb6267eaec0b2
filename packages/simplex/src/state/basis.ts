/** A tableau's basis as one status per variable. The statuses of logicals are those of the logical, not of the row. */
import { type Basis, BasisStatus } from "@zerogap/model";
import { pooledBytes, pooledSingles } from "@zerogap/sparse/internal";
import { noteAllMoves } from "../kernels/row-pricing.kernel.js";
import type { Tableau } from "./tableau.js";

/** Plain data. One status per row is basic. */
export interface BasisSnapshot {
  readonly statuses: Uint8Array;
  /** The edge weights of the basic variables, in the order of their numbers. */
  readonly weights: Float32Array | undefined;
}

export function takeSnapshot(tableau: Tableau, withWeights: boolean): BasisSnapshot {
  const { state, rows, variables, space } = tableau;
  space.kernels.readBasis(state, tableau.statuses, tableau.basicWeights);
  tableau.work += variables;
  const statuses = pooledBytes(variables);
  const weights = withWeights ? pooledSingles(rows) : undefined;
  statuses.set(tableau.statuses);
  weights?.set(tableau.basicWeights);
  return { statuses, weights };
}

export function loadSnapshot(tableau: Tableau, { statuses, weights }: BasisSnapshot): void {
  tableau.statuses.set(statuses);
  if (weights) tableau.basicWeights.set(weights);
  else tableau.basicWeights.fill(1);
  tableau.space.kernels.writeBasis(tableau.state, tableau.statuses, tableau.basicWeights);
  noteAllMoves(tableau.pricing);
  tableau.factorized = false;
  tableau.primalKnown = false;
  tableau.dualKnown = false;
  tableau.work += 3 * tableau.variables;
}

/** Every column at its bound nearest to zero, and every logical basic. */
export function loadSlackBasis(tableau: Tableau): void {
  const { lower, upper, columns, statuses } = tableau;
  statuses.fill(BasisStatus.basic, columns);
  for (let j = 0; j < columns; j++) {
    statuses[j] = Math.abs(upper[j]) < Math.abs(lower[j]) ? BasisStatus.atUpper : BasisStatus.atLower;
  }
  loadSnapshot(tableau, { statuses, weights: undefined });
}

/**
 * A basis for `tableau`, whose variable j was `origin[j]` in the snapshot, or is new if that is -1. New rows are basic,
 * and new columns are not.
 */
export function carryOver(
  { statuses: old, weights }: BasisSnapshot,
  origin: Int32Array,
  tableau: Tableau,
): BasisSnapshot {
  const weightOf = new Float32Array(old.length);
  for (let j = 0, k = 0; weights && j < old.length; j++) if (old[j] === BasisStatus.basic) weightOf[j] = weights[k++];
  const statuses = new Uint8Array(origin.length).fill(BasisStatus.atLower, 0, tableau.columns);
  for (let j = 0; j < origin.length; j++) if (origin[j] >= 0) statuses[j] = old[origin[j]];
  repairBasicCount(statuses, tableau.rows);
  const carried = new Float32Array(tableau.rows);
  for (let j = 0, k = 0; j < origin.length; j++) {
    if (statuses[j] === BasisStatus.basic) carried[k++] = (origin[j] >= 0 && weightOf[origin[j]]) || 1;
  }
  return { statuses, weights: carried };
}

/** Surplus basic variables become nonbasic, and logicals make up for missing ones. A factorisation repairs the rest. */
export function repairBasicCount(statuses: Uint8Array, rows: number): Uint8Array {
  let missing = rows;
  for (let j = statuses.length - 1; j >= 0; j--) {
    if (statuses[j] !== BasisStatus.basic) continue;
    if (missing > 0) missing--;
    else statuses[j] = BasisStatus.atLower;
  }
  for (let j = statuses.length - 1; missing > 0; j--) {
    if (statuses[j] !== BasisStatus.basic) missing--;
    statuses[j] = BasisStatus.basic;
  }
  return statuses;
}

export function basisOfStatuses(statuses: Uint8Array, columns: number): Basis {
  return { columns: statuses.slice(0, columns), rows: statuses.subarray(columns).map(mirrored) };
}

export function statusesOfBasis({ columns, rows }: Basis): Uint8Array {
  const statuses = new Uint8Array(columns.length + rows.length);
  statuses.set(columns);
  statuses.set(rows.map(mirrored), columns.length);
  return statuses;
}

/** A row is at its upper limit when its slack is at its lower bound. */
function mirrored(status: number): number {
  if (status === BasisStatus.atLower) return BasisStatus.atUpper;
  return status === BasisStatus.atUpper ? BasisStatus.atLower : status;
}
