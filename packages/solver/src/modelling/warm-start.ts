/** Carries a solution and a basis from one solve of a model to the next, across edits. */
import { type Basis, BasisStatus } from "@zerogap/model";
import type { Result } from "../result.js";
import type { Snapshot } from "./snapshot.js";

export function remember({ data, variables, constraints, ids }: Snapshot, result: Result): void {
  if (!result.values) return;
  const values = (data.warmStart.values = new Float64Array(ids));
  variables.forEach(({ id }, j) => (values[id] = result.values[j]));
  if (result.status !== "optimal" || !result.basis) return;
  const { columns, rows } = result.basis;
  const basis = (data.warmStart.basis = {
    variables: new Uint8Array(ids),
    constraints: new Uint8Array(data.constraintsMade),
    helperColumns: columns.slice(variables.length),
    helperRows: rows.slice(constraints.length),
  });
  variables.forEach(({ id }, j) => (basis.variables[id] = columns[j]));
  constraints.forEach(({ serial }, i) => (basis.constraints[serial] = rows[i]));
}

/** New variables and helpers are left open. */
export function lastSolution({ data, variables, problem }: Snapshot): Float64Array | undefined {
  const { values } = data.warmStart;
  return values && problem.cost.map((_, j) => values[variables[j]?.id] ?? NaN);
}

/** New columns are at a bound, and new rows basic. The simplex repairs the basis after removals. */
export function lastBasis({ data, variables, constraints, problem }: Snapshot): Basis | undefined {
  const { basis } = data.warmStart;
  if (!basis) return undefined;
  const column = (j: number): number | undefined =>
    j < variables.length ? basis.variables[variables[j].id] : basis.helperColumns[j - variables.length];
  const row = (i: number): number | undefined =>
    i < constraints.length ? basis.constraints[constraints[i].serial] : basis.helperRows[i - constraints.length];
  return {
    columns: new Uint8Array(problem.matrix.columns).map((_, j) => column(j) ?? BasisStatus.atLower),
    rows: new Uint8Array(problem.matrix.rows).map((_, i) => row(i) ?? BasisStatus.basic),
  };
}
