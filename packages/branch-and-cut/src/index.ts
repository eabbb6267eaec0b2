export { branchAndCut } from "./branch-and-cut.js";
export type { MipOptions, MipProgress, MipResult, MipSolution, MipStatus, Technique } from "./options.js";
