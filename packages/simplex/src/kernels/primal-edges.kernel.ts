/** The loops of `PrimalSteepestEdge`. Each runs over the variables `list[0..count)`. */
import type { int } from "@zerogap/sparse/internal";
import { LEAST_SCORE } from "./candidates.kernel.js";
import { SMALLEST_WEIGHT } from "./dual-steepest-edge.kernel.js";
import { columnTimes, signError } from "./tableau.kernel.js";

export function scoreVariables(
  list: Int32Array,
  count: int,
  move: Int8Array,
  reducedCost: Float64Array,
  tolerance: number,
  weight: Float64Array,
  score: Float64Array,
): void {
  for (let k: int = 0; k < count; k++) {
    const j = list[k];
    const error = signError(move[j], reducedCost[j]);
    score[j] = error > tolerance ? (error * error) / weight[j] + LEAST_SCORE : 0;
  }
}

export function updatePrimalWeights(
  list: Int32Array,
  pivotRow: Float64Array,
  count: int,
  inversePivot: number,
  enteringWeight: number,
  enteringInReference: int,
  start: Int32Array,
  index: Int32Array,
  value: Float64Array,
  columns: int,
  projected: Float64Array,
  move: Int8Array,
  inReference: Int8Array,
  weight: Float64Array,
): void {
  for (let k: int = 0; k < count; k++) {
    const j = list[k];
    if (move[j] === 0) continue;
    const ratio = pivotRow[k] * inversePivot;
    const updated =
      weight[j] + ratio * (ratio * enteringWeight - 2 * columnTimes(start, index, value, columns, j, projected));
    const floor = SMALLEST_WEIGHT + inReference[j] + ratio * ratio * enteringInReference;
    weight[j] = updated > floor ? updated : floor;
  }
}
