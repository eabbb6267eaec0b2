import { columnName, needsSearch } from "@zerogap/model/internal";
import type { Problem, Result } from "@zerogap/solver";
import { formatGap, formatNumber, formatSize, plural } from "./number-format.js";

/** Smaller values are rounding noise, and are not listed. */
const SMALLEST_LISTED = 1e-11;
const WIDEST_NAME = 40;

const STATUS_TEXT: Record<Result["status"], string> = {
  optimal: "optimal",
  infeasible: "infeasible",
  unbounded: "unbounded",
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
  const kinds = integers > 0 ? `; ${integers} integer, of which ${binaries} binary` : "";
  return `Model      ${name ? `${name}: ` : ""}${sense}, ${size}${kinds}\n`;
}

export function textReport(problem: Problem, result: Result): string {
  const lines = ["", `Status     ${STATUS_TEXT[result.status]}`];
  const isMip = needsSearch(problem);
  if (result.status === "optimal" || ("bound" in result && result.values)) {
    lines.push(`Objective  ${formatNumber(result.objective)}`);
  }
  if (isMip && "bound" in result) lines.push(`Bound      ${formatNumber(result.bound)} (gap ${formatGap(result.gap)})`);
  const cuts = Object.entries(result.cutsApplied ?? {}).map(([family, count]) => `${count} ${family}`);
  if (cuts.length > 0) lines.push(`Cuts       ${cuts.join(", ")}`);
  const nodes = isMip ? `${plural(result.nodes, "node")}, ` : "";
  lines.push(`Effort     ${nodes}${plural(result.iterations, "iteration")}, ${result.seconds.toFixed(2)} s`);
  if (result.status === "infeasible") lines.push("", "To see why, run zerogap explain on the model.");
  const values = "bound" in result && result.values ? valueLines(problem, result.values) : [];
  return `${lines.concat(values).join("\n")}\n`;
}

function valueLines(problem: Problem, values: Float64Array): string[] {
  const nonzero = [...values.keys()].filter((j) => Math.abs(values[j]) >= SMALLEST_LISTED);
  if (nonzero.length === 0) return ["", "All values are zero."];
  const width = nonzero.reduce(
    (widest, j) => Math.max(widest, Math.min(columnName(problem, j).length, WIDEST_NAME)),
    0,
  );
  return ["", ...nonzero.map((j) => `${columnName(problem, j).padEnd(width)}  ${formatNumber(values[j])}`)];
}
