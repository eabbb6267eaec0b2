export { extractCliques } from "./cliques/clique-extraction.js";
export { liftCliques } from "./cliques/clique-lifting.js";
export { CliqueTable } from "./cliques/clique-table.js";
export { ConflictAnalysis } from "./conflicts/conflict-analysis.js";
export { ImplicationTable } from "./implication-table.js";
export { NodePresolve } from "./node-presolve.js";
export { PackedLists } from "./packed-lists.js";
export { Trail } from "./trail.js";
export * from "./index.js";
