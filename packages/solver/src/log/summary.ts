/** The lines that open and close the log. */
import type { Problem } from "@zerogap/model";
import { needsSearch } from "@zerogap/model/internal";
import type { Result } from "../result.js";
import { labelled } from "./layout.js";
import { formatGap, formatNumber, formatSize, plural } from "./number-format.js";

export const STATUS_TEXT: Record<Result["status"], string> = {
  optimal: "optimal",
  infeasible: "infeasible",
  unbounded: "unbounded",
  target: "stopped at the target",
  cutoff: "no solution reaches the cutoff",
  solutionLimit: "stopped at the solution limit",
  timeLimit: "stopped at the time limit",
  nodeLimit: "stopped at the node limit",
  memoryLimit: "stopped at the memory limit",
  workLimit: "stopped at the work limit",
  aborted: "aborted",
  numericalFailure: "stopped by numerical trouble; nothing more could be proven",
};

export function describeModel({ name, sense, matrix, integer, colLower, colUpper }: Problem): string {
  let integers = 0;
  let binaries = 0;
  for (let j = integer.indexOf(1); j >= 0; j = integer.indexOf(1, j + 1)) {
    integers++;
    if (colLower[j] === 0 && colUpper[j] === 1) binaries++;
  }
  const size = formatSize(matrix.rows, matrix.columns, matrix.start[matrix.columns]);
  const kinds = integers > 0 ? `; ${integers} integer (${binaries} binary)` : "";
  return labelled("Model", `${name ? `${name}: ` : ""}${sense}, ${size}${kinds}`);
}

export function describeResult(problem: Problem, result: Result): string {
  const lines = [labelled("Status", STATUS_TEXT[result.status])];
  const isMip = needsSearch(problem);
  if ("bound" in result && result.values) lines.push(labelled("Objective", formatNumber(result.objective)));
  if (isMip && "bound" in result)
    lines.push(labelled("Bound", `${formatNumber(result.bound)} (gap ${formatGap(result.gap)})`));
  const cuts = Object.entries(result.cutsApplied ?? {}).map(([family, count]) => `${count} ${family}`);
  if (cuts.length > 0) lines.push(labelled("Cuts", cuts.join(", ")));
  const nodes = isMip ? `${plural(result.nodes, "node")}, ` : "";
  lines.push(labelled("Effort", `${nodes}${plural(result.iterations, "iteration")}, ${result.seconds.toFixed(2)} s`));
  return lines.join("");
}
