export { clearListed } from "@zerogap/sparse/internal";
export { readBasis, writeBasis } from "./basis.kernel.js";
export { bestCandidate, noteScores } from "./candidates.kernel.js";
export { sumDualBound } from "./dual-bound.kernel.js";
export { chooseEntering, iterateDual, tryDualPivot } from "./dual-iteration.kernel.js";
export { chooseLeaving, scorePositions } from "./dual-steepest-edge.kernel.js";
export {
  addColumn,
  computeColumn,
  computeInverseRow,
  exchange,
  flipBound,
  isStale,
  makeBasic,
  makeNonbasic,
  noteBasicBounds,
  restOnBounds,
  shiftCost,
  solveDisplacement,
  stepDual,
  stepPrimal,
} from "./pivot.kernel.js";
export { scoreVariables, updatePrimalWeights } from "./primal-edges.kernel.js";
export { fillRows, priceRows } from "./row-pricing.kernel.js";
export { balanceColumns, balanceRows, findRowExtremes, isWellScaled, scaleEntries } from "./scaling.kernel.js";
export {
  countUp,
  gatherBasicCosts,
  isPrimalFeasible,
  listSignErrors,
  negatedProduct,
  objectiveOf,
  takeKernelWork,
} from "./tableau.kernel.js";
