/** Wraps a user's plug-ins, which speak of the columns as given, for one run and its presolved columns. */
import type { SubMipResult } from "@zerogap/heuristics";
import type { Domain } from "@zerogap/propagation";
import { priorityRule } from "../branching/priorities.js";
import { mapRows } from "../column-map.js";
import type { Formulation } from "../formulation.js";
import { CALLBACK_WORK } from "../lazy/lazy-pool.js";
import { checkedRows } from "../lazy/checked-rows.js";
import type { LocalSolutions } from "../solutions/local-solutions.js";
import type { Solve } from "../solve.js";
import type { BranchingRule, Heuristic, SearchNode, Separator } from "./interfaces.js";

/** In the run's columns. */
export interface RunPlugins {
  /** They run at every node, until they find nothing. */
  readonly separators: readonly Separator[];
  readonly heuristics: readonly Heuristic[];
  /** Each narrows the choice of the next. */
  readonly branchingRules: readonly BranchingRule[];
}

interface Parts {
  readonly formulation: Formulation;
  readonly domain: Domain;
  readonly local: LocalSolutions;
  /** Searches briefly within the bounds. */
  readonly complete: (lower: Float64Array, upper: Float64Array) => SubMipResult;
}

export function wrapPlugins(solve: Solve, parts: Parts): RunPlugins {
  const { separator, heuristic, branch, priorities } = solve.hooks.plugins ?? {};
  const wrapper = (separator ?? heuristic ?? branch ?? priorities) && new Wrapper(solve, parts);
  const rules = [priorities && wrapper?.priorities(priorities), branch && wrapper?.branchingRule(branch)];
  return {
    separators: separator && wrapper ? [wrapper.separator(separator)] : [],
    heuristics: heuristic && wrapper ? [wrapper.heuristic(heuristic)] : [],
    branchingRules: rules.flatMap((rule) => rule ?? []),
  };
}

class Wrapper {
  private readonly original: Int32Array;

  constructor(
    private readonly solve: Solve,
    private readonly parts: Parts,
  ) {
    this.original = parts.formulation.originalColumns();
  }

  separator(given: Separator): Separator {
    const { columnMap } = this.parts.formulation;
    return (node) => mapRows(columnMap, checkedRows(given(this.view(node)), this.solve.userColumns, "separator"));
  }

  /** A complete point need not lie in the presolved problem, so it goes to the solutions as it is. */
  heuristic(given: Heuristic): Heuristic {
    const { solutions, userColumns, hooks } = this.solve;
    const { formulation, local } = this.parts;
    return (node) => {
      const returned = given(this.view(node));
      if (returned === undefined || returned === null) return undefined;
      if (returned.length !== userColumns) {
        throw new RangeError(`heuristic must return nothing, or an array of ${userColumns} values`);
      }
      const point = Float64Array.from(hooks.extend?.(returned) ?? returned);
      if (point.some(Number.isNaN)) return this.completed(formulation.fromOriginal(point));
      if (solutions.offer(point, "user") === "accepted") local.adopt(formulation.fromOriginal(point));
      return undefined;
    };
  }

  /** Columns that stand for logical constraints have the priority 0. */
  priorities(given: ArrayLike<number>): BranchingRule {
    return priorityRule(Float64Array.from(this.original, (j) => given[j] ?? 0));
  }

  branchingRule(given: BranchingRule): BranchingRule {
    const { original } = this;
    return (node, candidates) => {
      const own = candidates.filter((j) => original[j] < this.solve.userColumns);
      const listed = own.map((j) => original[j]);
      const returned = own.length > 0 ? given(this.view(node), [...listed]) : undefined;
      const chosen = [returned ?? []].flat().map((j) => {
        if (!listed.includes(j)) throw new RangeError(`branch has chosen ${j}, which is not among its candidates`);
        return own[listed.indexOf(j)];
      });
      return chosen.length > 0 ? chosen : undefined;
    };
  }

  /** The best solution found with the point's known integers, if any. */
  private completed(point: Float64Array): Float64Array | undefined {
    const { globalLower, globalUpper, integer } = this.parts.domain;
    const within = (bound: number, j: number): number => {
      if (integer[j] === 0 || Number.isNaN(point[j])) return bound;
      return Math.min(Math.max(Math.round(point[j]), globalLower[j]), globalUpper[j]);
    };
    return this.parts.complete(globalLower.map(within), globalUpper.map(within)).values;
  }

  private view(node: SearchNode): SearchNode {
    const { problem, userColumns, solutions, protectedColumns, effort } = this.solve;
    const { formulation } = this.parts;
    effort.budget.spend(CALLBACK_WORK);
    const { place, fixed } = formulation.columnMap;
    // A protected column is removed only if it is fixed. Another may have been substituted, and keeps its own bounds.
    const boundsOf = (local: Float64Array, given: Float64Array): Float64Array =>
      given
        .slice(0, userColumns)
        .map((own, j) => (place[j] >= 0 ? local[place[j]] : protectedColumns?.[j] ? fixed[j] : own));
    return {
      values: formulation.toOriginal(node.values).slice(0, userColumns),
      lower: boundsOf(node.lower, problem.colLower),
      upper: boundsOf(node.upper, problem.colUpper),
      incumbent: solutions.incumbent?.slice(0, userColumns),
      depth: node.depth,
    };
  }
}
