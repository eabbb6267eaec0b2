/** Rows in which at most one binary view is true. A true member makes the others false, and is the reason of each. */
import type { int } from "@zerogap/sparse/internal";
import { append, AT_MOST_ONES, ITEM, listOf, type Lists } from "./lists.kernel.js";
import { BY_LITERAL, imply, type Trail, trueBound } from "./trail.kernel.js";

export interface AtMostOnes {
  /** The views of all rows, one row after another. */
  member: Int32Array;
  used: int;
}

/** Makes a row of the `count` members written past the end. */
export function storeAtMostOne(rows: AtMostOnes, lists: Lists, count: int): void {
  const { member, used } = rows;
  for (let k = used; k < used + count; k++) append(lists, listOf(member[k], AT_MOST_ONES), used, used + count, 0, 0);
  rows.used += count;
}

export function propagateAtMostOnes(trail: Trail, lists: Lists, member: Int32Array, view: int): boolean {
  const { span, pool } = lists;
  const { lower } = trail;
  const list = listOf(view, AT_MOST_ONES);
  // An entry of level 0 may be the one that made the variable binary.
  if (lower[view] < trueBound(view)) return true;
  for (let at = span[list]; at < span[list + 1]; at += ITEM) {
    const end = pool[at + 1];
    trail.work += 1 + end - pool[at];
    for (let k = pool[at]; k < end; k++) {
      const negated = member[k] ^ 1;
      if (lower[negated] >= trueBound(negated) || member[k] === view) continue;
      if (!imply(trail, negated, trueBound(negated), BY_LITERAL, view, trueBound(view))) return false;
    }
  }
  return true;
}
