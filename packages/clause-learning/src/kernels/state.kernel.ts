/** The parts of a search, and the room that its kernels need, since they cannot allocate. */
import type { int } from "@zerogap/sparse/internal";
import type { AtMostOnes } from "./at-most-one.kernel.js";
import type { Order } from "./branching.kernel.js";
import type { Search } from "./cdcl.kernel.js";
import type { Edges } from "./difference-edges.kernel.js";
import type { Analysis } from "./first-uip.kernel.js";
import type { Rows } from "./linear-rows.kernel.js";
import { ITEM, type Lists } from "./lists.kernel.js";
import type { Reasons } from "./reasons.kernel.js";
import type { Trail } from "./trail.kernel.js";
import { type Clauses, HEADER } from "./watched-literals.kernel.js";

export interface State {
  readonly trail: Trail;
  readonly lists: Lists;
  readonly clauses: Clauses;
  readonly atMostOnes: AtMostOnes;
  readonly edges: Edges;
  readonly rows: Rows;
  readonly reasons: Reasons;
  readonly analysis: Analysis;
  readonly order: Order;
  readonly search: Search;
}

/** A step is the propagation of one entry or row, or the adding of one constraint. It visits at most four lists. */
export function entriesWanted(state: State): int {
  return state.trail.size + state.trail.variables + 4 * state.lists.longest + 4;
}

/** In a step each list may move, and a list of watches several times. */
export function poolWanted(state: State): int {
  return state.lists.used + ITEM * (2 * state.lists.items + 4 * state.clauses.count + 8 * state.trail.variables + 16);
}

export function arenaWanted(state: State): int {
  return state.clauses.used + HEADER + 4 * state.trail.variables;
}

export function hasRoom(state: State): boolean {
  return (
    entriesWanted(state) <= state.trail.capacity &&
    poolWanted(state) <= state.lists.capacity &&
    arenaWanted(state) <= state.clauses.capacity
  );
}
