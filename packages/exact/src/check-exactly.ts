import { Budget, type Evidence, type Fault, type Problem } from "@zerogap/model";
import { expectFields, hasLogic, validateEvidence, validateLogicalProblem } from "@zerogap/model/internal";
import { TooCostly } from "./effort.js";
import { checkBasis } from "./exact-basis.js";
import { proofViolations, rayViolations } from "./exact-directions.js";
import { exactObjective, pointViolations } from "./exact-point.js";
import { exactVector } from "./rational.js";

/** What `checkExactly` found. */
export interface ExactCheck {
  /** What the evidence is meant to show: by a `proof`, a `ray` and `values`, a `basis`, or `values` alone. */
  readonly claim: "infeasible" | "unbounded" | "optimal" | "feasible";
  /** "undecided" means that the time limit was reached, or that the exact solution needs over a gigabyte. */
  readonly verdict: "confirmed" | "violated" | "undecided";
  /** The largest of each kind, and the largest first. Amounts are absolute. Empty unless the verdict is "violated". */
  readonly violations: readonly Fault[];
  /** The double nearest to the exact objective: of the basis's own point if a basis is checked, else of `values`. */
  readonly objective?: number;
}

/**
 * Checks a solver's result, or the content of a solution file, in rational arithmetic and with no tolerance. The model
 * is the doubles in `problem`: a coefficient written as 0.1 is the double nearest to that, and not one tenth.
 * `timeLimit` is in seconds. Default: none.
 */
export function checkExactly(
  problem: Problem,
  evidence: Evidence,
  options: { readonly timeLimit?: number } = {},
): ExactCheck {
  const timeLimit = options?.timeLimit;
  if (timeLimit !== undefined && !(typeof timeLimit === "number" && timeLimit >= 0)) {
    throw new RangeError(`timeLimit must be a number of seconds, 0 or more, not ${String(timeLimit)}`);
  }
  expectFields(options, "the options", { timeLimit: "a number" });
  if (!problem?.matrix) throw new TypeError("give a Problem, as createProblem or readModel makes it");
  validateLogicalProblem(problem);
  validateEvidence(problem, evidence);
  const claim = evidence.proof ? "infeasible" : evidence.ray ? "unbounded" : evidence.basis ? "optimal" : "feasible";
  if (claim !== "feasible" && hasLogic(problem)) {
    throw new RangeError("a basis, proof or ray shows nothing about a problem with logical constraints");
  }
  try {
    const findings = examine(problem, evidence, new Budget({ seconds: timeLimit }));
    const violations = findings.violations.sort((a, b) => b.amount - a.amount);
    return { claim, verdict: violations.length === 0 ? "confirmed" : "violated", ...findings, violations };
  } catch (error) {
    if (error instanceof TooCostly) return { claim, verdict: "undecided", violations: [] };
    throw error;
  }
}

function examine(problem: Problem, evidence: Evidence, budget: Budget): { objective?: number; violations: Fault[] } {
  const { values = [], basis, proof, ray } = evidence;
  if (proof) return { violations: proofViolations(problem, proof, budget) };
  if (basis && !ray) return checkBasis(problem, basis, budget);
  const x = exactVector(values);
  const violations = pointViolations(problem, x).concat(ray ? rayViolations(problem, ray, budget) : []);
  return { objective: exactObjective(problem, x), violations };
}
