/**
 * Difference constraints with a condition: an edge says that condition => target >= source + weight. Edge e ^ 1 says the
 * same of the negated views. Bounds flow along edges whose condition is true, in the order of the trail, which is the
 * Bellman-Ford method; an edge that the bounds rule out makes its condition false.
 *
 * The edges that last raised each view form a forest, unless there is a cycle of positive weight. So a view that is
 * raised from one of its own descendants shows such a cycle, and the cycle's conditions are a conflict by themselves.
 */
import type { int } from "@zerogap/sparse/internal";
import { append, GUARDED_EDGES, ITEM, listOf, type Lists, OUT_EDGES } from "./lists.kernel.js";
import { BY_BROKEN_EDGE, BY_CYCLE, BY_EDGE, fail, imply, isFalse, type Trail, trueBound } from "./trail.kernel.js";

export interface Edges {
  count: int;
  /** By edge. Its target is the negated source of its mirror image, and its condition is a binary view. */
  source: Int32Array;
  weight: Int32Array;
  condition: Int32Array;
  /** The first entry of the trail that the edges have not seen. */
  head: int;
}

export function storeEdge(edges: Edges, lists: Lists, source: int, target: int, weight: int, condition: int): void {
  for (let side: int = 0; side < 2; side++) {
    const edge = edges.count + side;
    const from = side === 0 ? source : target ^ 1;
    edges.source[edge] = from;
    edges.weight[edge] = weight;
    edges.condition[edge] = condition;
    append(lists, listOf(from, OUT_EDGES), side === 0 ? target : source ^ 1, weight, condition, edge);
  }
  append(lists, listOf(condition, GUARDED_EDGES), edges.count, 0, 0, 0);
  edges.count += 2;
}

/** Whether the edges that raised this edge's source at this level lead back to its target, with positive weight. */
function closesCycle(trail: Trail, edges: Edges, edge: int, target: int): boolean {
  const start = trail.levelStart[trail.depth];
  let total: number = edges.weight[edge];
  let view = edges.source[edge];
  for (let steps: int = 0; view !== target; steps++) {
    const entry = trail.latest[view];
    if (entry < start || trail.cause[entry] !== BY_EDGE || steps >= trail.variables) return false;
    total += edges.weight[trail.first[entry]];
    view = edges.source[trail.first[entry]];
    trail.work += 2;
  }
  return total > 0;
}

function raiseTarget(trail: Trail, edges: Edges, edge: int, target: int, bound: int): boolean {
  const isRaisedAgain = trail.latest[target] >= trail.levelStart[trail.depth];
  if (isRaisedAgain && closesCycle(trail, edges, edge, target)) return fail(trail, -1, BY_CYCLE, edge, 0);
  return imply(trail, target, bound, BY_EDGE, edge, 0);
}

/** Follows an edge whose condition is true. */
function relaxEdge(trail: Trail, edges: Edges, edge: int): boolean {
  const target = edges.source[edge ^ 1] ^ 1;
  const bound = trail.lower[edges.source[edge]] + edges.weight[edge];
  return bound <= trail.lower[target] || raiseTarget(trail, edges, edge, target, bound);
}

/** Follows the edges that leave a view, and those that it is the condition of. */
export function propagateEdges(trail: Trail, lists: Lists, edges: Edges, view: int): boolean {
  const { span, pool } = lists;
  const { lower } = trail;
  const guarded = listOf(view, GUARDED_EDGES);
  if (span[guarded] < span[guarded + 1] && lower[view] >= trueBound(view)) {
    for (let at = span[guarded]; at < span[guarded + 1]; at += ITEM) {
      trail.work += 4;
      if (!relaxEdge(trail, edges, pool[at]) || !relaxEdge(trail, edges, pool[at] ^ 1)) return false;
    }
  }
  const list = listOf(view, OUT_EDGES);
  const end = span[list + 1];
  const from = lower[view];
  trail.work += (end - span[list]) >> 1;
  for (let at = span[list]; at < end; at += ITEM) {
    const target = pool[at];
    const bound = from + pool[at + 1];
    if (bound <= lower[target]) continue;
    const condition = pool[at + 2];
    if (lower[condition] >= trueBound(condition)) {
      if (!raiseTarget(trail, edges, pool[at + 3], target, bound)) return false;
    } else if (isFalse(lower, target, bound) && lower[condition ^ 1] < trueBound(condition ^ 1)) {
      imply(trail, condition ^ 1, trueBound(condition ^ 1), BY_BROKEN_EDGE, pool[at + 3], lower[target ^ 1]);
    }
  }
  return true;
}
