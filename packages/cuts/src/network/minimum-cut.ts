/**
 * The node set around a terminal that is least open to the nodes that can serve it. An arc counts for the smaller of its
 * opening and the share of the terminal's demand that it carries, and a set whose inward arcs count for less than 1
 * violates its cut-set inequality. Augmenting paths, found breadth first from the terminal, give the smallest such set.
 */
import type { Budget } from "@zerogap/model";
import type { Relaxation } from "../relaxation.js";
import { AT_BOUND } from "../tolerances.js";
import type { VariableBounds } from "../variable-bounds.js";
import { type FlowNetwork, OUTSIDE } from "./flow-network.js";

/** A set that is this open would give too weak a cut. */
const OPEN_ENOUGH = 0.95;

export class MinimumCut {
  /** The last set is the first `size` of these. */
  readonly nodes: Int32Array;
  size = 0;
  /** By column, for the present terminal. They hold where `stamp` is that terminal's. */
  private readonly capacity: Float64Array;
  private readonly flow: Float64Array;
  private readonly stamp: Int32Array;
  /** By node: the last search that reached it, and the node and the entry from which. */
  private readonly reached: Int32Array;
  private readonly cameFrom: Int32Array;
  private readonly cameBy: Int32Array;
  private terminals = 0;
  private searches = 0;
  private terminal = 0;
  private total = 0;

  constructor(
    private readonly network: FlowNetwork,
    private readonly relaxation: Relaxation,
    private readonly bounds: VariableBounds,
    private readonly budget: Budget,
  ) {
    const { problemRows, columns } = relaxation;
    this.nodes = new Int32Array(problemRows);
    this.reached = new Int32Array(problemRows);
    this.cameFrom = new Int32Array(problemRows);
    this.cameBy = new Int32Array(problemRows);
    this.capacity = new Float64Array(columns);
    this.flow = new Float64Array(columns);
    this.stamp = new Int32Array(columns);
  }

  begin(terminal: number): void {
    this.terminal = terminal;
    this.terminals++;
    this.total = this.size = 0;
  }

  /** Finds a set. Each further one lies beyond the last, whose border it takes for fully open. */
  nextSet(): boolean {
    if (this.size > 0) this.openBorder();
    while (this.total < OPEN_ENOUGH) if (!this.augment()) return true;
    return false;
  }

  private openBorder(): void {
    const { start, index } = this.relaxation;
    for (const i of this.nodes.subarray(0, this.size)) {
      for (let k = start[i]; k < start[i + 1]; k++) {
        const other = this.network.neighbour[k];
        if (this.isInward(i, k) && (other === OUTSIDE || this.reached[other] !== this.searches))
          this.capacity[index[k]] = 1;
      }
    }
  }

  /** Sends flow along one path. If there is none, the nodes reached are the set. */
  private augment(): boolean {
    const { nodes, reached, terminal } = this;
    const { neighbour, demand } = this.network;
    const { start } = this.relaxation;
    const search = (reached[terminal] = ++this.searches);
    nodes[0] = terminal;
    this.size = 1;
    for (let next = 0; next < this.size; next++) {
      const i = nodes[next];
      this.budget.spend(3 * (start[i + 1] - start[i]));
      for (let k = start[i], end = start[i + 1]; k < end; k++) {
        const other = neighbour[k];
        if ((other !== OUTSIDE && reached[other] === search) || this.room(i, k) <= AT_BOUND) continue;
        if (other === OUTSIDE || demand[other] * demand[terminal] < 0) return this.send(i, k);
        reached[other] = search;
        this.cameFrom[other] = i;
        this.cameBy[other] = k;
        nodes[this.size++] = other;
      }
    }
    return false;
  }

  /** The path ends with entry `last` of node `from`. */
  private send(from: number, last: number): true {
    const { cameFrom, cameBy, terminal } = this;
    let amount = Infinity;
    for (let i = from, k = last; ; k = cameBy[i], i = cameFrom[i]) {
      amount = Math.min(amount, this.room(i, k));
      if (i === terminal) break;
    }
    for (let i = from, k = last; ; k = cameBy[i], i = cameFrom[i]) {
      this.flow[this.relaxation.index[k]] += this.isInward(i, k) ? amount : -amount;
      if (i === terminal) break;
    }
    this.total += amount;
    return true;
  }

  /** Whether raising the column of entry k brings node i what the terminal needs. */
  private isInward(i: number, k: number): boolean {
    const { weight, demand } = this.network;
    return weight[i] * this.relaxation.value[k] * demand[this.terminal] < 0;
  }

  /** How much more can come to node i over entry k. */
  private room(i: number, k: number): number {
    const { index, value, point, lower } = this.relaxation;
    const j = index[k];
    if (this.stamp[j] !== this.terminals) {
      const share = Math.abs(
        (this.network.weight[i] * value[k] * (point[j] - lower[j])) / this.network.demand[this.terminal],
      );
      this.stamp[j] = this.terminals;
      this.capacity[j] = Math.min(1, share, this.bounds.opening(j));
      this.flow[j] = 0;
    }
    if (this.isInward(i, k)) return this.capacity[j] - this.flow[j];
    return lower[j] === -Infinity ? 1 : this.flow[j];
  }
}
