export { extractCliques } from "./cliques/clique-extraction.js";
export { liftCliques } from "./cliques/clique-lifting.js";
export { CliqueTable } from "./cliques/clique-table.js";
export { ConflictAnalysis } from "./conflicts/conflict-analysis.js";
export { ImplicationTable } from "./implication-table.js";
export { addConflict, inheritFacts } from "./inherited-facts.js";
export { NodePresolve } from "./node-presolve.js";
export { findOrderingSteps, type OrderingRows, type OrderingStep } from "./ordering-steps.js";
