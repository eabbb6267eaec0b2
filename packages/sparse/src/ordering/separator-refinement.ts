/**
 * Fiduccia-Mattheyses refinement of a vertex separator. Each vertex is on side 0, on side 1 or in the separator, and no
 * edge joins the two sides. Moving a vertex from the separator to one side pulls its neighbours on the other side in;
 * its gain is its own weight less theirs. A pass moves vertices to one side only, best gain first and through losses
 * too, and then goes back to the best state that it saw.
 */
import type { WeightedGraph } from "./coarsening.js";
import { GainHeap } from "./gain-heap.js";

export const SEPARATOR = 2;

/** A pass gives up after this many moves without a new best. */
const PATIENCE = 200;
const MOST_PASSES = 10;

export class Separator {
  work = 0;
  /** Of side 0, side 1 and the separator. */
  private readonly weight = new Int32Array(3);
  private readonly heap: GainHeap;
  /** The vertices that changed place in this pass. Each does so at most twice. */
  private readonly trail: Int32Array;
  private trailLength = 0;

  constructor(
    private readonly graph: WeightedGraph,
    readonly side: Uint8Array,
  ) {
    this.heap = new GainHeap(graph.size);
    this.trail = new Int32Array(2 * graph.size);
    for (let v = 0; v < graph.size; v++) this.weight[side[v]] += graph.vertexWeight[v];
  }

  /** The separator's weight over the product of the sides' weights: lopsided cuts must be smaller to compete. */
  get cost(): number {
    const { weight } = this;
    return weight[0] === 0 || weight[1] === 0 ? Infinity : weight[SEPARATOR] / weight[0] / weight[1];
  }

  refine(): void {
    let target = this.weight[0] < this.weight[1] ? 0 : 1;
    for (let pass = 0, failures = 0; pass < MOST_PASSES && failures < 2; pass++) {
      failures = this.moveTowards(target) ? 0 : failures + 1;
      target = 1 - target;
    }
  }

  /** One pass. Returns whether the cost fell. */
  private moveTowards(target: number): boolean {
    const { heap, side, graph } = this;
    heap.count = 0;
    this.trailLength = 0;
    for (let v = 0; v < graph.size; v++) if (side[v] === SEPARATOR) heap.insert(v, this.gain(v, 1 - target));
    this.work += graph.size;
    let bestCost = this.cost;
    let bestLength = 0;
    for (let fruitless = 0; heap.count > 0 && fruitless < PATIENCE; fruitless++) {
      this.release(heap.removeTop(), target);
      if (this.cost >= bestCost) continue;
      bestCost = this.cost;
      bestLength = this.trailLength;
      fruitless = 0;
    }
    while (this.trailLength > bestLength) {
      const v = this.trail[--this.trailLength];
      this.place(v, side[v] === SEPARATOR ? 1 - target : SEPARATOR);
    }
    return bestLength > 0;
  }

  private gain(v: number, opposite: number): number {
    const { start, neighbor, vertexWeight } = this.graph;
    const { side } = this;
    let gain = vertexWeight[v];
    for (let k = start[v], end = start[v + 1]; k < end; k++) {
      if (side[neighbor[k]] === opposite) gain -= vertexWeight[neighbor[k]];
    }
    this.work += 2 * (start[v + 1] - start[v]);
    return gain;
  }

  private release(v: number, target: number): void {
    const { start, neighbor } = this.graph;
    this.place(v, target);
    this.trail[this.trailLength++] = v;
    for (let k = start[v], end = start[v + 1]; k < end; k++) {
      if (this.side[neighbor[k]] === 1 - target) this.pullIn(neighbor[k], 1 - target);
    }
    this.work += 20 + start[v + 1] - start[v];
  }

  private pullIn(v: number, opposite: number): void {
    const { start, neighbor, vertexWeight } = this.graph;
    const { side, heap } = this;
    this.place(v, SEPARATOR);
    this.trail[this.trailLength++] = v;
    for (let k = start[v], end = start[v + 1]; k < end; k++) {
      if (side[neighbor[k]] === SEPARATOR) heap.raise(neighbor[k], vertexWeight[v]);
    }
    this.work += 2 * (start[v + 1] - start[v]);
    heap.insert(v, this.gain(v, opposite));
  }

  private place(v: number, destination: number): void {
    this.weight[this.side[v]] -= this.graph.vertexWeight[v];
    this.weight[destination] += this.graph.vertexWeight[v];
    this.side[v] = destination;
  }
}
