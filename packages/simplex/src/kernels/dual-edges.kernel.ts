/** The loops of `DualSteepestEdge`. Each runs over the slots `slots[0..count)`. */
import type { int } from "@zerogap/sparse/internal";
import { type Candidates, LEAST_SCORE, noteScores } from "./candidates.kernel.js";
import type { TableauArrays } from "./tableau.kernel.js";

/** Cancellation can drive an updated weight to zero or below, which would make its edge win for ever. */
export const SMALLEST_WEIGHT: number = 1e-4;

export function scoreSlots(
  tableau: TableauArrays,
  candidates: Candidates,
  slots: Int32Array,
  count: int,
  costSlope: number,
): void {
  const { basicValue, lowestFeasible: lowest, highestFeasible: highest, weight } = tableau;
  const { score } = candidates;
  for (let k: int = 0; k < count; k++) {
    const slot = slots[k];
    const below = lowest[slot] - basicValue[slot];
    const above = basicValue[slot] - highest[slot];
    if ((Number(below > 0) | Number(above > 0)) === 0) score[slot] = 0;
    else {
      const excess = below > 0 ? below : above;
      const cost: number = costSlope > 0 ? Math.sqrt(1 + costSlope * weight[slot]) : 1;
      score[slot] = (excess * excess) / (weight[slot] * cost) + LEAST_SCORE;
    }
  }
  noteScores(candidates, slots, count);
}

export function updateEdgeWeights(
  slots: Int32Array,
  count: int,
  column: Float64Array,
  tau: Float64Array,
  weight: Float64Array,
  pivotWeight: number,
  tauFactor: number,
): void {
  for (let k: int = 0; k < count; k++) {
    const slot = slots[k];
    const updated = weight[slot] + column[slot] * (column[slot] * pivotWeight + tauFactor * tau[slot]);
    weight[slot] = updated > SMALLEST_WEIGHT ? updated : SMALLEST_WEIGHT;
  }
}

export function updateDevexWeights(
  slots: Int32Array,
  count: int,
  column: Float64Array,
  weight: Float64Array,
  pivotWeight: number,
): void {
  for (let k: int = 0; k < count; k++) {
    const slot = slots[k];
    const inherited = column[slot] * column[slot] * pivotWeight;
    if (inherited > weight[slot]) weight[slot] = inherited;
  }
}
