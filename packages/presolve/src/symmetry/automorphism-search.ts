/**
 * Generators of a graph's automorphism group, by individualisation and refinement. A first path individualises base
 * vertices until every cell is a single vertex. Then, from the last base vertex to the first, each other vertex of its
 * cell is tried in its place: a path with the same traces leads to a candidate permutation, which is verified.
 *
 * The generators that fix the first k base vertices generate their stabiliser, if no limit was reached.
 */
import type { Budget } from "@zerogap/model";
import type { Partition } from "./colour-refinement.js";
import type { MatrixGraph } from "./matrix-graph.js";
import { Orbits, type Permutation } from "./orbits.js";

/** Dead ends allowed in the search for one generator. Refinement leaves almost none in practical models. */
const MAX_DEAD_ENDS = 200;

interface Level {
  readonly cell: number;
  readonly vertex: number;
  /** The number of splits before and after this level. */
  readonly mark: number;
  readonly splits: number;
  readonly trace: number;
}

export class AutomorphismSearch {
  /** Restricted to the columns; those that move only rows are left out. */
  readonly generators: Permutation[] = [];
  /** False if a limit was reached, so that the generators may give only a subgroup. */
  complete = true;
  private readonly graph: MatrixGraph;
  private readonly partition: Partition;
  private readonly budget: Budget;
  private readonly levels: Level[] = [];
  private readonly orbits: Orbits;
  private firstLeaf: Int32Array = new Int32Array(0);
  /** The candidate and its inverse; the identity between calls. */
  private readonly image: Int32Array;
  private readonly preimage: Int32Array;

  constructor(graph: MatrixGraph, partition: Partition, budget: Budget) {
    this.graph = graph;
    this.partition = partition;
    this.budget = budget;
    this.orbits = new Orbits(graph.vertices);
    this.image = new Int32Array(graph.vertices).map((_, vertex) => vertex);
    this.preimage = this.image.slice();
  }

  /** The base vertices that are columns, in order. */
  get base(): number[] {
    return this.levels.map(({ vertex }) => vertex).filter((vertex) => vertex < this.graph.columns);
  }

  run(): void {
    this.followFirstPath();
    // Columns come first in the order, so the levels that are left once they are all apart can only move rows.
    for (let depth = this.base.length - 1; depth >= 0 && !this.stopped(); depth--) this.completeOrbit(depth);
  }

  private followFirstPath(): void {
    const { partition } = this;
    for (let cell = 0; cell < this.graph.vertices && !this.stopped();) {
      if (partition.size(cell) === 1) {
        cell++;
        continue;
      }
      const vertex = partition.order[cell];
      const mark = partition.splits.length;
      const trace = partition.individualise(vertex);
      this.levels.push({ cell, vertex, mark, splits: partition.splits.length, trace });
    }
    this.firstLeaf = partition.order.slice();
  }

  private completeOrbit(depth: number): void {
    const { partition, orbits } = this;
    const { cell, vertex, mark } = this.levels[depth];
    partition.undo(mark);
    const size = partition.size(cell);
    const tried = [vertex];
    // The base vertices that follow stand at the back, so neighbouring blocks are exchanged first.
    for (let place = cell + size - 1; place >= cell && orbits.size(vertex) < size && !this.stopped(); place--) {
      const other = this.firstLeaf[place];
      partition.work += tried.length;
      if (tried.some((known) => orbits.representative(known) === orbits.representative(other))) continue;
      if (!this.findGenerator(depth, other)) tried.push(other);
      partition.undo(mark);
    }
  }

  /** Searches depth first for an automorphism that fixes the base before `top`, and maps its vertex to `target`. */
  private findGenerator(top: number, target: number): boolean {
    const { partition, levels } = this;
    // For each level entered: the vertex tried first, and the others, which are listed only when that has failed.
    const stack: { first: number; others?: number[] }[] = [{ first: target, others: [] }];
    let next: number | undefined = target;
    for (let deadEnds = 0; stack.length > 0 && !this.stopped();) {
      const depth = top + stack.length - 1;
      if (next !== undefined && this.matches(levels[depth], next)) {
        const atLeaf = depth === levels.length - 1;
        const worthTrying = atLeaf || (stack.length & (stack.length - 1)) === 0;
        if (worthTrying && this.tryCandidate(levels[top].mark)) return true;
        if (!atLeaf) {
          const { cell, vertex } = levels[depth + 1];
          next = partition.cellOf[vertex] === cell ? vertex : partition.order[cell];
          stack.push({ first: next });
          continue;
        }
      }
      if (next !== undefined && ++deadEnds > MAX_DEAD_ENDS) return (this.complete = false);
      const { cell, mark } = levels[depth];
      const choice = stack[stack.length - 1];
      partition.undo(mark);
      choice.others ??= [...partition.order.subarray(cell, partition.cellEnd[cell])].filter((v) => v !== choice.first);
      partition.work += partition.size(cell);
      next = choice.others.pop();
      if (next === undefined) stack.pop();
    }
    return false;
  }

  private matches({ cell, trace, splits }: Level, vertex: number): boolean {
    const { partition } = this;
    if (partition.cellOf[vertex] !== cell || partition.size(cell) === 1) return false;
    return partition.individualise(vertex) === trace && partition.splits.length === splits;
  }

  /**
   * Maps the first path's single vertices to this path's, and closes each open chain into a cycle. That often is an
   * automorphism long before the leaf: an exchange of two blocks shows as soon as one of them is singled out.
   */
  private tryCandidate(mark: number): boolean {
    const { partition, image, preimage, graph } = this;
    const moved: number[] = [];
    for (let k = mark; k < partition.splits.length; k++) {
      this.mapIfSingle(partition.splits[k], moved);
      this.mapIfSingle(partition.parents[k], moved);
    }
    for (const start of moved.filter((vertex) => preimage[vertex] === vertex)) {
      let end = start;
      while (image[end] !== end) end = image[end];
      image[end] = start;
      moved.push(end);
    }
    const verified = graph.isAutomorphism(image, moved);
    if (verified) this.record(moved);
    partition.work += 2 * (partition.splits.length - mark);
    for (const vertex of moved) {
      partition.work += 10 + 3 * graph.degree(vertex);
      image[vertex] = preimage[vertex] = vertex;
    }
    return verified;
  }

  private mapIfSingle(cell: number, moved: number[]): void {
    const from = this.firstLeaf[cell];
    const to = this.partition.order[cell];
    if (this.partition.size(cell) > 1 || this.image[from] === to) return;
    this.image[from] = to;
    this.preimage[to] = from;
    moved.push(from);
  }

  private record(vertices: readonly number[]): void {
    const moved = Int32Array.from(vertices.filter((vertex) => vertex < this.graph.columns)).sort();
    const generator = { moved, image: moved.map((column) => this.image[column]) };
    this.orbits.add(generator);
    this.generators.push(generator);
  }

  private stopped(): boolean {
    this.budget.spend(this.partition.work);
    this.partition.work = 0;
    if (this.budget.stopReason() === undefined) return false;
    this.complete = false;
    return true;
  }
}
