/**
 * Subtour elimination and rounded capacity cuts on an ordering graph. Within a set S of nodes the arcs taken form no
 * cycle, and at most one leaves each node. If they form paths, S needs k = ceil(demand(S) / capacity) of them. So
 *
 *     x(arcs within S) <= |S| - k,    k >= 1.
 *
 * For k = 1 the most violated set with a given node is a minimum cut from it to a sink, which gets what leaves each node
 * for no other. Further sets are grown greedily from each node.
 */
import { type Arc, findOrderingGraph, type OrderingGraph } from "../network/ordering-graph.js";
import { AT_BOUND } from "../tolerances.js";
import type { Separator, Workspace } from "./separator.js";

const MIN_VIOLATION = 0.02;
/** The share of a path by which the demand must exceed whole paths, so that no tolerance can make up for it. */
const LEAST_OVERLOAD = 1e-3;

export class SubtourSeparator implements Separator {
  private readonly graph: OrderingGraph;
  /** By node: its arcs with a positive value, in either direction. */
  private support: Arc[][] = [];
  private readonly seen = new Set<string>();

  constructor(private readonly workspace: Workspace) {
    const { relaxation, budget } = workspace;
    this.graph = findOrderingGraph(relaxation);
    budget.spend(2 * relaxation.problemRows);
  }

  get suitsEveryNode(): boolean {
    return this.graph.nodes.length > 1;
  }

  separate(mayGoOn: () => boolean): void {
    const { nodes, capacity } = this.graph;
    const { relaxation, builder, budget } = this.workspace;
    const isUsed = ({ column }: Arc): boolean => relaxation.point[column] > AT_BOUND;
    this.support = nodes.map(({ leaving, entering }) => [...leaving.filter(isUsed), ...entering.filter(isUsed)]);
    budget.spend(nodes.reduce((sum, { leaving }) => sum + 4 * leaving.length, 0));
    this.seen.clear();
    // These are as long as the graph is dense, and worth it.
    builder.maxLength = Infinity;
    const isCovered = new Uint8Array(nodes.length);
    for (let first = 0; first < nodes.length && mayGoOn(); first++) {
      const set = isCovered[first] ? [] : this.minimumCut(first);
      for (const node of set) isCovered[node] = 1;
      this.tryCut(set);
    }
    if (this.pathsFor(nodes.reduce((sum, { demand }) => sum + demand, 0)) === 1 || capacity === Infinity) return;
    for (let first = 0; first < nodes.length && mayGoOn(); first++) this.tryCut(this.grownSet(first));
  }

  private pathsFor(demand: number): number {
    return Math.max(1, Math.ceil(demand / this.graph.capacity - LEAST_OVERLOAD) || 1);
  }

  /** The source's side of a cut of less than 1, or no nodes. Augmenting paths are found breadth first. */
  private minimumCut(source: number): number[] {
    const { support } = this;
    const { relaxation, budget } = this.workspace;
    const flow = new Map<Arc, number>();
    const room = (arc: Arc, at: number): number =>
      arc.from === at ? relaxation.point[arc.column] - (flow.get(arc) ?? 0) : (flow.get(arc) ?? 0);
    const toSink = support.map((arcs, at) =>
      arcs.reduce((left, arc) => left - (arc.from === at ? room(arc, at) : 0), 1),
    );
    for (let total = 0; total < 1 - MIN_VIOLATION;) {
      const cameBy = new Map<number, Arc | undefined>([[source, undefined]]);
      let end = -1;
      for (const at of cameBy.keys()) {
        if (toSink[at] > AT_BOUND && (end = at) >= 0) break;
        for (const arc of support[at]) {
          const other = arc.from + arc.to - at;
          if (!cameBy.has(other) && room(arc, at) > AT_BOUND) cameBy.set(other, arc);
        }
      }
      budget.spend(10 * support.length + 40 * cameBy.size);
      if (end < 0) return [...cameBy.keys()];
      const path: [arc: Arc, at: number][] = [];
      for (let at = end, arc = cameBy.get(at); arc; arc = cameBy.get(at))
        path.push([arc, (at = arc.from + arc.to - at)]);
      const amount = path.reduce((least, [arc, at]) => Math.min(least, room(arc, at)), toSink[end]);
      for (const [arc, at] of path) flow.set(arc, (flow.get(arc) ?? 0) + (arc.from === at ? amount : -amount));
      toSink[end] -= amount;
      total += amount;
    }
    return [];
  }

  /** Adds the node most strongly tied to the set, again and again. Returns the most violated set on the way, if any. */
  private grownSet(first: number): number[] {
    const { nodes } = this.graph;
    const { relaxation, budget } = this.workspace;
    const tie = new Float64Array(nodes.length);
    const order: number[] = [];
    let [inside, demand, best, bestSize] = [0, 0, MIN_VIOLATION, 0];
    for (let next = first; order.length < nodes.length;) {
      order.push(next);
      inside += tie[next];
      demand += nodes[next].demand;
      tie[next] = -Infinity;
      const violation = inside - order.length + this.pathsFor(demand);
      if (violation > best) [best, bestSize] = [violation, order.length];
      for (const { column, from, to } of this.support[next]) tie[from + to - next] += relaxation.point[column];
      for (let node = 0; node < nodes.length; node++) {
        if (tie[node] > tie[next] || (tie[node] === tie[next] && nodes[node].demand > nodes[next].demand)) next = node;
      }
    }
    budget.spend(2 * nodes.length ** 2);
    return order.slice(0, bestSize);
  }

  /** For a large set, subtracting its degree equations leaves the shorter row: at least k arcs leave it. */
  private tryCut(set: number[]): void {
    const key = set.sort((a, b) => a - b).join();
    if (set.length < 2 || this.seen.has(key)) return;
    this.seen.add(key);
    const { relaxation, builder } = this.workspace;
    const members = set.map((node) => this.graph.nodes[node]);
    const isInside = new Set(set);
    const form = builder.begin();
    form.addConstant(this.pathsFor(members.reduce((sum, { demand }) => sum + demand, 0)) - set.length);
    for (const { leaving, degreeRow } of members) {
      const within = leaving.filter(({ to }) => isInside.has(to));
      for (const { column } of within) form.add(column, 1);
      if (relaxation.limit(degreeRow, -1) !== -1 || 2 * within.length <= relaxation.rowLength(degreeRow)) continue;
      form.addRow(relaxation, degreeRow, -1);
      form.addConstant(1);
    }
    builder.finish();
  }
}
