export { type BlockStructure, findBlockStructure } from "./blocks/block-structure.js";
export { splitComponents } from "./components.js";
export { objectiveStep } from "./integers/objective-step.js";
export { REDUCTIONS } from "./options.js";
export {
  detectSymmetry,
  OrbitalFixing,
  type Permutation,
  type Symmetry,
  symmetryBreakingRows,
} from "./symmetry/index.js";
