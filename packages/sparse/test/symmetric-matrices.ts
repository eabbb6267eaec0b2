import fc from "fast-check";
import { matrixFromTriplets, type SparseMatrix, type Triplet } from "@zerogap/sparse";

export type Edge = readonly [number, number];

export interface TestGraph {
  readonly size: number;
  readonly edges: readonly Edge[];
}

/** A few cliques and some stray edges, which give supernodes of every shape. */
export function graphs(largest: number): fc.Arbitrary<TestGraph> {
  return fc.integer({ min: 1, max: largest }).chain((size) => {
    const vertex = fc.integer({ min: 0, max: size - 1 });
    const cliques = fc.array(fc.array(vertex, { maxLength: 12 }), { maxLength: size >> 1, size: "max" });
    const stray = fc.array(fc.tuple(vertex, vertex), { maxLength: size, size: "max" });
    return fc
      .tuple(cliques, stray)
      .map(([members, edges]) => ({ size, edges: [...members.flatMap(clique), ...edges] }));
  });
}

export function clique(members: readonly number[]): Edge[] {
  return members.flatMap((v, k) => members.slice(k + 1).map((w): Edge => [v, w]));
}

export function cube(side: number): TestGraph {
  const size = side ** 3;
  const edges: Edge[] = [];
  for (let v = 0; v < size; v++) {
    for (const step of [1, side, side * side]) if (Math.floor(v / step) % side < side - 1) edges.push([v, v + step]);
  }
  return { size, edges };
}

/** Both triangles of a diagonally dominant matrix on the graph, with a negative diagonal where `isNegative` says. */
export function dominantMatrix({ size, edges }: TestGraph, isNegative = (v: number): boolean => v < 0): SparseMatrix {
  const diagonal = new Float64Array(size).fill(1);
  const triplets: Triplet[] = [];
  for (const [v, w] of edges) {
    if (v === w) continue;
    const entry = 1.25 + Math.sin(3 * v + 7 * w);
    triplets.push([v, w, entry], [w, v, entry]);
    diagonal[v] += entry;
    diagonal[w] += entry;
  }
  diagonal.forEach((entry, v) => triplets.push([v, v, isNegative(v) ? -entry : entry]));
  return matrixFromTriplets(size, size, triplets);
}

/** The length of each column of L, by playing the elimination game on sets. */
export function columnCountsByElimination({ size, edges }: TestGraph, order: Int32Array): number[] {
  const neighbors = Array.from({ length: size }, () => new Set<number>());
  const join = ([v, w]: Edge): void => {
    if (v === w) return;
    neighbors[v].add(w);
    neighbors[w].add(v);
  };
  edges.forEach(join);
  return Array.from(order, (v) => {
    for (const w of neighbors[v]) neighbors[w].delete(v);
    clique([...neighbors[v]]).forEach(join);
    return neighbors[v].size + 1;
  });
}

export function defined<T>(value: T | undefined): T {
  if (value === undefined) throw new Error("expected a value");
  return value;
}
