export { Budget, type BudgetLimits, type StopReason } from "./budget.js";
export { checkFeasibility, checkInfeasibility, checkOptimality, checkRay, objectiveValue } from "./check.js";
export type { Fault } from "./check.js";
export type { Evidence } from "./evidence.js";
export type { Indicator, SpecialOrderedSet } from "./logic.js";
export { createProblem, type Problem, type ProblemDescription, type Sense, type SparseRow } from "./problem.js";
export { type Basis, BasisStatus, type LpSolution } from "./solution.js";
