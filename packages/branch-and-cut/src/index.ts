export { branchAndCut } from "./branch-and-cut.js";
export type { MipOptions, MipProgress, MipResult, MipStatus, Technique } from "./options.js";
