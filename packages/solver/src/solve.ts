import { Budget, type Problem } from "@zerogap/model";
import { hasIntegers, validateProblem } from "@zerogap/model/internal";
import { LpJob } from "./lp/lp-job.js";
import { solveLp } from "./lp/solve-lp.js";
import { type SolveOptions, validateOptions } from "./options.js";
import type { Result } from "./result.js";
import { solveMip } from "./solve-mip.js";

/** Solves a linear or mixed-integer program. Whatever the result claims has been checked on `problem` itself. */
export function solve(problem: Problem, options: SolveOptions = {}): Result {
  validateOptions(options);
  const budget = new Budget({ seconds: options.timeLimit });
  validateProblem(problem);
  if (hasIntegers(problem)) return { ...solveMip(problem, options, budget), seconds: budget.seconds };
  const job = new LpJob(options, budget);
  return { ...solveLp(problem, job), nodes: 0, iterations: job.iterations, seconds: budget.seconds };
}
