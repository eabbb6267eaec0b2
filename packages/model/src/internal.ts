export { checkFeasibilityStrictly, excessOfSet } from "./feasibility.js";
export { expectFields, expectProblem, type Fields, hasMethods } from "./arguments.js";
export { RowActivity } from "./row-activity.js";
export { costScale, costUnit } from "./cost-scale.js";
export { additionError, CompensatedSum, multiplicationError } from "./compensated-sum.js";
export { validateEvidence } from "./evidence.js";
export { hasLogic, needsSearch, refuseLogic } from "./logic.js";
export {
  asMinimization,
  columnName,
  hasIntegers,
  objectiveMagnitude,
  rowName,
  senseSign,
  validateLogicalProblem,
  validateProblem,
} from "./problem.js";
export { Random } from "./random.js";
export { dataError, outward, roundingError, termError } from "./rounding-error.js";
export {
  allowedViolation,
  DUAL_TOLERANCE,
  EPSILON,
  FEASIBILITY_TOLERANCE,
  HUGE,
  integerLimit,
  INTEGRALITY_TOLERANCE,
  isFar,
  OPTIMALITY_TOLERANCE,
  PRIMAL_TOLERANCE,
  ZERO_TOLERANCE,
} from "./tolerances.js";
