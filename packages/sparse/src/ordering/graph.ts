import { expectShape, isList } from "../shapes.js";

/** An undirected graph without loops: the neighbours of v are `neighbor[k]` for `start[v] <= k < start[v + 1]`. */
export interface Graph {
  readonly size: number;
  readonly start: Int32Array;
  readonly neighbor: Int32Array;
}

/** Where the entries of a symmetric matrix are, by columns. Only those on and below the diagonal are read. */
export interface SymmetricPattern {
  readonly columns: number;
  readonly start: Int32Array;
  readonly index: Int32Array;
}

/**
 * Called every few milliseconds with the work done since the last call, in units of about one nonzero visited.
 * Returning true abandons the computation.
 */
export type Interrupt = (work: number) => boolean;

export function neverInterrupt(): boolean {
  return false;
}

/** The graph with an edge for each entry below the diagonal. */
export function adjacencyGraph(pattern: SymmetricPattern): Graph {
  const isPattern = pattern?.start?.[pattern.columns] <= pattern?.index?.length;
  expectShape(isPattern, "the pattern", "{ columns, start, index }, as from matrixFromTriplets");
  const { columns, start, index } = pattern;
  for (let k = 0; k < start[columns]; k++) {
    if (index[k] >= columns)
      throw new RangeError(`the matrix must be square, but it has ${columns} columns and a row ${index[k]}`);
  }
  return graphOfPattern(pattern);
}

export function expectGraph(graph: Graph): void {
  const isGraph = graph?.start?.[graph.size] <= graph?.neighbor?.length;
  expectShape(isGraph, "the graph", "{ size, start, neighbor }, as from adjacencyGraph");
}

export function expectOptions(options: { readonly interrupt?: Interrupt }): void {
  expectShape(typeof options === "object" && options !== null && !isList(options), "the options", "an object");
  expectShape(options.interrupt === undefined || typeof options.interrupt === "function", "interrupt", "a function");
}

/** `adjacencyGraph` of a pattern that is known to be square. */
export function graphOfPattern({ columns: size, start: columnStart, index }: SymmetricPattern): Graph {
  const start = new Int32Array(size + 1);
  for (let j = 0; j < size; j++) {
    for (let k = columnStart[j], end = columnStart[j + 1]; k < end; k++) {
      if (index[k] <= j) continue;
      start[index[k] + 1]++;
      start[j + 1]++;
    }
  }
  for (let v = 0; v < size; v++) start[v + 1] += start[v];
  const next = start.slice();
  const neighbor = new Int32Array(start[size]);
  for (let j = 0; j < size; j++) {
    for (let k = columnStart[j], end = columnStart[j + 1]; k < end; k++) {
      const i = index[k];
      if (i <= j) continue;
      neighbor[next[i]++] = j;
      neighbor[next[j]++] = i;
    }
  }
  return { size, start, neighbor };
}

/** The degree above which a vertex is best eliminated last, and would only slow an ordering down. */
export function denseDegree(graph: Graph): number {
  return Math.max(16, 10 * Math.sqrt(graph.size));
}

export function inversePermutation(order: Int32Array): Int32Array {
  const position = new Int32Array(order.length);
  for (let k = 0; k < order.length; k++) position[order[k]] = k;
  return position;
}
