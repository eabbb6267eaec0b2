/**
 * An ordered partition of a graph's vertices, refined until all vertices of a cell see the same edge colours into each
 * cell. A cell is a range of `order`, named by its first position. Nothing here depends on vertex numbers, so partitions
 * that an automorphism maps onto each other split at the same positions and have the same `trace`.
 */
import { type MatrixGraph, mix } from "./matrix-graph.js";

export class Partition {
  readonly order: Int32Array;
  readonly cellOf: Int32Array;
  /** By cell: one past its last position. */
  readonly cellEnd: Int32Array;
  /** The cells made by splitting, oldest first, and for each the cell that it left. */
  readonly splits: number[] = [];
  readonly parents: number[] = [];
  /** Edges and vertices visited, until the owner collects them. */
  work = 0;
  private trace = 0;
  private readonly graph: MatrixGraph;
  private readonly position: Int32Array;
  /** By vertex: the sum of the colours of its edges into the splitting cell. */
  private readonly key: Int32Array;
  /** By cell: how many vertices at its back have such edges. */
  private readonly touchedCount: Int32Array;
  private readonly touchedCells: number[] = [];
  private readonly queue: number[] = [];
  private readonly queued: Uint8Array;
  private readonly byKey = (first: number, second: number): number => this.key[first] - this.key[second];

  /** Starts from cells of equal `rank`, in rising order, and refines them. */
  constructor(graph: MatrixGraph, rank: Float64Array) {
    const { vertices } = graph;
    this.graph = graph;
    this.order = new Int32Array(vertices).map((_, v) => v).sort((first, second) => rank[first] - rank[second]);
    this.cellOf = new Int32Array(vertices);
    this.cellEnd = new Int32Array(vertices);
    this.position = new Int32Array(vertices);
    this.key = new Int32Array(vertices);
    this.touchedCount = new Int32Array(vertices);
    this.queued = new Uint8Array(vertices);
    for (let place = 0, cell = 0; place < vertices; place++) {
      const vertex = this.order[place];
      if (rank[vertex] !== rank[this.order[cell]]) cell = place;
      this.position[vertex] = place;
      this.cellOf[vertex] = cell;
      this.cellEnd[cell] = place + 1;
      this.enqueue(cell);
    }
    this.work = 20 * vertices;
    this.refine();
  }

  size(cell: number): number {
    return this.cellEnd[cell] - cell;
  }

  /** Gives a vertex a cell of its own, refines, and returns a hash of all the splits. */
  individualise(vertex: number): number {
    const cell = this.cellOf[vertex];
    const last = this.cellEnd[cell] - 1;
    this.trace = 0;
    this.moveTo(vertex, last);
    this.splitOff(cell, last);
    this.enqueue(last);
    this.refine();
    return this.trace;
  }

  /** Merges cells again until `mark` splits are left. Vertices stay where they are. */
  undo(mark: number): void {
    const { splits, parents, cellEnd } = this;
    for (let k = splits.length - 1; k >= mark; k--) {
      this.assign(splits[k], cellEnd[splits[k]], parents[k]);
      cellEnd[parents[k]] = cellEnd[splits[k]];
    }
    splits.length = parents.length = mark;
  }

  private refine(): void {
    const { queue, touchedCells } = this;
    for (let next = 0; next < queue.length; next++) {
      this.queued[queue[next]] = 0;
      this.touchNeighbours(queue[next]);
      if (touchedCells.length > 1) touchedCells.sort((first, second) => first - second);
      for (const cell of touchedCells) this.splitByKey(cell);
      touchedCells.length = 0;
    }
    queue.length = 0;
  }

  /** The graph is bipartite, so the splitting cell itself is never rearranged. */
  private touchNeighbours(splitter: number): void {
    const { start, neighbour, edgeColour } = this.graph;
    const { order, cellOf, cellEnd, touchedCount, position, key } = this;
    for (let place = splitter; place < cellEnd[splitter]; place++) {
      const vertex = order[place];
      for (let k = start[vertex], end = start[vertex + 1]; k < end; k++) {
        const other = neighbour[k];
        const cell = cellOf[other];
        if (cellEnd[cell] === cell + 1) continue;
        if (position[other] < cellEnd[cell] - touchedCount[cell]) {
          if (touchedCount[cell]++ === 0) this.touchedCells.push(cell);
          this.moveTo(other, cellEnd[cell] - touchedCount[cell]);
          key[other] = 0;
        }
        key[other] += edgeColour[k];
      }
      this.work += 4 + 2 * (start[vertex + 1] - start[vertex]);
    }
  }

  private splitByKey(cell: number): void {
    const { order, key, splits } = this;
    const end = this.cellEnd[cell];
    const firstTouched = end - this.touchedCount[cell];
    const mark = splits.length;
    this.touchedCount[cell] = 0;
    this.sortByKey(firstTouched, end);
    for (let place = end - 1; place >= firstTouched && place > cell; place--) {
      if (place > firstTouched && key[order[place]] === key[order[place - 1]]) continue;
      this.splitOff(cell, place);
      this.trace = mix(mix(this.trace, place), key[order[place]]);
    }
    // A cell that has had its turn tells nothing new through its largest part (Hopcroft).
    let skipped = cell;
    if (this.queued[cell] === 0) {
      for (let k = mark; k < splits.length; k++) if (this.size(splits[k]) > this.size(skipped)) skipped = splits[k];
    }
    if (skipped !== cell) this.enqueue(cell);
    for (let k = mark; k < splits.length; k++) if (splits[k] !== skipped) this.enqueue(splits[k]);
  }

  private sortByKey(from: number, to: number): void {
    const { order, key } = this;
    let place = from + 1;
    while (place < to && key[order[place - 1]] <= key[order[place]]) place++;
    this.work += 4 + to - from;
    if (place >= to) return;
    order.subarray(from, to).sort(this.byKey);
    for (place = from; place < to; place++) this.position[order[place]] = place;
    this.work += 20 * (to - from);
  }

  /** Makes the back of a cell, from `place` on, a new cell. */
  private splitOff(cell: number, place: number): void {
    this.cellEnd[place] = this.cellEnd[cell];
    this.cellEnd[cell] = place;
    this.assign(place, this.cellEnd[place], place);
    this.splits.push(place);
    this.parents.push(cell);
  }

  private assign(from: number, to: number, cell: number): void {
    for (let place = from; place < to; place++) this.cellOf[this.order[place]] = cell;
    this.work += 2 + to - from;
  }

  private moveTo(vertex: number, place: number): void {
    const { order, position } = this;
    const displaced = order[place];
    order[position[vertex]] = displaced;
    position[displaced] = position[vertex];
    order[place] = vertex;
    position[vertex] = place;
  }

  private enqueue(cell: number): void {
    if (this.queued[cell] === 0) this.queue.push(cell);
    this.queued[cell] = 1;
  }
}
