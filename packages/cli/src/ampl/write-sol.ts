/** AMPL's text .sol file: a message, the protocol's options, the sizes, duals, values, and a code for the outcome. */
import type { Result } from "@zerogap/solver";
import type { NlModel } from "./read-nl.js";

/** Callers go by the hundreds: solved, infeasible, unbounded, stopped at a limit, failed. */
const CODES = { optimal: 0, infeasible: 200, unbounded: 300, stopped: 400, stoppedEmpty: 470, failure: 500 } as const;

/** If the second option has this value, a tolerance follows the options, and is repeated after the sizes. */
const WITH_TOLERANCE = 3;

export function solText({ problem, protocol }: NlModel, result: Result, message: string): string {
  const [count = 0, ...rest] = protocol;
  const options = rest.slice(0, count);
  const tolerance = options[1] === WITH_TOLERANCE ? [rest[count] ?? 0] : [];
  const duals = (result.status === "optimal" && result.duals) || [];
  const values = result.values ?? [];
  const sizes = [problem.matrix.rows, duals.length, problem.matrix.columns, values.length];
  const head = [message, "", "Options", options.length + 2 * tolerance.length, ...options, ...sizes, ...tolerance];
  const parts = [head, duals, values, [`objno 0 ${codeOf(result)}`]];
  return parts.map((part) => (part.length > 0 ? `${part.join("\n")}\n` : "")).join("");
}

function codeOf({ status, values }: Result): number {
  if (status === "optimal" || status === "infeasible" || status === "unbounded") return CODES[status];
  if (status === "numericalFailure") return CODES.failure;
  return values ? CODES.stopped : CODES.stoppedEmpty;
}
