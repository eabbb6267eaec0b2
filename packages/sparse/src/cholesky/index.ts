export { adjacencyGraph, type Graph, type Interrupt, type SymmetricPattern } from "../ordering/graph.js";
export { minimumDegree, type MinimumDegreeOptions } from "../ordering/minimum-degree.js";
export { nestedDissection } from "../ordering/nested-dissection.js";
export { type AnalysisOptions, analyzeCholesky, type CholeskyAnalysis } from "./analysis.js";
export { Cholesky, type CholeskyOptions, type FactorizeOptions, type FactorizeResult } from "./cholesky.js";
