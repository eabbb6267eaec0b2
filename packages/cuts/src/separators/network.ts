/**
 * Cut-set inequalities. Rows with several continuous columns are taken as the nodes of a network, and a continuous
 * column that lies in two of them as an arc. From each node with a demand, a set grows along the arc that is most open,
 * as in Ortega and Wolsey's heuristics. The nodes' sum keeps only the arcs that leave the set, and is rounded.
 *
 * Unlike aggregation by distance from the bounds, this also crosses arcs that lie on their variable bounds, as all arcs
 * do in the relaxation of a fixed-charge network.
 */
import { Random } from "@zerogap/model/internal";
import { LinearForm } from "../linear-form.js";
import { AT_BOUND } from "../tolerances.js";
import type { Separator, Workspace } from "./separator.js";

/** The most nodes in a set. */
const MAX_NODES = 30;

/** A set stops growing once it has given this many cuts. */
const MAX_CUTS_PER_SET = 2;

export class NetworkSeparator implements Separator {
  private readonly sum = new LinearForm();
  private readonly random = new Random();
  /** For arc j, at 2j and 2j + 1: the nodes at its ends or -1, and its coefficients there. */
  private readonly endNode: Int32Array;
  private readonly endValue: Float64Array;
  private readonly nodes: number[] = [];
  private next = 0;

  constructor(private readonly workspace: Workspace) {
    const { relaxation } = workspace;
    this.endNode = new Int32Array(2 * relaxation.columns).fill(-1);
    this.endValue = new Float64Array(2 * relaxation.columns);
    const candidates = [];
    for (let i = 0; i < relaxation.problemRows; i++) if (relaxation.continuousCount(i) > 1) candidates.push(i);
    const isEquation = (i: number): boolean => relaxation.limit(i, 1) === -relaxation.limit(i, -1);
    for (const i of candidates) if (isEquation(i)) this.tryNode(i);
    for (const i of candidates) if (!isEquation(i)) this.tryNode(i);
  }

  separate(mayGoOn: () => boolean): void {
    const { nodes } = this;
    for (let left = nodes.length; left > 0 && mayGoOn(); left--) {
      this.growSet(nodes[this.next++ % nodes.length]);
    }
  }

  /** Makes row i a node, unless that would give an arc a third end. */
  private tryNode(i: number): void {
    const { start, index, value, integer } = this.workspace.relaxation;
    for (let k = start[i], end = start[i + 1]; k < end; k++) if (this.endNode[2 * index[k] + 1] >= 0) return;
    for (let k = start[i], end = start[i + 1]; k < end; k++) {
      if (integer[index[k]] === 1) continue;
      const place = 2 * index[k] + (this.endNode[2 * index[k]] < 0 ? 0 : 1);
      this.endNode[place] = i;
      this.endValue[place] = value[k];
    }
    this.nodes.push(i);
  }

  private growSet(first: number): void {
    const { relaxation, rounder } = this.workspace;
    const { sum } = this;
    const demand = relaxation.point[relaxation.columns + first];
    if (Math.abs(demand) <= AT_BOUND) return;
    sum.reset(relaxation);
    sum.addEquation(relaxation, first, -Math.sign(demand) / relaxation.rowScale[first]);
    for (let size = 1, cuts = 0; size < MAX_NODES && cuts < MAX_CUTS_PER_SET && this.addNeighbour(); size++) {
      sum.compact();
      if (rounder.round(sum, 1, 0)) cuts++;
    }
  }

  private addNeighbour(): boolean {
    const { relaxation, budget } = this.workspace;
    const { sum, endNode } = this;
    const { columns } = relaxation;
    let best = -1;
    let bestOpening = AT_BOUND;
    for (let p = 0; p < sum.count; p++) {
      const j = sum.index[p];
      if (j >= columns || endNode[2 * j + 1] < 0) continue;
      const far = sum.value[columns + endNode[2 * j]] === 0 ? 2 * j : 2 * j + 1;
      if (sum.value[columns + endNode[far]] !== 0) continue;
      const opening = this.opening(j) * (1 + 0.2 * this.random.next()) * (sum.value[j] < 0 ? 1 : 0.5);
      if (opening <= bestOpening) continue;
      bestOpening = opening;
      best = far;
    }
    budget.spend(2 * sum.count);
    if (best < 0) return false;
    sum.addEquation(relaxation, endNode[best], -sum.value[best >> 1] / this.endValue[best]);
    return true;
  }

  /** The value of the arc's switch. An arc without one is wide open if it carries flow. */
  private opening(j: number): number {
    const { relaxation, bounds } = this.workspace;
    const y = bounds.above.control[j];
    if (y < 0) return bounds.distance(j) > AT_BOUND ? 4 : 0;
    return bounds.above.slope[j] > 0
      ? relaxation.point[y] - relaxation.lower[y]
      : relaxation.upper[y] - relaxation.point[y];
  }
}
