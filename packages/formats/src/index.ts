export { ParseError, type ReadWarning } from "./diagnostics.js";
export { readModel, type ReadOptions, type ReadResult } from "./read-model.js";
export { readSolution, type SolutionFile } from "./solution/read-solution.js";
export { writeSolution } from "./solution/write-solution.js";
export { writeModel, type WriteOptions, type WriteResult, type WriteWarning } from "./write-model.js";
