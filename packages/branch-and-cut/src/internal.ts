export { CUT_FAMILIES } from "@zerogap/cuts";
export { HEURISTIC_NAMES } from "@zerogap/heuristics";
export { TECHNIQUES } from "./options.js";
