/** A result that is read with the model's own variables and constraints. It does not change when the model does. */
import type { Ranging } from "@zerogap/simplex";
import { rangingAt } from "@zerogap/simplex/internal";
import type {
  Details,
  Effort,
  Empty,
  Infeasible,
  Optimal,
  Point,
  Remarks,
  Result,
  Stopped,
  Unbounded,
} from "../result.js";
import type { Constraint } from "./constraint.js";
import { expectOwner, type Expression, operand, termsOf, type Variable } from "./expression.js";
import { ModelError } from "./mistakes.js";
import type { ModelData } from "./model-data.js";
import type { Snapshot } from "./snapshot.js";

export interface Values {
  /** Of a variable or any expression. */
  readonly value: (expression: Expression) => number;
}

export interface Solution extends Point, Values, Omit<Details, "solutions"> {
  /** The value of a constraint's terms, which lies between its `lower` and `upper`. */
  readonly activity: (constraint: Constraint) => number;
  /** With the option `solutions`: the best first. */
  readonly solutions?: readonly (Point & Values)[];
}

export interface Range {
  readonly lower: number;
  readonly upper: number;
}

/** These throw unless the model is an LP with one objective. */
export interface Sensitivity {
  /** The change of the objective per unit of right-hand side. */
  readonly dual: (constraint: Constraint) => number;
  /** The change of the objective per unit that the variable is forced up. */
  readonly reducedCost: (variable: Variable) => number;
  /** The objective coefficients between which the solution stays optimal. */
  readonly costRange: (variable: Variable) => Range;
  /** The right-hand sides between which the duals stay valid. */
  readonly rhsRange: (constraint: Constraint) => Range;
}

/** How the solve of a `Model` ended. Narrow it by `status` to read the solution. */
export type ModelResult = Effort &
  Remarks &
  ((Omit<Optimal, "ranging"> & Solution & Sensitivity) | ((Unbounded | Stopped) & Solution) | Infeasible | Empty);

export function modelResult(snapshot: Snapshot, result: Result): ModelResult {
  if (!result.values) return withoutSolution(result);
  const { data } = snapshot;
  const readers = {
    value: valueReader(data, result.values),
    activity: (constraint: Constraint) => result.activities[rowOf(snapshot, constraint)],
  };
  const solutions = result.solutions?.map((point) => ({ ...point, value: valueReader(data, point.values) }));
  return Object.assign(result, readers, sensitivity(snapshot, result), solutions && { solutions }) as ModelResult;
}

export function valueReader(data: ModelData, values: Float64Array): Values["value"] {
  return (given) => {
    const expression = operand(given, "the argument of value");
    expectOwner(expression, data);
    const valueOf = (j: number): number => values[expectSolved(data, j, values.length)];
    if (expression.column >= 0) return expression.factor * valueOf(expression.column) + expression.constant + 0;
    const { index, value } = termsOf(expression);
    return index.reduce((total, j, k) => total + value[k] * valueOf(j), expression.constant) + 0;
  };
}

/** The types hide the readers of such a result. For callers without types, they say why there is nothing to read. */
function withoutSolution(result: Result): ModelResult {
  const value = (): never => {
    throw new ModelError(`there is no solution to read: the status is "${result.status}"`);
  };
  for (const name of ["value", "activity", "dual", "reducedCost", "costRange", "rhsRange"]) {
    Object.defineProperty(result, name, { value });
  }
  return result as ModelResult;
}

function sensitivity(snapshot: Snapshot, result: Result): Sensitivity {
  const { data, problem } = snapshot;
  const { duals, reducedCosts, basis }: Partial<Optimal> = result.status === "optimal" ? result : {};
  let ranging: Ranging | undefined;
  const ranges = (): Ranging => (ranging ??= present(basis && rangingAt(problem, basis), "ranges"));
  const columnOf = (variable: Variable): number => {
    snapshot.data.expectVariable(variable, "this");
    return expectSolved(data, variable.column, problem.matrix.columns);
  };
  return {
    dual: (constraint) => present(duals, "duals")[rowOf(snapshot, constraint)],
    reducedCost: (variable) => present(reducedCosts, "reduced costs")[columnOf(variable)],
    costRange: (variable) => rangeAt(columnOf(variable), ranges().costLower, ranges().costUpper),
    rhsRange: (constraint) => rangeAt(rowOf(snapshot, constraint), ranges().rhsLower, ranges().rhsUpper),
  };
}

function rangeAt(k: number, lower: Float64Array, upper: Float64Array): Range {
  return { lower: lower[k], upper: upper[k] };
}

function present<T>(part: T | undefined, what: string): T {
  if (part !== undefined) return part;
  throw new ModelError(`${what} exist only at the optimum of an LP with one objective and no lazy constraints`);
}

function expectSolved(data: ModelData, j: number, columns: number): number {
  if (j >= columns) throw new ModelError(`${data.variables[j].name} was added after this solve`);
  return j;
}

function rowOf(snapshot: Snapshot, constraint: Constraint): number {
  snapshot.data.expectOwnConstraint(constraint);
  const { constraints } = snapshot;
  let low = 0;
  for (let high = constraints.length; low < high;) {
    const middle = (low + high) >>> 1;
    if (constraints[middle].serial < constraint.serial) low = middle + 1;
    else high = middle;
  }
  if (constraints[low] === constraint) return low;
  throw new ModelError(`the constraint ${constraint.name} was not in the model at this solve`);
}
