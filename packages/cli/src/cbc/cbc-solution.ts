/** A solution as Cbc writes it. PuLP goes by the first word, and takes "objective" as the fifth to mean an incumbent. */
import { columnName, rowName } from "@zerogap/model/internal";
import type { Problem, Result } from "@zerogap/solver";

const STATUS_WORDS: Record<Result["status"], string> = {
  optimal: "Optimal",
  infeasible: "Infeasible",
  unbounded: "Unbounded",
  target: "Stopped on iterations",
  cutoff: "Infeasible",
  solutionLimit: "Stopped on solutions",
  timeLimit: "Stopped on time",
  nodeLimit: "Stopped on iterations",
  workLimit: "Stopped on iterations",
  memoryLimit: "Stopped on memory",
  aborted: "Stopped on ctrl-c",
  numericalFailure: "Stopped on difficulties",
};

export function cbcSolutionText(problem: Problem, result: Result, printsAll: boolean): string {
  const remark = result.values || result.status === "infeasible" ? "" : " (no integer solution)";
  const lines = [`${STATUS_WORDS[result.status]}${remark} - objective value ${result.objective ?? 0}\n`];
  const list = (values: Float64Array, duals: Float64Array | undefined, nameOf: typeof columnName): void =>
    values.forEach((value, k) => {
      if (!printsAll && value === 0) return;
      lines.push(`${String(k).padStart(7)} ${nameOf(problem, k).padEnd(22)} ${value} ${duals?.[k] ?? 0}\n`);
    });
  if (result.values) {
    const optimum = result.status === "optimal" ? result : undefined;
    if (printsAll) list(result.activities, optimum?.duals, rowName);
    list(result.values, optimum?.reducedCosts, columnName);
  }
  return lines.join("");
}
