/** What the rest of the package calls. Each entry takes the state, and then only numbers. */
import type { int } from "@zerogap/sparse/internal";
import { storeAtMostOne } from "./at-most-one.kernel.js";
import { offerVariable } from "./branching.kernel.js";
import { backtrack, propagateRoot, runSearch } from "./cdcl.kernel.js";
import { storeEdge } from "./difference-edges.kernel.js";
import { storeRow } from "./linear-rows.kernel.js";
import { compactClauses, pruneLists } from "./simplification.kernel.js";
import { arenaWanted, entriesWanted, hasRoom, poolWanted, type State } from "./state.kernel.js";
import { BY_DECISION, imply } from "./trail.kernel.js";
import { storeClause } from "./watched-literals.kernel.js";

/** Goes back to level 0, and returns whether there is room for a step. */
export function unwind(state: State): boolean {
  backtrack(state, 0);
  return hasRoom(state);
}

export function addFact(state: State, view: int, bound: int): void {
  imply(state.trail, view, bound, BY_DECISION, 0, 0);
}

/** Its literals are those of the analysis. */
export function addClause(state: State, length: int, glue: int): void {
  storeClause(state.clauses, state.lists, state.analysis.literals, length, glue);
}

export function addAtMostOne(state: State, count: int): void {
  storeAtMostOne(state.atMostOnes, state.lists, count);
}

export function addEdge(state: State, source: int, target: int, weight: int, condition: int): void {
  storeEdge(state.edges, state.lists, source, target, weight, condition);
}

export function addRow(state: State, length: int, limit: number): int {
  return storeRow(state.rows, state.trail, state.lists, length, limit);
}

export function addDecidable(state: State, variable: int): void {
  offerVariable(state.order, variable);
}

/** With `onlyRoot`, it propagates at level 0 and decides nothing. */
export function run(state: State, onlyRoot: boolean): int {
  return onlyRoot ? propagateRoot(state) : runSearch(state);
}

export function simplify(state: State, hasNewFacts: boolean): void {
  compactClauses(state);
  if (hasNewFacts) pruneLists(state);
}

export function trailRoom(state: State): int {
  return entriesWanted(state);
}

export function poolRoom(state: State): int {
  return poolWanted(state);
}

export function clauseRoom(state: State): int {
  return arenaWanted(state);
}
