export { type AnalysisResult, analyzeBarrier, type BarrierAnalysis, finishAnalysis } from "./analysis.js";
export { solveAnalyzed } from "./solve-barrier.js";
