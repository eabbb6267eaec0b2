export { excessOfSet } from "./check.js";
export { additionError, CompensatedSum } from "./compensated-sum.js";
export { validateEvidence } from "./evidence.js";
export { hasLogic, needsSearch, refuseLogic } from "./logic.js";
export {
  asMinimization,
  columnName,
  hasIntegers,
  rowName,
  senseSign,
  validateLogicalProblem,
  validateProblem,
} from "./problem.js";
export { Random } from "./random.js";
export * from "./tolerances.js";
