export { type Component, splitComponents } from "./components.js";
export { objectiveStep } from "./integers/objective-step.js";
export { REDUCTIONS } from "./options.js";
export * from "./symmetry/index.js";
