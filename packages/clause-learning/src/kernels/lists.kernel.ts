/**
 * What must be looked at when a view rises: for each view, one growing list of each kind. All lie in one pool, in items
 * of four integers. A full list moves to the end of the pool with twice the room.
 */
import type { int } from "@zerogap/sparse/internal";

/** Kinds of list, with their items. Threshold, implied view, implied bound. */
export const IMPLICATIONS: int = 0;
/** Threshold, view and bound of a blocking literal, clause. */
export const WATCHES: int = 1;
/** First and end position of an at-most-one row's members. */
export const AT_MOST_ONES: int = 2;
/** Target, weight, condition, edge. */
export const OUT_EDGES: int = 3;
/** An edge that has the view as its condition. */
export const GUARDED_EDGES: int = 4;
/** Row, term. */
export const OCCURRENCES: int = 5;
export const LIST_KINDS: int = 6;
export const ITEM: int = 4;

export interface Lists {
  /** List n has the positions from `span[2n]` to `span[2n + 1]`, and room up to `roomEnd[n]`. */
  span: Int32Array;
  roomEnd: Int32Array;
  pool: Int32Array;
  used: int;
  capacity: int;
  /** Items in all lists, and the most that one list has room for. */
  items: int;
  longest: int;
}

/** The position in `span` of a list's start. Its end follows. */
export function listOf(view: int, kind: int): int {
  return 2 * (view * LIST_KINDS + kind);
}

export function append(lists: Lists, list: int, a: int, b: int, c: int, d: int): void {
  const { span, pool } = lists;
  if (span[list + 1] === lists.roomEnd[list >> 1]) moveList(lists, list);
  const at = span[list + 1];
  pool[at] = a;
  pool[at + 1] = b;
  pool[at + 2] = c;
  pool[at + 3] = d;
  span[list + 1] = at + ITEM;
  lists.items++;
}

function moveList(lists: Lists, list: int): void {
  const { span, pool, used } = lists;
  const start = span[list];
  const length = span[list + 1] - start;
  const room = 2 * length + 2 * ITEM;
  for (let k: int = 0; k < length; k++) pool[used + k] = pool[start + k];
  span[list] = used;
  span[list + 1] = used + length;
  lists.used = used + room;
  lists.roomEnd[list >> 1] = used + room;
  if (room >> 2 > lists.longest) lists.longest = room >> 2;
}

/** Overwrites the item at a position with the list's last. */
export function removeItem(lists: Lists, list: int, at: int): void {
  const { span, pool } = lists;
  const last = span[list + 1] - ITEM;
  pool[at] = pool[last];
  pool[at + 1] = pool[last + 1];
  pool[at + 2] = pool[last + 2];
  pool[at + 3] = pool[last + 3];
  span[list + 1] = last;
  lists.items--;
}

export function clearList(lists: Lists, list: int): void {
  lists.items -= (lists.span[list + 1] - lists.span[list]) >> 2;
  lists.span[list + 1] = lists.span[list];
}
