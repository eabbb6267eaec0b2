export { branchAndCut } from "./branch-and-cut.js";
export type { MipOptions, MipProgress, MipResult, MipSolution, MipStatus, Technique } from "./options.js";
export type { BranchingRule, Heuristic, SearchNode, Separator } from "./plugins/interfaces.js";
