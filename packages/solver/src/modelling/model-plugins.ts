/** Callbacks and plug-ins in terms of a model's variables, turned into those of its columns. */
import type { SearchNode } from "@zerogap/branch-and-cut";
import type { SparseRow } from "@zerogap/model";
import { OptionError, type SolveOptions } from "../options.js";
import { Condition, expectOwner, termsOf, Variable } from "./expression.js";
import { isIterable, ModelError, shown } from "./mistakes.js";
import type { ModelData } from "./model-data.js";
import { valueReader, type Values } from "./model-result.js";
import type { Snapshot } from "./snapshot.js";

/** A point that the search has reached: the solution of a node's LP, or a candidate solution. */
export interface ModelNode extends Values {
  /** A variable's bounds at this node. */
  readonly lower: (variable: Variable) => number;
  readonly upper: (variable: Variable) => number;
  /** The best solution so far. */
  readonly incumbent: Values | undefined;
  /** 0 at the root, and for a candidate solution. */
  readonly depth: number;
}

/** Ways to take part in the search. One that throws ends the solve with its error. */
export interface ModelPlugins {
  /** Like `lazy`, but it sees the fractional solutions of LPs as well as the candidates. */
  readonly separator?: (node: ModelNode) => Iterable<Condition>;
  /** Called once at each node whose LP is fractional. It may return values for some variables or all, to be completed and checked. */
  readonly heuristic?: (node: ModelNode) => Iterable<readonly [Variable, number]> | undefined;
  /** Chooses among the fractional variables: one of them, a shorter list, or nothing to leave the choice open. */
  readonly branch?: (node: ModelNode, candidates: readonly Variable[]) => Variable | readonly Variable[] | undefined;
  /** The search branches on a fractional variable of the highest priority. Those that are not listed have 0. */
  readonly priorities?: Iterable<readonly [Variable, number]>;
}

/** What is not a function is left out, for the validation to refuse. */
export function columnPlugins(
  snapshot: Snapshot,
  { separator, heuristic, branch, priorities }: ModelPlugins,
): SolveOptions {
  const { variables } = snapshot;
  const view = (node: SearchNode): ModelNode => ({
    value: valueReader(snapshot, node.values),
    lower: (variable) => node.lower[columnOf(snapshot, variable, "lower")],
    upper: (variable) => node.upper[columnOf(snapshot, variable, "upper")],
    incumbent: node.incumbent && { value: valueReader(snapshot, node.incumbent) },
    depth: node.depth,
  });
  const options: { -readonly [Name in keyof SolveOptions]: SolveOptions[Name] } = {};
  if (typeof separator === "function")
    options.separator = (node) => rowsOf(separator(view(node)), snapshot, "separator");
  if (typeof heuristic === "function") {
    options.heuristic = (node) => {
      const pairs = heuristic(view(node));
      return pairs ? byColumn(snapshot, pairs, "heuristic's result", NaN) : undefined;
    };
  }
  if (typeof branch === "function") {
    options.branch = (node, columns) => {
      const candidates = columns.flatMap((j) => variables[j] ?? []);
      const chosen = [(candidates.length > 0 && branch(view(node), candidates)) || []].flat();
      return chosen.map((variable) => {
        const j = columnOf(snapshot, variable, "branch's result");
        if (!columns.includes(j))
          throw new ModelError(`branch has chosen ${variable.name}, which is not among its candidates`);
        return j;
      });
    };
  }
  if (priorities !== undefined) options.priorities = byColumn(snapshot, priorities, "priorities", 0);
  return options;
}

function columnOf(snapshot: Snapshot, variable: unknown, where: string): number {
  const data: ModelData = snapshot.data;
  data.expectVariable(variable, where);
  if (variable.id >= snapshot.ids) throw new ModelError(`${variable.name} was added during this solve`);
  return snapshot.columnOf[variable.id];
}

/** `pairs` are of a variable and a number. Other columns get `otherwise`. */
export function byColumn(snapshot: Snapshot, pairs: unknown, name: string, otherwise: number): Float64Array {
  const values = new Float64Array(snapshot.problem.matrix.columns).fill(otherwise);
  for (const pair of isIterable(pairs) ? pairs : [undefined]) {
    if (!Array.isArray(pair)) throw new OptionError(`${name} must be a Map, or a list of [variable, value] pairs`);
    const [variable, value] = pair as [Variable, number];
    const j = columnOf(snapshot, variable, name);
    if (!Number.isFinite(value)) throw new OptionError(`the ${name} of ${variable.name} is ${shown(value)}`);
    values[j] = value;
  }
  return values;
}

export function rowsOf(conditions: unknown, { data, columnOf, ids }: Snapshot, name: string): SparseRow[] {
  if (!isIterable(conditions)) throw new ModelError(`${name} must return a list of comparisons, empty to accept`);
  if (data.symbols.slice(ids).some((symbol) => symbol instanceof Variable)) {
    throw new ModelError(`${name} cannot add variables`);
  }
  return Array.from(conditions, (condition) => {
    if (!(condition instanceof Condition) || condition.formula) {
      throw new ModelError(`${name} must return comparisons made by atMost, atLeast, equals or between`);
    }
    expectOwner(condition.expression, data);
    const terms = termsOf(condition.expression);
    data.expectNoneRemoved(terms);
    if (terms.index.some((id) => "operands" in data.symbols[id]))
      throw new ModelError(`${name} must return linear rows`);
    const index = terms.index.map((id) => columnOf[id]);
    return { index, value: terms.value, lower: condition.lower, upper: condition.upper };
  });
}
