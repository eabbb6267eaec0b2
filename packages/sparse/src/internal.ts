export { growIntegers, growReals } from "./grow.js";
export { sumDuplicates } from "./sparse-matrix.js";
