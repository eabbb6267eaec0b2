/**
 * A model at one moment, in arrays. Later edits do not change it. The model's variables are the first columns and its
 * constraints the first rows; any helpers follow.
 */
import type { Problem } from "@zerogap/model";
import type { SparseMatrix } from "@zerogap/sparse";
import type { Objective } from "../priority-order.js";
import type { Constraint } from "./constraint.js";
import type { Variable } from "./expression.js";
import type { Statement } from "./formula.js";
import { formulate, type Formulated } from "./formulation/formulate.js";
import { type ModelData, type StatedObjective, unusedName } from "./model-data.js";
import type { Linear, Terms } from "./terms.js";

export interface Snapshot {
  readonly data: ModelData;
  readonly problem: Problem;
  readonly objectives: readonly Objective[];
  /** By column. */
  readonly variables: readonly Variable[];
  /** By row, so in rising order of their serial numbers. */
  readonly constraints: readonly Constraint[];
  /** What the constraints said. */
  readonly statements: readonly Statement[];
  /** The first objective as it was stated. Undefined if the problem has no helpers, and so says the same as the model. */
  readonly objective: Linear | undefined;
  /** By id; -1 for what has no column. */
  readonly columnOf: Int32Array;
  /** How many ids the model had. */
  readonly ids: number;
}

const NO_TERMS: Terms = { index: [], value: [] };
const NO_OBJECTIVE: StatedObjective = { sense: "minimize", costs: new Map(), offset: 0, tolerance: 0 };

/** One that is `relaxable` has no objective, and stays exact when the model's own limits are dropped. */
export function snapshotOf(data: ModelData, relaxable = false): Snapshot {
  const variables = [...data.variables.values()];
  const constraints = [...data.constraints.values()];
  const statements = constraints.map(({ statement }) => statement);
  const stated = data.objectives.length > 0 && !relaxable ? data.objectives : [NO_OBJECTIVE];
  const { rows, columns, penalties } = formulated(data, statements, stated, relaxable);
  const helpers = [...columns.values()];
  const ids = data.symbols.length;
  const columnOf = new Int32Array(ids + helpers.length).fill(-1);
  variables.forEach(({ id }, j) => (columnOf[id] = j));
  [...columns.keys()].forEach((id, k) => (columnOf[id] = variables.length + k));
  const width = variables.length + helpers.length;
  const objectives = stated.map((each, k) => denseObjective(each, k === 0 ? penalties : NO_TERMS, columnOf, width));
  const { sense, cost, offset } = objectives[0];
  const isInteger = ({ kind }: Variable): number => (kind === "continuous" || kind === "semiContinuous" ? 0 : 1);
  const problem: Problem = {
    sense,
    offset,
    cost,
    matrix: matrixOf(rows, columnOf, width),
    rowLower: new Float64Array(rows.map((row) => row.lower)),
    rowUpper: new Float64Array(rows.map((row) => row.upper)),
    colLower: new Float64Array([...variables, ...helpers].map((column) => column.lower)),
    colUpper: new Float64Array([...variables, ...helpers].map((column) => column.upper)),
    integer: new Uint8Array(variables.map(isInteger).concat(helpers.map(({ isBinary }) => Number(isBinary)))),
    rowNames: namesOf(data.constraints, rows.length, "_r"),
    colNames: namesOf(data.variables, width, "_h"),
    ...data.titles,
    ...logicalParts(data, variables, rows, columnOf, width),
  };
  const isPlain = helpers.length === 0 && rows.every((row, i) => row === statements[i]);
  const objective = isPlain ? undefined : { ...termsOfCosts(stated[0]), constant: offset };
  return { data, problem, objectives, variables, constraints, statements, objective, columnOf, ids };
}

function formulated(
  { symbols }: ModelData,
  statements: readonly Statement[],
  objectives: readonly StatedObjective[],
  relaxable: boolean,
): Formulated {
  const isLinear = symbols.every((symbol) => !("operands" in symbol));
  if (isLinear && statements.every(({ formula, penalty }) => !formula && penalty === undefined)) {
    return { rows: statements, columns: new Map(), penalties: NO_TERMS };
  }
  const pushed = objectives.map((each) => [termsOfCosts(each), each.sense === "minimize" ? 1 : -1] as const);
  return formulate(symbols, statements, pushed, relaxable);
}

function termsOfCosts({ costs }: StatedObjective): Terms {
  return { index: [...costs.keys()], value: [...costs.values()] };
}

function denseObjective(stated: StatedObjective, penalties: Terms, columnOf: Int32Array, width: number): Objective {
  const { sense, costs, offset, tolerance } = stated;
  const cost = new Float64Array(width);
  for (const [id, value] of costs) if (columnOf[id] >= 0) cost[columnOf[id]] = value;
  penalties.index.forEach((id, k) => (cost[columnOf[id]] = (sense === "minimize" ? 1 : -1) * penalties.value[k]));
  // A negative multiple of a variable has the constant -0, which would show in the result.
  return { sense, cost, offset: offset + 0, tolerance };
}

function namesOf(own: ReadonlyMap<string, unknown>, count: number, prefix: string): string[] {
  const names = [...own.keys()];
  while (names.length < count) names.push(unusedName(prefix + (names.length - own.size), own));
  return names;
}

function matrixOf(rows: readonly Statement[], columnOf: Int32Array, columns: number): SparseMatrix {
  const start = new Int32Array(columns + 1);
  for (const { terms } of rows) for (let k = 0; k < terms.index.length; k++) start[columnOf[terms.index[k]] + 1]++;
  // That counted the terms of removed variables.
  start[0] = 0;
  for (let j = 0; j < columns; j++) start[j + 1] += start[j];
  const next = start.slice();
  const index = new Int32Array(start[columns]);
  const value = new Float64Array(start[columns]);
  for (let i = 0; i < rows.length; i++) {
    const { terms } = rows[i];
    for (let k = 0; k < terms.index.length; k++) {
      const j = columnOf[terms.index[k]];
      if (j < 0) continue;
      index[next[j]] = i;
      value[next[j]++] = terms.value[k];
    }
  }
  return { rows: rows.length, columns, start, index, value };
}

function logicalParts(
  data: ModelData,
  variables: readonly Variable[],
  rows: readonly Statement[],
  columnOf: Int32Array,
  width: number,
): Partial<Problem> {
  const semiContinuous = new Uint8Array(width);
  variables.forEach(({ kind }, j) => (semiContinuous[j] = Number(kind === "semiContinuous" || kind === "semiInteger")));
  const sets = [...data.sets.values()].map(({ name, type, ids }) => ({
    name,
    type,
    columns: ids.map((id) => columnOf[id]),
  }));
  const indicators = rows.flatMap(({ indicator }, row) =>
    indicator ? { row, column: columnOf[indicator.id], value: indicator.value } : [],
  );
  return {
    ...(semiContinuous.includes(1) && { semiContinuous }),
    ...(sets.length > 0 && { sets }),
    ...(indicators.length > 0 && { indicators }),
  };
}
