export { analyzeBarrier, type BarrierAnalysis, finishAnalysis } from "./analysis.js";
export { solveAnalyzed, type WorkerOptions } from "./solve-barrier.js";
