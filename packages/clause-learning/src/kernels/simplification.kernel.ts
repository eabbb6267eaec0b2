/**
 * At a fixed point of level 0: removes deleted and satisfied clauses and false literals, and takes implications, edges
 * and rows that can no longer fail out of the lists.
 */
import type { int } from "@zerogap/sparse/internal";
import { clearList, IMPLICATIONS, ITEM, listOf, OCCURRENCES, OUT_EDGES, removeItem, WATCHES } from "./lists.kernel.js";
import type { State } from "./state.kernel.js";
import { isFalse, trueBound } from "./trail.kernel.js";
import { DELETED, GLUE, HEADER, LAST_USE, storeClause } from "./watched-literals.kernel.js";

/** Copies a clause's open literals, and returns their length in integers, or 0 if the clause is satisfied. */
function copyOpenLiterals(state: State, clause: int): int {
  const { arena } = state.clauses;
  const { literals } = state.analysis;
  const { lower } = state.trail;
  let length: int = 0;
  for (let at = clause + HEADER; at < clause + arena[clause]; at += 2) {
    if (lower[arena[at]] >= arena[at + 1]) return 0;
    if (isFalse(lower, arena[at], arena[at + 1])) continue;
    literals[length++] = arena[at];
    literals[length++] = arena[at + 1];
  }
  return length;
}

export function compactClauses(state: State): void {
  const { clauses, lists, trail } = state;
  const { arena, used } = clauses;
  for (let view: int = 0; view < 2 * trail.variables; view++) clearList(lists, listOf(view, WATCHES));
  trail.work += used + 2 * trail.variables;
  clauses.used = 0;
  clauses.count = 0;
  let clause: int = 0;
  while (clause < used) {
    const next = clause + arena[clause];
    const glue = arena[clause + GLUE];
    const lastUse = arena[clause + LAST_USE];
    const length = glue === DELETED ? 0 : copyOpenLiterals(state, clause);
    const moved = length === 0 ? -1 : storeClause(clauses, lists, state.analysis.literals, length, glue);
    if (moved >= 0) arena[moved + LAST_USE] = lastUse;
    clause = next;
  }
}

/** Gives each row that cannot fail an infinite limit. */
function retireRows(state: State): void {
  const { rows, trail } = state;
  for (let row: int = 0; row < rows.count; row++) {
    if (rows.limit[row] === Infinity) continue;
    let most: number = 0;
    for (let k = rows.start[row]; k < rows.start[row + 1]; k++) {
      most -= rows.coefficient[k] * trail.lower[rows.view[k] ^ 1];
    }
    trail.work += rows.start[row + 1] - rows.start[row];
    if (most <= rows.limit[row]) rows.limit[row] = Infinity;
  }
}

function isIdle(state: State, view: int, kind: int, at: int): boolean {
  const { pool } = state.lists;
  const { lower } = state.trail;
  if (kind === OCCURRENCES) return state.rows.limit[pool[at]] === Infinity;
  if (kind === IMPLICATIONS) return lower[pool[at + 1]] >= pool[at + 2];
  return isFalse(lower, pool[at + 2], trueBound(pool[at + 2])) || pool[at + 1] - lower[view ^ 1] <= lower[pool[at]];
}

function pruneList(state: State, view: int, kind: int): void {
  const { lists } = state;
  const list = listOf(view, kind);
  for (let at = lists.span[list + 1] - ITEM; at >= lists.span[list]; at -= ITEM) {
    if (isIdle(state, view, kind, at)) removeItem(lists, list, at);
  }
}

export function pruneLists(state: State): void {
  retireRows(state);
  for (let view: int = 0; view < 2 * state.trail.variables; view++) {
    pruneList(state, view, IMPLICATIONS);
    pruneList(state, view, OUT_EDGES);
    pruneList(state, view, OCCURRENCES);
  }
  state.trail.work += state.lists.items + 6 * state.trail.variables;
}
