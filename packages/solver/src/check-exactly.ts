/** The exact check, with its arguments refused as `solve` refuses them: a bad option is an `OptionError`. */
import { checkExactly as check, type ExactCheck } from "@zerogap/exact";
import type { Evidence, Problem } from "@zerogap/model";
import { expectProblem } from "@zerogap/model/internal";
import type { SolveOptions } from "./options.js";
import { validateTask } from "./solve-problem.js";

/**
 * Checks a result of `solve`, or the content of a solution file, in rational arithmetic and with no tolerance. The model
 * is the doubles in `problem`: a coefficient written as 0.1 is the double nearest to that, and not one tenth.
 */
export function checkExactly(
  problem: Problem,
  evidence: Evidence,
  options: Pick<SolveOptions, "timeLimit"> = {},
): ExactCheck {
  expectProblem(problem);
  validateTask({ problem, options: { timeLimit: options?.timeLimit } });
  return check(problem, evidence, options);
}
