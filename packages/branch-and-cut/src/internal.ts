export { CUT_FAMILIES } from "@zerogap/cuts";
export { HEURISTIC_NAMES } from "@zerogap/heuristics";
export { TECHNIQUES } from "./options.js";
export { searchInSteps } from "./branch-and-cut.js";
export { Assistant } from "./parallel/assistant.js";
export type { Crew, Order, Pause, Report } from "./parallel/protocol.js";
