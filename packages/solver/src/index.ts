export { ParseError, readModel, writeModel } from "@zerogap/formats";
export { createProblem, type Problem } from "@zerogap/model";
export { type Method, OptionError, type Progress, type SolveOptions } from "./options.js";
export type { Result } from "./result.js";
export type { Settings } from "./settings.js";
export { solve } from "./solve.js";
