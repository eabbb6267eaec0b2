import type { SolutionFile } from "@zerogap/formats";
import { checkFeasibility, checkInfeasibility, checkRay, objectiveValue } from "@zerogap/model";
import { hasLogic } from "@zerogap/model/internal";
import { checkExactly, type ExactCheck, type Problem } from "@zerogap/solver";
import type { Flags } from "../arguments.js";
import { labelOf, parseFile } from "../files.js";
import { loadModel } from "../load-model.js";
import { formatNumber } from "@zerogap/solver/internal";
import { readAnySolution } from "../solutions/read-any-solution.js";
import { EXIT, type Terminal, UserError } from "../terminal.js";

interface Findings {
  /** Of the values, within tolerances. A proof of infeasibility has none. */
  readonly feasible?: boolean;
  readonly objective?: number;
  /** Whether the file's proof or ray holds, within tolerances. */
  readonly infeasible?: boolean;
  readonly unbounded?: boolean;
  readonly fault?: string;
  readonly exact?: ExactCheck;
}

/** Other programs state an objective to as few as six digits. */
const OBJECTIVE_TOLERANCE = 1e-5;

const CLAIM_TEXT: Record<ExactCheck["claim"], string> = {
  feasible: "the values are feasible",
  optimal: "the basis is optimal",
  infeasible: "the model is infeasible",
  unbounded: "the model is unbounded",
};

export function checkCommand([modelFile, solutionFile]: readonly string[], flags: Flags, terminal: Terminal): number {
  const { problem } = loadModel(modelFile, terminal);
  const listed = parseFile(solutionFile, (bytes) => readAnySolution(problem, bytes));
  const file = { ...listed, values: listed.values.map((value) => value || 0) };
  if ((file.basis ?? file.proof ?? file.ray) && hasLogic(problem)) {
    throw new UserError(`${labelOf(solutionFile)}: this is for an LP, but the model has logical constraints`);
  }
  let findings = checkWithinTolerances(problem, file);
  if (flags.exact) findings = withExactCheck(findings, checkExactly(problem, file, { timeLimit: flags.timeLimit }));
  terminal.out(flags.json ? `${JSON.stringify(findings, finiteOnly)}\n` : findingsText(findings));
  return findings.fault || (findings.exact && findings.exact.verdict !== "confirmed") ? EXIT.rejected : EXIT.done;
}

function checkWithinTolerances(problem: Problem, { values, objective: stated, proof, ray }: SolutionFile): Findings {
  if (proof) {
    const fault = checkInfeasibility(problem, proof)?.message;
    return { infeasible: !fault, fault };
  }
  const objective = objectiveValue(problem, values);
  const violation = checkFeasibility(problem, values)?.message;
  const rayFault = ray && checkRay(problem, ray)?.message;
  const misstatement = differs(stated, objective) ? `the file states the objective ${stated}` : undefined;
  const unbounded = ray && !violation && !rayFault;
  return { feasible: !violation, objective, unbounded, fault: violation ?? rayFault ?? misstatement };
}

/** A basis has a point of its own, so confirming it says nothing of the values unless they are as good. */
function withExactCheck(findings: Findings, exact: ExactCheck): Findings {
  const isApart = findings.objective !== undefined && differs(exact.objective, findings.objective);
  const fault = isApart ? "the values and the basis have different objectives" : undefined;
  return { ...findings, fault: findings.fault ?? fault, exact };
}

function differs(other: number | undefined, objective: number): boolean {
  return other !== undefined && Math.abs(other - objective) > OBJECTIVE_TOLERANCE * Math.max(1, Math.abs(objective));
}

function finiteOnly(_: string, value: unknown): unknown {
  return typeof value === "number" && !Number.isFinite(value) ? undefined : value;
}

function findingsText({ feasible, objective, infeasible, unbounded, fault, exact }: Findings): string {
  const lines: string[] = [];
  const add = (label: string, text: string): number => lines.push(`${label.padEnd(11)}${text}\n`);
  if (feasible !== undefined) add("Solution", feasible ? "feasible" : "infeasible");
  if (objective !== undefined) add("Objective", formatNumber(objective));
  if (infeasible !== undefined) add("Proof", `${infeasible ? "shows" : "does not show"} that the model is infeasible`);
  if (unbounded !== undefined) add("Ray", `${unbounded ? "shows" : "does not show"} that the model is unbounded`);
  if (fault) add("Fault", fault);
  if (exact) {
    const verdict = { confirmed: "confirmed", violated: "not confirmed", undecided: "too costly to decide" };
    const value = exact.objective === undefined ? "" : `; the objective is ${exact.objective}`;
    add("Exactly", `${verdict[exact.verdict]} that ${CLAIM_TEXT[exact.claim]}${value}`);
    for (const { message } of exact.violations) add("Violation", message);
  }
  return lines.join("");
}
