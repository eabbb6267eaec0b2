import type { Problem } from "@zerogap/model";
import { columnName } from "@zerogap/model/internal";
import type { Result } from "../result.js";
import { formatNumber } from "./number-format.js";
import { describeResult } from "./summary.js";

/** Smaller values are rounding noise, and are not listed. */
const SMALLEST_LISTED = 1e-11;
const WIDEST_NAME = 40;

export function textReport(problem: Problem, result: Result): string {
  const advice = result.status === "infeasible" ? ["", "To see why, run zerogap explain on the model."] : [];
  const lines = "bound" in result && result.values ? valueLines(problem, result.values) : advice;
  return describeResult(problem, result) + lines.map((line) => `${line}\n`).join("");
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
