export { additionError, CompensatedSum } from "./compensated-sum.js";
export { asMinimization, columnName, hasIntegers, rowName, senseSign, validateProblem } from "./problem.js";
export { Random } from "./random.js";
export * from "./tolerances.js";
