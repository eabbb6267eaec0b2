/** The loops of `DualSteepestEdge`. Each runs over the positions `positions[0..count)`. */
import type { int } from "@zerogap/sparse/internal";
import { type Candidates, LEAST_SCORE, noteScores } from "./candidates.kernel.js";
import type { TableauArrays } from "./tableau.kernel.js";

/** Cancellation can drive an updated weight to zero or below, which would make its edge win for ever. */
export const SMALLEST_WEIGHT: number = 1e-4;

export function scorePositions(
  tableau: TableauArrays,
  candidates: Candidates,
  positions: Int32Array,
  count: int,
  costSlope: number,
): void {
  const { basicValue, lowestFeasible: lowest, highestFeasible: highest, weight } = tableau;
  const { score } = candidates;
  for (let k: int = 0; k < count; k++) {
    const position = positions[k];
    const below = lowest[position] - basicValue[position];
    const above = basicValue[position] - highest[position];
    if ((Number(below > 0) | Number(above > 0)) === 0) score[position] = 0;
    else {
      const excess = below > 0 ? below : above;
      const cost: number = costSlope > 0 ? Math.sqrt(1 + costSlope * weight[position]) : 1;
      score[position] = (excess * excess) / (weight[position] * cost) + LEAST_SCORE;
    }
  }
  noteScores(candidates, positions, count);
}

export function updateEdgeWeights(
  positions: Int32Array,
  count: int,
  column: Float64Array,
  tau: Float64Array,
  weight: Float64Array,
  pivotWeight: number,
  tauFactor: number,
): void {
  for (let k: int = 0; k < count; k++) {
    const position = positions[k];
    const updated = weight[position] + column[position] * (column[position] * pivotWeight + tauFactor * tau[position]);
    weight[position] = updated > SMALLEST_WEIGHT ? updated : SMALLEST_WEIGHT;
  }
}

export function updateDevexWeights(
  positions: Int32Array,
  count: int,
  column: Float64Array,
  weight: Float64Array,
  pivotWeight: number,
): void {
  for (let k: int = 0; k < count; k++) {
    const position = positions[k];
    const inherited = column[position] * column[position] * pivotWeight;
    if (inherited > weight[position]) weight[position] = inherited;
  }
}
