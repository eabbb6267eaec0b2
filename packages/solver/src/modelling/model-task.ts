/** Turns a model and its options into a task in arrays, and that task's result back. */
import { needsSearch } from "@zerogap/model/internal";
import { OptionError, type Progress, type SolveOptions } from "../options.js";
import type { Result } from "../result.js";
import type { Task } from "../solve-problem.js";
import type { Condition, Variable } from "./expression.js";
import { shown } from "./mistakes.js";
import { byColumn, columnPlugins, type ModelPlugins, rowsOf } from "./model-plugins.js";
import { type ModelResult, modelResult, valueReader, type Values } from "./model-result.js";
import type { Model } from "./model.js";
import { ownValues } from "./own-result.js";
import { snapshotOf } from "./snapshot.js";
import { lastBasis, lastSolution, remember } from "./warm-start.js";

/** An incumbent can be read like a result. */
export type ModelProgress =
  Exclude<Progress, { kind: "incumbent" }> | (Extract<Progress, { kind: "incumbent" }> & Values);

/** The options for solving a `Model`. */
export interface ModelOptions
  extends ModelPlugins, Omit<SolveOptions, "start" | "basis" | "ranging" | "lazy" | "onProgress" | keyof ModelPlugins> {
  /** Values to start a MIP from, for some variables or all. Default: the model's last solution. */
  readonly start?: Iterable<readonly [Variable, number]>;
  /** Sees each solution before it is accepted, and returns conditions: at least one that it violates, to reject it. */
  readonly lazy?: (candidate: Values) => Iterable<Condition>;
  /** Sees each event. If it returns "stop", the solve ends as "aborted", with the best solution so far. */
  readonly onProgress?: (progress: ModelProgress) => unknown;
}

export function modelTask(model: Model, given: ModelOptions): Task & { finish(result: Result): ModelResult } {
  if (typeof given !== "object" || given === null) {
    throw new OptionError(`the options must be an object, not ${shown(given)}`);
  }
  for (const name of ["basis", "ranging"]) {
    if (name in given) throw new OptionError(`a Model needs no option ${name}: it is there without asking`);
  }
  const snapshot = snapshotOf(model.data);
  const { problem, objectives } = snapshot;
  const { start, lazy, onProgress } = given;
  // What is not a function is passed on as it is, for the validation to refuse.
  const options = { ...given, ...columnPlugins(snapshot, given) } as {
    -readonly [Name in keyof SolveOptions]: SolveOptions[Name];
  };
  if (start !== undefined) options.start = byColumn(snapshot, start, "start", NaN);
  else if (needsSearch(problem)) options.start = lastSolution(snapshot);
  else options.basis = lastBasis(snapshot);
  if (typeof lazy === "function") {
    options.lazy = (values) => rowsOf(lazy({ value: valueReader(snapshot, values) }), snapshot, "lazy");
  }
  if (typeof onProgress === "function") {
    const readable = (values: Float64Array) => ({
      values: ownValues(snapshot, values),
      value: valueReader(snapshot, values),
    });
    options.onProgress = (event) =>
      onProgress(event.kind === "incumbent" ? { ...event, ...readable(event.values) } : event);
  }
  const finish = (result: Result): ModelResult => {
    remember(snapshot, result);
    return modelResult(snapshot, result);
  };
  return { problem, options, objectives: objectives.length > 1 ? objectives : undefined, finish };
}
