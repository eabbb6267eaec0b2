export * from "./newton.kernel.js";
export * from "./normal-equations.kernel.js";
export * from "./step.kernel.js";
export * from "./vectors.kernel.js";
