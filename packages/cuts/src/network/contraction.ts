/**
 * Node sets from contracting a network's arcs by falling opening, as in Kruskal's algorithm. A set is reported just
 * before an arc that is only partly open joins it to another, since then no arc across its border is fully open.
 */
import type { Budget } from "@zerogap/model";
import type { Relaxation } from "../relaxation.js";
import { sortByKey } from "../sort-by-key.js";
import { AT_BOUND } from "../tolerances.js";
import type { VariableBounds } from "../variable-bounds.js";
import { type FlowNetwork, OUTSIDE } from "./flow-network.js";

/** Larger sets give long cuts, and summing each of them would take quadratic time. */
const MAX_SIZE = 100;

export class Contraction {
  /** By node: the next in its set, in a ring. */
  readonly successor: Int32Array;
  private readonly leader: Int32Array;
  /** By leader. */
  private readonly size: Int32Array;
  private readonly order: Int32Array;
  /** By column: minus its opening. */
  private readonly key: Float64Array;
  private count = 0;
  /** Twice the place in `order`, plus the end of that arc to report next. */
  private step = 0;

  constructor(
    private readonly network: FlowNetwork,
    { problemRows, columns }: Relaxation,
    private readonly bounds: VariableBounds,
    private readonly budget: Budget,
  ) {
    this.successor = new Int32Array(problemRows);
    this.leader = new Int32Array(problemRows);
    this.size = new Int32Array(problemRows);
    this.order = new Int32Array(network.arcs.length);
    this.key = new Float64Array(columns);
  }

  begin(): void {
    for (let i = 0; i < this.leader.length; i++) this.successor[i] = this.leader[i] = i;
    this.size.fill(1);
    this.count = this.step = 0;
    for (const j of this.network.arcs) {
      this.key[j] = -this.bounds.opening(j);
      if (this.key[j] < -AT_BOUND) this.order[this.count++] = j;
    }
    sortByKey(this.order, this.count, this.key);
    this.budget.spend(this.leader.length + this.order.length + 10 * this.count);
  }

  /** A node of the next set, or OUTSIDE when there are no more. */
  nextSet(): number {
    const { leader, size } = this;
    const { endNode } = this.network;
    while (this.step < 2 * this.count) {
      if (this.step > 0 && (this.step & 1) === 0) this.contract(this.order[(this.step >> 1) - 1]);
      const j = this.order[this.step >> 1];
      const end = 2 * j + (this.step++ & 1);
      const set = leader[endNode[end]];
      if (this.key[j] > AT_BOUND - 1 && set !== leader[endNode[end ^ 1]] && size[set] > 1 && size[set] <= MAX_SIZE)
        return set;
    }
    return OUTSIDE;
  }

  /** The smaller set takes the leader of the larger, and their rings are spliced. */
  private contract(j: number): void {
    const { leader, size, successor } = this;
    const first = leader[this.network.endNode[2 * j]];
    const second = leader[this.network.endNode[2 * j + 1]];
    if (first === second) return;
    const larger = size[first] >= size[second] ? first : second;
    const smaller = first + second - larger;
    for (let node = smaller; leader[node] !== larger; node = successor[node]) leader[node] = larger;
    size[larger] += size[smaller];
    const afterLarger = successor[larger];
    successor[larger] = successor[smaller];
    successor[smaller] = afterLarger;
  }
}
