export { Budget, type BudgetLimits, type StopReason } from "./budget.js";
export { checkInfeasibility, checkOptimality, checkRay } from "./certificates.js";
export { createProblem, type ProblemDescription } from "./create-problem.js";
export type { Evidence } from "./evidence.js";
export type { Fault } from "./fault.js";
export { checkFeasibility } from "./feasibility.js";
export type { Indicator, SpecialOrderedSet } from "./logic.js";
export { objectiveValue, type Problem, type Sense, type SparseRow } from "./problem.js";
export { type Basis, BasisStatus, type LpSolution } from "./solution.js";
