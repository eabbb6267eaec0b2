export { ParseError, type ReadWarning } from "./diagnostics.js";
export { readModel, type ReadOptions, type ReadResult } from "./read-model.js";
