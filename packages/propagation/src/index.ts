export { Side } from "./bounds.js";
export { Domain, type DomainOptions } from "./domain.js";
export { type AffineRelation, probe, type ProbingOptions, type ProbingResult } from "./probing.js";
