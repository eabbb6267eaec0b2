/** Turns a model and its options into a task in arrays, and that task's result back. */
import type { SparseRow } from "@zerogap/model";
import { needsSearch } from "@zerogap/model/internal";
import { OptionError, type Progress, type SolveOptions } from "../options.js";
import type { Result } from "../result.js";
import type { Task } from "../solve-problem.js";
import { Condition, expectOwner, termsOf, type Variable } from "./expression.js";
import { isIterable, ModelError, shown } from "./mistakes.js";
import type { ModelData } from "./model-data.js";
import { type ModelResult, modelResult, valueReader, type Values } from "./model-result.js";
import type { Model } from "./model.js";
import { type Snapshot, snapshotOf } from "./snapshot.js";

/** An incumbent can be read like a result. */
export type ModelProgress =
  Exclude<Progress, { kind: "incumbent" }> | (Extract<Progress, { kind: "incumbent" }> & Values);

/** The options for solving a `Model`. */
export interface ModelOptions extends Omit<SolveOptions, "start" | "basis" | "ranging" | "lazy" | "onProgress"> {
  /** Values to start a MIP from, for some variables or all. Default: the model's last solution. */
  readonly start?: Iterable<readonly [Variable, number]>;
  /** Sees each solution before it is accepted, and returns conditions: at least one that it violates, to reject it. */
  readonly lazy?: (candidate: Values) => Iterable<Condition>;
  readonly onProgress?: (progress: ModelProgress) => void;
}

export function modelTask(model: Model, given: ModelOptions): Task & { finish(result: Result): ModelResult } {
  if (typeof given !== "object" || given === null) {
    throw new OptionError(`the options must be an object, not ${shown(given)}`);
  }
  for (const name of ["basis", "ranging"]) {
    if (name in given) throw new OptionError(`a Model needs no option ${name}: it is there without asking`);
  }
  const { data } = model;
  const snapshot = snapshotOf(data);
  const { problem, constraints, objectives } = snapshot;
  const { start, lazy, onProgress } = given;
  // What is not a function is passed on as it is, for the validation to refuse.
  const options = { ...given } as { -readonly [Name in keyof SolveOptions]: SolveOptions[Name] };
  if (start !== undefined) options.start = startOf(data, start);
  else if (needsSearch(problem)) options.start = lastSolution(data);
  else options.basis = data.lastBasis(constraints);
  if (typeof lazy === "function") {
    options.lazy = (values) => rowsOf(lazy({ value: valueReader(data, values) }), snapshot);
  }
  if (typeof onProgress === "function") {
    options.onProgress = (event) =>
      onProgress(event.kind === "incumbent" ? { ...event, value: valueReader(data, event.values) } : event);
  }
  const finish = (result: Result): ModelResult => {
    remember(snapshot, result);
    return modelResult(snapshot, result);
  };
  return { problem, options, objectives: objectives.length > 1 ? objectives : undefined, finish };
}

function startOf(data: ModelData, pairs: unknown): Float64Array {
  const values = new Float64Array(data.variables.length).fill(NaN);
  for (const pair of isIterable(pairs) ? pairs : [undefined]) {
    if (!Array.isArray(pair)) throw new OptionError("start must be a Map, or a list of [variable, value] pairs");
    const [variable, value] = pair as unknown[];
    data.expectVariable(variable, "start");
    if (!Number.isFinite(value)) throw new OptionError(`the start of ${variable.name} is ${shown(value)}`);
    values[variable.column] = value as number;
  }
  return values;
}

function lastSolution({ memory, variables }: ModelData): Float64Array | undefined {
  if (!memory.values) return undefined;
  const values = new Float64Array(variables.length).fill(NaN);
  values.set(memory.values);
  return values;
}

function rowsOf(conditions: unknown, { data, problem }: Snapshot): SparseRow[] {
  if (!isIterable(conditions)) throw new ModelError("lazy must return a list of comparisons, empty to accept");
  if (data.variables.length > problem.matrix.columns) throw new ModelError("lazy cannot add variables");
  return Array.from(conditions, (condition) => {
    if (!(condition instanceof Condition)) {
      throw new ModelError(`lazy must return comparisons made by atMost, atLeast, equals or between`);
    }
    expectOwner(condition.expression, data);
    return { ...termsOf(condition.expression), lower: condition.lower, upper: condition.upper };
  });
}

function remember({ data, constraints }: Snapshot, result: Result): void {
  if (!result.values) return;
  data.memory.values = result.values.slice();
  if (result.status !== "optimal" || !result.basis) return;
  const { basis } = result;
  const rows = new Uint8Array(data.constraintsMade);
  constraints.forEach(({ serial }, i) => (rows[serial] = basis.rows[i]));
  data.memory.basis = { columns: basis.columns, rows };
}
