export { detectSymmetry, type Symmetry, type SymmetryComponent, type SymmetryOptions } from "./detection.js";
export { OrbitalFixing } from "./orbital-fixing.js";
export type { Permutation } from "./orbits.js";
export { symmetryBreakingRows } from "./symmetry-breaking-rows.js";
