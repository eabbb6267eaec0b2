/**
 * The elimination tree and the column counts of a Cholesky factor L, in time nearly linear in the size of the graph.
 * The parent of column j is the first row below its diagonal. Row i of L is a subtree with root i, so a column's count
 * is the number of row subtrees that it lies in (Gilbert, Ng and Peyton).
 */
import { type Graph, inversePermutation } from "../ordering/graph.js";

/** Columns are numbered in postorder, and the child with the longest column comes last, next to its parent. */
export interface EliminationTree {
  /** The vertex that each column stands for. */
  readonly order: Int32Array;
  /** -1 for a root. */
  readonly parent: Int32Array;
  /** Nonzeros in each column of L, with the diagonal. */
  readonly count: Int32Array;
}

/** The tree for eliminating in `order`, or rather in an order with the same fill. */
export function eliminationTree(graph: Graph, order: Int32Array): EliminationTree {
  const unsorted = { order, parent: findParents(graph, order), count: new Int32Array(graph.size) };
  const tree = inPostorder(unsorted);
  countColumns(graph, tree);
  return inPostorder(tree);
}

/** Liu's algorithm, with path compression. */
function findParents({ size, start, neighbor }: Graph, order: Int32Array): Int32Array {
  const position = inversePermutation(order);
  const parent = new Int32Array(size).fill(-1);
  const ancestor = new Int32Array(size).fill(size);
  for (let i = 0; i < size; i++) {
    for (let k = start[order[i]], end = start[order[i] + 1]; k < end; k++) {
      let j = position[neighbor[k]];
      while (j < i) {
        const above = ancestor[j];
        ancestor[j] = i;
        if (above === size) parent[j] = i;
        j = above;
      }
    }
  }
  return parent;
}

/** Parents come after their children, so subtrees are measured going up and given their places going down. */
function inPostorder({ order, parent, count }: EliminationTree): EliminationTree {
  const size = order.length;
  const subtree = new Int32Array(size).fill(1);
  const longestChild = new Int32Array(size).fill(-1);
  for (let j = 0; j < size; j++) {
    const above = parent[j];
    if (above < 0) continue;
    subtree[above] += subtree[j];
    if (longestChild[above] < 0 || count[j] >= count[longestChild[above]]) longestChild[above] = j;
  }
  const sorted = { order: new Int32Array(size), parent: new Int32Array(size), count: new Int32Array(size) };
  const place = new Int32Array(size);
  const nextPlace = new Int32Array(size);
  for (let j = size - 1, nextRoot = size - 1; j >= 0; j--) {
    const above = parent[j];
    if (above < 0) {
      place[j] = nextRoot;
      nextRoot -= subtree[j];
    } else if (longestChild[above] === j) place[j] = place[above] - 1;
    else {
      place[j] = nextPlace[above];
      nextPlace[above] -= subtree[j];
    }
    nextPlace[j] = place[j] - 1 - (longestChild[j] < 0 ? 0 : subtree[longestChild[j]]);
    sorted.order[place[j]] = order[j];
    sorted.parent[place[j]] = above < 0 ? -1 : place[above];
    sorted.count[place[j]] = count[j];
  }
  return sorted;
}

/**
 * For each row subtree, puts +1 on its leaves, -1 where two consecutive leaves meet and -1 above its root. The sum over
 * the descendants of j is then 1 if j is in the row subtree and 0 if not.
 */
function countColumns({ size, start, neighbor }: Graph, { order, parent, count }: EliminationTree): void {
  const position = inversePermutation(order);
  const firstDescendant = new Int32Array(size).fill(-1);
  const lastLeaf = new Int32Array(size).fill(-1);
  const ancestor = new Int32Array(size).fill(-1);
  for (let j = 0; j < size; j++) {
    if (firstDescendant[j] < 0) {
      firstDescendant[j] = j;
      count[j]++;
    }
    for (let k = start[order[j]], end = start[order[j] + 1]; k < end; k++) {
      const i = position[neighbor[k]];
      if (i < j || lastLeaf[i] >= firstDescendant[j]) continue;
      count[j]++;
      if (lastLeaf[i] >= 0) count[findRoot(ancestor, lastLeaf[i])]--;
      lastLeaf[i] = j;
    }
    const above = parent[j];
    if (above < 0) continue;
    if (firstDescendant[above] < 0) firstDescendant[above] = firstDescendant[j];
    ancestor[j] = above;
    count[above] += count[j] - 1;
  }
}

function findRoot(ancestor: Int32Array, from: number): number {
  let root = from;
  while (ancestor[root] >= 0) root = ancestor[root];
  for (let j = from; j !== root;) {
    const above = ancestor[j];
    ancestor[j] = root;
    j = above;
  }
  return root;
}
