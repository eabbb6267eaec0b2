export { readBasis, writeBasis } from "./basis.kernel.js";
export { bestCandidate, noteScores } from "./candidates.kernel.js";
export { sumDualBound } from "./dual-bound.kernel.js";
export { scorePositions, updateDevexWeights, updateEdgeWeights } from "./dual-edges.kernel.js";
export { chooseBreakpoint } from "./long-step.kernel.js";
export { scoreVariables, updatePrimalWeights } from "./primal-edges.kernel.js";
export { fillRows, followMoves, priceRows } from "./row-pricing.kernel.js";
export {
  clearListed,
  copyListed,
  gatherBasicCosts,
  listSignErrors,
  negatedProduct,
  objectiveOf,
  squaredNorm,
  subtractListed,
  subtractPacked,
} from "./tableau.kernel.js";
