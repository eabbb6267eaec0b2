export { IndexedVector } from "./indexed-vector.js";
export { matrixFromTriplets, multiply, multiplyTransposed, transpose } from "./sparse-matrix.js";
export type { SparseMatrix, Triplet } from "./sparse-matrix.js";
export type { LuFactors } from "./lu/explicit-factors.js";
export { SingularMatrixError, type SparseColumn, SparseLu } from "./lu/sparse-lu.js";
