/**
 * Unit propagation of clauses over bounds. A clause watches its first two literals. The watch of (view, bound) is in the
 * list of view ^ 1 with the threshold 1 - bound, and fires when an entry raises that view across the threshold. A clause
 * of two literals is only a pair of implications. No clause has a view twice.
 */
import type { int } from "@zerogap/sparse/internal";
import { append, IMPLICATIONS, ITEM, listOf, type Lists, removeItem, WATCHES } from "./lists.kernel.js";
import { BY_CLAUSE, BY_LITERAL, imply, isFalse, type Trail } from "./trail.kernel.js";

/** A clause is a header and then its literals. The header starts with the clause's length in integers. */
export const HEADER: int = 4;
/** The number of levels among its literals, or one of the two values below. */
export const GLUE: int = 1;
export const PERMANENT: int = 0;
export const DELETED: int = -1;
/** The number of the last conflict that it took part in. */
export const LAST_USE: int = 2;
/** Where the last search for a literal to watch ended. */
export const CURSOR: int = 3;

export interface Clauses {
  arena: Int32Array;
  used: int;
  capacity: int;
  /** Clauses in the arena. */
  count: int;
  /** The first entry of the trail that the clauses have not seen. */
  head: int;
}

/** Stores a clause of two literals or more, given as views and bounds in turn. Returns its place, or -1 if it has two. */
export function storeClause(clauses: Clauses, lists: Lists, literals: Int32Array, length: int, glue: int): int {
  if (length === 4) {
    append(lists, listOf(literals[0] ^ 1, IMPLICATIONS), 1 - literals[1], literals[2], literals[3], 0);
    append(lists, listOf(literals[2] ^ 1, IMPLICATIONS), 1 - literals[3], literals[0], literals[1], 0);
    return -1;
  }
  const { arena, used: clause } = clauses;
  arena[clause] = HEADER + length;
  arena[clause + GLUE] = glue;
  arena[clause + LAST_USE] = 0;
  arena[clause + CURSOR] = HEADER + 4;
  for (let k: int = 0; k < length; k++) arena[clause + HEADER + k] = literals[k];
  clauses.used += HEADER + length;
  clauses.count++;
  watchClause(lists, arena, clause);
  return clause;
}

export function watchClause(lists: Lists, arena: Int32Array, clause: int): void {
  const at = clause + HEADER;
  append(lists, listOf(arena[at] ^ 1, WATCHES), 1 - arena[at + 1], arena[at + 2], arena[at + 3], clause);
  append(lists, listOf(arena[at + 2] ^ 1, WATCHES), 1 - arena[at + 3], arena[at], arena[at + 1], clause);
}

export function propagateImplications(trail: Trail, lists: Lists, entry: int): boolean {
  const { span, pool } = lists;
  const { lower } = trail;
  const view = trail.view[entry];
  const bound = trail.bound[entry];
  const list = listOf(view, IMPLICATIONS);
  const end = span[list + 1];
  trail.work += (end - span[list]) >> 2;
  for (let at = span[list]; at < end; at += ITEM) {
    if (lower[pool[at + 1]] >= pool[at + 2] || pool[at] > bound) continue;
    if (!imply(trail, pool[at + 1], pool[at + 2], BY_LITERAL, view, pool[at])) return false;
  }
  return true;
}

/** The position of an unwatched literal that is not false, or -1. The search goes round from where the last ended. */
function findWatch(trail: Trail, arena: Int32Array, clause: int): int {
  const { lower } = trail;
  const middle = clause + arena[clause + CURSOR];
  const end = clause + arena[clause];
  let at = middle;
  while (at < end && isFalse(lower, arena[at], arena[at + 1])) at += 2;
  trail.work += 4 + ((at - middle) >> 1);
  if (at === end) {
    at = clause + HEADER + 4;
    while (at < middle && isFalse(lower, arena[at], arena[at + 1])) at += 2;
    trail.work += (at - clause - HEADER) >> 1;
    if (at === middle) return -1;
  }
  arena[clause + CURSOR] = at - clause;
  return at;
}

export function propagateWatches(trail: Trail, lists: Lists, arena: Int32Array, entry: int): boolean {
  const { span, pool } = lists;
  const { lower } = trail;
  const view = trail.view[entry];
  const bound = trail.bound[entry];
  const before = trail.previousBound[entry];
  const list = listOf(view, WATCHES);
  const start = span[list];
  trail.work += (span[list + 1] - start) >> 2;
  for (let at = span[list + 1] - ITEM; at >= start; at -= ITEM) {
    const threshold = pool[at];
    if (threshold > bound || threshold <= before || lower[pool[at + 1]] >= pool[at + 2]) continue;
    const clause = pool[at + 3];
    const watched = clause + HEADER;
    const own = arena[watched] === (view ^ 1) ? watched : watched + 2;
    const other = 2 * watched + 2 - own;
    const otherView = arena[other];
    const otherBound = arena[other + 1];
    pool[at + 1] = otherView;
    pool[at + 2] = otherBound;
    trail.work += 3;
    if (lower[otherView] >= otherBound) continue;
    const next = findWatch(trail, arena, clause);
    if (next >= 0) {
      arena[own] = arena[next];
      arena[own + 1] = arena[next + 1];
      arena[next] = view ^ 1;
      arena[next + 1] = 1 - threshold;
      removeItem(lists, list, at);
      append(lists, listOf(arena[own] ^ 1, WATCHES), 1 - arena[own + 1], otherView, otherBound, clause);
    } else if (!imply(trail, otherView, otherBound, BY_CLAUSE, clause, 0)) return false;
  }
  return true;
}
