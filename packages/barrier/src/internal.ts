export { type AnalysisResult, analyzeBarrier, type BarrierAnalysis, finishAnalysis } from "./analysis.js";
export { solveAnalyzed, type TeamOptions } from "./solve-barrier.js";
