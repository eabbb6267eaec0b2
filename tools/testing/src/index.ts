export { enumeratedOptimum, feasiblePoints, integerAssignments } from "./enumeration.js";
export { knapsacks } from "./knapsacks.js";
export { type BlockShape, randomBlocks } from "./random-blocks.js";
export { randomProblem, type RandomShape } from "./random-problems.js";
export { randomRoutes } from "./random-routes.js";
export { hasShared, sharedPath } from "./shared-files.js";
