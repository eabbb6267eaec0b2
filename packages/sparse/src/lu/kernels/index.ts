export { finishFactors } from "./factors.kernel.js";
export { undoUpdate, update } from "./forrest-tomlin.kernel.js";
export { eliminateNucleus, loadNucleus } from "./markowitz.kernel.js";
export { takeSingletons, takeUnitColumns } from "./singletons.kernel.js";
export { solve, solveTransposed } from "./solve.kernel.js";
