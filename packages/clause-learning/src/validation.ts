/** Checks of what a caller passes to `solveByClauseLearning`. Each error names the part that is wrong. */
import type { Problem } from "@zerogap/model";
import { validateLogicalProblem } from "@zerogap/model/internal";
import type { ClauseLearningOptions } from "./solve.js";

const OPTION_NAMES = ["budget", "seed", "start"];
const REAL_ARRAYS = ["cost", "rowLower", "rowUpper", "colLower", "colUpper"] as const;
const ADVICE = "pass a Problem, such as createProblem makes";

function expectTypedArray(name: string, array: unknown, type: string): void {
  // By tag, so that arrays of another realm pass.
  if (Object.prototype.toString.call(array) !== `[object ${type}]`)
    throw new TypeError(`${name} is no ${type}; ${ADVICE}`);
}

function validateShape(problem: Problem): void {
  if (!problem?.matrix) {
    throw new TypeError(`problem has no matrix; ${"toProblem" in Object(problem) ? "use model.toProblem()" : ADVICE}`);
  }
  for (const name of REAL_ARRAYS) expectTypedArray(`problem.${name}`, problem[name], "Float64Array");
  expectTypedArray("problem.integer", problem.integer, "Uint8Array");
  expectTypedArray("problem.matrix.start", problem.matrix.start, "Int32Array");
  expectTypedArray("problem.matrix.index", problem.matrix.index, "Int32Array");
  expectTypedArray("problem.matrix.value", problem.matrix.value, "Float64Array");
  if (problem.integer.some((flag) => flag > 1)) throw new RangeError("problem.integer may hold only 0 and 1");
}

export function validateInput(problem: Problem, options: ClauseLearningOptions): void {
  validateShape(problem);
  validateLogicalProblem(problem);
  if (typeof options !== "object" || !options) throw new TypeError("options must be an object");
  const unknown = Object.keys(options).find((name) => !OPTION_NAMES.includes(name));
  if (unknown) throw new RangeError(`there is no option "${unknown}"; use ${OPTION_NAMES.join(", ")}`);
  const { budget, seed = 0, start } = options;
  if (budget !== undefined && typeof budget?.stopReason !== "function") throw new TypeError("budget must be a Budget");
  if (!Number.isInteger(seed)) throw new RangeError(`seed is ${String(seed)}; use an integer`);
  if (start === undefined) return;
  const { columns } = problem.matrix;
  if (typeof start?.length !== "number") throw new TypeError("start must be an array of numbers");
  if (start.length !== columns) throw new RangeError(`start has ${start.length} entries, but needs ${columns}`);
  const j = Array.from(start).findIndex((x) => !Number.isFinite(x));
  if (j >= 0) throw new RangeError(`start[${j}] is ${String(start[j])}`);
}
