/** A model at one moment, in arrays. Later edits do not change it. */
import type { Indicator, Problem } from "@zerogap/model";
import type { SparseMatrix } from "@zerogap/sparse";
import type { Objective } from "../priority-order.js";
import type { Constraint } from "./constraint.js";
import type { Variable } from "./expression.js";
import type { ModelData, StatedObjective } from "./model-data.js";

export interface Snapshot {
  readonly data: ModelData;
  readonly problem: Problem;
  /** By row, so in rising order of their serial numbers. */
  readonly constraints: readonly Constraint[];
  readonly objectives: readonly Objective[];
}

const NO_OBJECTIVE: StatedObjective = { sense: "minimize", terms: { index: [], value: [] }, offset: 0, tolerance: 0 };

export function snapshotOf(data: ModelData): Snapshot {
  const { variables } = data;
  const constraints = [...data.constraints.values()];
  const stated = data.objectives.length > 0 ? data.objectives : [NO_OBJECTIVE];
  const objectives = stated.map((objective) => denseObjective(objective, variables.length));
  const { sense, cost, offset } = objectives[0];
  const problem: Problem = {
    sense,
    offset,
    cost,
    matrix: matrixOf(constraints, variables.length),
    rowLower: new Float64Array(constraints.map((row) => row.lowerBound)),
    rowUpper: new Float64Array(constraints.map((row) => row.upperBound)),
    colLower: new Float64Array(variables.map((column) => column.lowerBound)),
    colUpper: new Float64Array(variables.map((column) => column.upperBound)),
    integer: new Uint8Array(variables.map(({ kind }) => (kind === "continuous" || kind === "semiContinuous" ? 0 : 1))),
    rowNames: constraints.map((row) => row.name),
    colNames: variables.map((column) => column.name),
    ...logicalParts(data, constraints),
  };
  return { data, problem, constraints, objectives };
}

function denseObjective({ sense, terms, offset, tolerance }: StatedObjective, columns: number): Objective {
  const cost = new Float64Array(columns);
  for (let k = 0; k < terms.index.length; k++) cost[terms.index[k]] = terms.value[k];
  // A negative multiple of a variable has the constant -0, which would show in the result.
  return { sense, cost, offset: offset + 0, tolerance };
}

function matrixOf(constraints: readonly Constraint[], columns: number): SparseMatrix {
  const start = new Int32Array(columns + 1);
  for (const { terms } of constraints) for (let k = 0; k < terms.index.length; k++) start[terms.index[k] + 1]++;
  for (let j = 0; j < columns; j++) start[j + 1] += start[j];
  const next = start.slice();
  const index = new Int32Array(start[columns]);
  const value = new Float64Array(start[columns]);
  for (let i = 0; i < constraints.length; i++) {
    const { terms } = constraints[i];
    for (let k = 0; k < terms.index.length; k++) {
      const place = next[terms.index[k]]++;
      index[place] = i;
      value[place] = terms.value[k];
    }
  }
  return { rows: constraints.length, columns, start, index, value };
}

function logicalParts({ variables, sets }: ModelData, constraints: readonly Constraint[]): Partial<Problem> {
  const isSemi = ({ kind }: Variable): boolean => kind === "semiContinuous" || kind === "semiInteger";
  const indicators: Indicator[] = [];
  constraints.forEach(({ indicator }, row) => indicator && indicators.push({ row, ...indicator }));
  return {
    ...(variables.some(isSemi) && { semiContinuous: Uint8Array.from(variables, (column) => Number(isSemi(column))) }),
    ...(sets.size > 0 && { sets: [...sets.values()] }),
    ...(indicators.length > 0 && { indicators }),
  };
}
