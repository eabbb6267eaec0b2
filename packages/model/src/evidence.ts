import { expectShape } from "@zerogap/sparse/internal";
import { expectProblem } from "./arguments.js";
import type { Problem } from "./problem.js";
import { type Basis, BasisStatus } from "./solution.js";

/** What shows an answer to be right. Every result of a solve that has a point or a proof is one. */
export interface Evidence {
  /** By column: a feasible point. */
  readonly values?: ArrayLike<number>;
  /** An optimal basis of an LP. */
  readonly basis?: Basis;
  /** By row: multipliers that show infeasibility, as in `checkInfeasibility`. With these the rest is ignored. */
  readonly proof?: ArrayLike<number>;
  /** By column: a direction from `values` in which the objective improves for ever. */
  readonly ray?: ArrayLike<number>;
}

/** Throws a RangeError that names the first part that does not fit the problem. */
export function validateEvidence(problem: Problem, evidence: Evidence): void {
  expectProblem(problem);
  expectShape(evidence, "the evidence", "an object with values, a basis or a proof");
  const { rows, columns } = problem.matrix;
  const { values, basis, proof, ray } = evidence;
  if (proof) return expectEntries("proof", proof, rows, Number.isFinite);
  if (!values && (ray || !basis)) throw new RangeError("give values, a basis or a proof; there is none here");
  const isStatus = (status: number): boolean => Number.isInteger(status) && status >= 0 && status <= BasisStatus.free;
  expectEntries("values", values, columns, Number.isFinite);
  expectEntries("ray", ray, columns, Number.isFinite);
  expectEntries("basis.columns", basis?.columns, columns, isStatus);
  expectEntries("basis.rows", basis?.rows, rows, isStatus);
}

function expectEntries(
  name: string,
  entries: ArrayLike<number> | undefined,
  length: number,
  isValid: (entry: number) => boolean,
): void {
  if (!entries) return;
  if (entries.length !== length) throw new RangeError(`${name} has ${entries.length} entries, but needs ${length}`);
  for (let k = 0; k < length; k++) if (!isValid(entries[k])) throw new RangeError(`${name}[${k}] is ${entries[k]}`);
}
