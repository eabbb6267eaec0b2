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
export function adjacencyGraph({ columns: size, start: columnStart, index }: SymmetricPattern): Graph {
  const start = new Int32Array(size + 1);
  for (let j = 0; j < size; j++) {
    for (let k = columnStart[j], end = columnStart[j + 1]; k < end; k++) {
      if (index[k] <= j) continue;
      if (index[k] >= size)
        throw new RangeError(`the matrix must be square, but column ${j} of ${size} has row ${index[k]}`);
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
