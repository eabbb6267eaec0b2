/**
 * A result in the model's own terms. Helpers are cut off. A helper may lie beyond the term that it stands for, so objectives
 * and activities are computed anew from the variables.
 */
import type { Optimal, Point, Result } from "../result.js";
import { Evaluation } from "./evaluation.js";
import type { Variable } from "./expression.js";
import { ModelError } from "./mistakes.js";
import type { Snapshot } from "./snapshot.js";

export function evaluationAt(snapshot: Snapshot, values: Float64Array): Evaluation {
  return new Evaluation(snapshot.data.symbols, (id) => values[solvedColumn(snapshot, id)] ?? 0);
}

/** -1 for a variable that had been removed. */
export function solvedColumn({ data, columnOf, ids }: Snapshot, id: number): number {
  if (id >= ids) throw new ModelError(`${(data.symbols[id] as Variable).name} was added after this solve`);
  return columnOf[id];
}

export function ownValues({ variables }: Snapshot, values: Float64Array): Float64Array {
  return values.length > variables.length ? values.slice(0, variables.length) : values;
}

export function ownResult(snapshot: Snapshot, given: Result): Result {
  const { objective, statements, problem, variables } = snapshot;
  if (!objective) return given;
  const sign = problem.sense === "minimize" ? 1 : -1;
  const ownPoint = ({ values }: Point): Point => {
    const at = evaluationAt(snapshot, values);
    const penalty = statements.reduce((total, each) => total + (each.penalty ?? 0) * at.shortfall(each), 0);
    return { objective: at.total(objective, objective.constant) + sign * penalty, values: ownValues(snapshot, values) };
  };
  const result = { ...given };
  // Without the helpers these would prove nothing.
  for (const key of ["basis", "proof"]) Reflect.deleteProperty(result, key);
  const replace = (parts: object): Result => Object.assign(result, parts);
  const warnings = given.warnings?.map((each) => ({ ...each, rows: each.rows.filter((i) => i < statements.length) }));
  if (warnings) replace({ warnings });
  if (!given.values) return result;
  const point = ownPoint(given);
  const at = evaluationAt(snapshot, given.values);
  replace({ ...point, activities: Float64Array.from(statements, (statement) => at.activity(statement)) });
  if (given.status !== "unbounded") replace(boundAndGap(given, point.objective, sign));
  else if (given.ray) replace({ ray: ownValues(snapshot, given.ray) });
  if (given.status === "optimal" && given.duals && given.reducedCosts) {
    const duals = given.duals.slice(0, statements.length).map((dual, i) => (statements[i].formula ? NaN : dual));
    replace({ duals, reducedCosts: ownValues(snapshot, given.reducedCosts) });
  }
  if (!given.solutions) return result;
  // Some may differ only in their helpers.
  const distinct = new Map<string, Point>();
  for (const each of given.solutions.map(ownPoint).sort((a, b) => sign * (a.objective - b.objective))) {
    const key = variables.map((_, j) => problem.integer[j] * each.values[j]).join();
    if (!distinct.has(key)) distinct.set(key, each);
  }
  return replace({ solutions: [...distinct.values()] });
}

function boundAndGap(old: Point & { bound: number }, objective: number, sign: number): Pick<Optimal, "bound" | "gap"> {
  if (old.bound === old.objective || sign * (objective - old.bound) <= 0) return { bound: objective, gap: 0 };
  return { bound: old.bound, gap: Math.abs((objective - old.bound) / objective) };
}
