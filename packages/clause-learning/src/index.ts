export { type ClauseLearningOptions, type ClauseLearningResult, solveByClauseLearning } from "./solve.js";
