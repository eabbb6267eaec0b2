/**
 * The network hidden in a problem. Rows with several continuous columns are nodes, equations first, as long as no column
 * gets a third end. Each node has a weight, and a column that cancels in the weighted sum of its two nodes is an arc. A
 * weighted row reads outflow - inflow = -demand.
 */
import { EPSILON } from "@zerogap/model/internal";
import type { Relaxation } from "../relaxation.js";

/** The other end of an arc that has only one, or whose coefficients do not cancel. */
export const OUTSIDE = -1;

/** Weights beyond this, or below its reciprocal, would make sums of nodes inaccurate. */
const MAX_WEIGHT = 1e4;

export class FlowNetwork {
  /** By row. Zero unless it is a node. */
  readonly weight: Float64Array;
  /** By node, weighted. Negative for a supply. */
  readonly demand: Float64Array;
  /** The nodes with a demand or a supply. */
  readonly terminals: number[] = [];
  /** By entry of the relaxation's rows, for a node's flow columns: the node at the other end. */
  readonly neighbour: Int32Array;
  /** The columns that join two nodes. */
  readonly arcs: number[] = [];
  /** For column j, at 2j and 2j + 1: its nodes, and its entries there. */
  readonly endNode: Int32Array;
  private readonly endEntry: Int32Array;

  constructor(private readonly relaxation: Relaxation) {
    const { problemRows, columns, start } = relaxation;
    this.weight = new Float64Array(problemRows);
    this.demand = new Float64Array(problemRows);
    this.neighbour = new Int32Array(start[problemRows]).fill(OUTSIDE);
    this.endNode = new Int32Array(2 * columns).fill(OUTSIDE);
    this.endEntry = new Int32Array(2 * columns);
    const nodes: number[] = [];
    for (const equations of [true, false]) {
      for (let i = 0; i < problemRows; i++) {
        if ((relaxation.limit(i, 1) === -relaxation.limit(i, -1)) === equations && this.tryNode(i)) nodes.push(i);
      }
    }
    for (const i of nodes) if (this.weight[i] === 0) this.findDemands(this.weighComponent(i));
    for (let j = 0; j < columns; j++) {
      if (this.endNode[2 * j + 1] !== OUTSIDE && this.neighbour[this.endEntry[2 * j]] !== OUTSIDE) this.arcs.push(j);
    }
  }

  private tryNode(i: number): boolean {
    const { start, index, integer } = this.relaxation;
    const { endNode, endEntry } = this;
    let flows = 0;
    for (let k = start[i], end = start[i + 1]; k < end; k++) {
      if (endNode[2 * index[k] + 1] !== OUTSIDE) return false;
      if (integer[index[k]] === 0) flows++;
    }
    if (flows < 2) return false;
    for (let k = start[i], end = start[i + 1]; k < end; k++) {
      if (integer[index[k]] === 1) continue;
      const place = 2 * index[k] + (endNode[2 * index[k]] === OUTSIDE ? 0 : 1);
      endNode[place] = i;
      endEntry[place] = k;
    }
    return true;
  }

  /** Spreads weights from a node by breadth-first search, and returns the nodes reached. */
  private weighComponent(first: number): number[] {
    const { start, index, value, rowScale } = this.relaxation;
    const { weight, endNode, endEntry } = this;
    const component = [first];
    weight[first] = 1 / rowScale[first];
    for (const i of component) {
      for (let k = start[i], end = start[i + 1]; k < end; k++) {
        const far = 2 * index[k] + (endNode[2 * index[k]] === i ? 1 : 0);
        const other = endNode[far];
        if (other === OUTSIDE) continue;
        const cancelling = (-weight[i] * value[k]) / value[endEntry[far]];
        const size = Math.abs(cancelling) * rowScale[other];
        if (weight[other] === 0 && size <= MAX_WEIGHT && size * MAX_WEIGHT >= 1) {
          weight[other] = cancelling;
          component.push(other);
        }
        if (Math.abs(weight[other] - cancelling) <= EPSILON * Math.abs(cancelling)) this.neighbour[k] = other;
      }
    }
    return component;
  }

  private findDemands(component: readonly number[]): void {
    const { relaxation } = this;
    if (component.length < 2) return;
    for (const i of component) {
      const limit = Number.isFinite(relaxation.limit(i, 1)) ? relaxation.limit(i, 1) : -relaxation.limit(i, -1);
      if (limit === 0 || !Number.isFinite(limit)) continue;
      this.demand[i] = -this.weight[i] * limit;
      this.terminals.push(i);
    }
  }
}
