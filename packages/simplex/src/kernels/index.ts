export * from "./candidates.kernel.js";
export * from "./dual-edges.kernel.js";
export * from "./long-step.kernel.js";
export * from "./primal-edges.kernel.js";
export * from "./row-pricing.kernel.js";
export * from "./tableau.kernel.js";
