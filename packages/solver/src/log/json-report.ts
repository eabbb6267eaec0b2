/** The result as one JSON object. Keys without a finite value are left out. */
import type { Problem } from "@zerogap/model";
import { columnName, rowName } from "@zerogap/model/internal";
import type { Result } from "../result.js";

export function jsonReport(problem: Problem, result: Result): string {
  const members = [`"status":"${result.status}"`];
  const addNumber = (key: string, value: number | undefined): void => {
    if (Number.isFinite(value)) members.push(`"${key}":${value}`);
  };
  // Written as text, because a name such as __proto__ or 7 would be lost or moved as the key of an object.
  const addByName = (key: string, values: Float64Array | undefined, nameOf: typeof columnName): void => {
    if (!values) return;
    const entries = Array.from(values, (value, k) => `${JSON.stringify(nameOf(problem, k))}:${value}`);
    members.push(`"${key}":{${entries.join(",")}}`);
  };
  addNumber("objective", result.objective);
  if ("bound" in result) {
    addNumber("bound", result.bound);
    addNumber("gap", result.gap);
  }
  addNumber("nodes", result.nodes);
  addNumber("iterations", result.iterations);
  addNumber("seconds", result.seconds);
  if (result.warnings) {
    const warnings = result.warnings.map((warning) => ({
      ...warning,
      rows: warning.rows.map((i) => rowName(problem, i)),
    }));
    members.push(`"warnings":${JSON.stringify(warnings)}`);
  }
  addByName("values", result.values, columnName);
  if (result.status === "optimal") {
    addByName("duals", result.duals, rowName);
    addByName("reducedCosts", result.reducedCosts, columnName);
  }
  return `{${members.join(",")}}\n`;
}
