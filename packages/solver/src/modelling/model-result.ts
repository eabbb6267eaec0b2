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
import { ModelError, shown } from "./mistakes.js";
import { type NamedResult, namedResult } from "./named-result.js";
import { evaluationAt, ownResult, solvedColumn } from "./own-result.js";
import type { Snapshot } from "./snapshot.js";
import { keysOf, type Variables } from "./variable-family.js";

/** A point that is read with the model's own variables. */
export interface Values {
  readonly value: {
    /** Of a whole family: for each member, its keys and then its value. */
    <Keys extends readonly unknown[]>(family: Variables<Keys>): [...Keys, number][];
    /** Of the variable with this name. */
    (name: string): number;
    /** Of a variable or any expression. */
    // eslint-disable-next-line @typescript-eslint/unified-signatures -- Each has its own description.
    (expression: Expression): number;
  };
}

/** The part of a `ModelResult` that has a feasible point. */
export interface Solution extends Point, Values, Omit<Details, "solutions"> {
  /** The value of a constraint's terms, which lies between its `lower` and `upper`. */
  readonly activity: (constraint: Constraint) => number;
  /** By how much a soft constraint is missed: for a comparison the distance to its limit, and otherwise 1. Else 0. */
  readonly shortfall: (constraint: Constraint) => number;
  /** With the option `solutions`: the best first. */
  readonly solutions?: readonly (Point & Values)[];
}

/** From `lower` to `upper`, both included. */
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

/** What every `ModelResult` offers. */
export interface Naming {
  /** The result as plain data with names, ready for `JSON.stringify`. */
  readonly byName: () => NamedResult;
}

/** How the solve of a `Model` ended. Narrow it by `status` to read the solution. */
export type ModelResult = Effort &
  Remarks &
  Naming &
  ((Omit<Optimal, "ranging"> & Solution & Sensitivity) | ((Unbounded | Stopped) & Solution) | Infeasible | Empty);

export function modelResult(snapshot: Snapshot, full: Result): ModelResult {
  const result = ownResult(snapshot, full);
  if (!result.values) return withoutSolution(snapshot, result);
  const at = evaluationAt(snapshot, result.values);
  const shortfall = (i: number): number => at.shortfall(snapshot.statements[i]);
  const readers = {
    value: valueReader(snapshot, result.values),
    activity: (constraint: Constraint) => result.activities[rowOf(snapshot, constraint)],
    shortfall: (constraint: Constraint) => shortfall(rowOf(snapshot, constraint)),
    byName: () => namedResult(snapshot, result, shortfall),
  };
  const solutions = result.solutions?.map((point) => ({ ...point, value: valueReader(snapshot, point.values) }));
  return Object.assign(result, readers, sensitivity(snapshot, full), solutions && { solutions }) as ModelResult;
}

export function valueReader(snapshot: Snapshot, values: Float64Array): Values["value"] {
  const at = evaluationAt(snapshot, values);
  let columns: Map<string, number> | undefined;
  const read = (given: unknown): number | unknown[][] => {
    if (typeof given === "string") {
      const j = (columns ??= new Map(snapshot.variables.map(({ name }, k) => [name, k]))).get(given);
      if (j === undefined) throw new ModelError(`there was no variable named ${shown(given)} at this solve`);
      return values[j];
    }
    const keys = typeof given === "function" && keysOf(given);
    if (keys) return Array.from(given as Variables<[]>, (member, k) => [...keys[k], read(member)]);
    const expression = operand(given, "the argument of value");
    expectOwner(expression, snapshot.data);
    const { id, factor, constant } = expression;
    return id >= 0 ? factor * at.valueOf(id) + constant + 0 : at.total(termsOf(expression), constant);
  };
  return read as Values["value"];
}

/** The types hide the readers of such a result. For callers without types, they say why there is nothing to read. */
function withoutSolution(snapshot: Snapshot, result: Result): ModelResult {
  const value = (): never => {
    throw new ModelError(`there is no solution to read: the status is "${result.status}"`);
  };
  for (const name of ["value", "activity", "shortfall", "dual", "reducedCost", "costRange", "rhsRange"]) {
    Object.defineProperty(result, name, { value });
  }
  return Object.defineProperty(result, "byName", { value: () => namedResult(snapshot, result) }) as ModelResult;
}

function sensitivity(snapshot: Snapshot, result: Result): Sensitivity {
  const { duals, reducedCosts, basis }: Partial<Optimal> = result.status === "optimal" ? result : {};
  let ranging: Ranging | undefined;
  const ranges = (): Ranging => (ranging ??= present(basis && rangingAt(snapshot.problem, basis), "ranges"));
  const columnOf = (variable: Variable): number => {
    snapshot.data.expectOwnVariable(variable, "this");
    const j = solvedColumn(snapshot, variable.id);
    if (j < 0) throw new ModelError(`the variable ${variable.name} was not in the model at this solve`);
    return j;
  };
  const plainRowOf = (constraint: Constraint): number => {
    const i = rowOf(snapshot, constraint);
    if (snapshot.statements[i].formula)
      throw new ModelError(`${constraint.name} is not one comparison, so it has no dual`);
    return i;
  };
  return {
    dual: (constraint) => present(duals, "duals")[plainRowOf(constraint)],
    reducedCost: (variable) => present(reducedCosts, "reduced costs")[columnOf(variable)],
    costRange: (variable) => rangeAt(columnOf(variable), ranges().costLower, ranges().costUpper),
    rhsRange: (constraint) => rangeAt(plainRowOf(constraint), ranges().rhsLower, ranges().rhsUpper),
  };
}

function rangeAt(k: number, lower: Float64Array, upper: Float64Array): Range {
  return { lower: lower[k], upper: upper[k] };
}

function present<T>(part: T | undefined, what: string): T {
  if (part !== undefined) return part;
  throw new ModelError(`${what} exist only at the optimum of an LP with one objective and no lazy constraints`);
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
