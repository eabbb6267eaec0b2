export { growIntegers, growReals } from "./grow.js";
export { sumDuplicates } from "./sparse-matrix.js";
export { BasisFactorization, type Dependency } from "./lu/basis-factorization.js";
