/**
 * Cut-set inequalities. The sum of a set of a network's nodes keeps only the arcs that cross the set's border, and those
 * must be open far enough for its demand. Sets come from minimum cuts, from contracting the open arcs, and from growing
 * each terminal along the arc that is most open, as in Ortega and Wolsey's heuristics.
 *
 * Unlike aggregation by distance from the bounds, this also crosses arcs that lie on their variable bounds, as all arcs
 * do in the relaxation of a fixed-charge network.
 */
import { Random } from "@zerogap/model/internal";
import { LinearForm } from "../linear-form.js";
import { Contraction } from "../network/contraction.js";
import { FlowNetwork, OUTSIDE } from "../network/flow-network.js";
import { MinimumCut } from "../network/minimum-cut.js";
import { LiftedFlowCover } from "../rounding/lifted-flow-cover.js";
import { AT_BOUND } from "../tolerances.js";
import { RowSets } from "./row-sets.js";
import type { Separator, Workspace } from "./separator.js";

/** The most nodes in a grown set. */
const MAX_NODES = 30;

/** A set stops growing once it has given this many cuts. */
const MAX_GROWN_CUTS = 2;

/** Sets found around one terminal in a round. */
const MAX_NESTED_SETS = 4;

/** Random variation of an arc's opening, so that later rounds grow other sets. */
const NOISE = 0.2;

export class NetworkSeparator implements Separator {
  private readonly network: FlowNetwork;
  private readonly contraction: Contraction;
  private readonly minimumCut: MinimumCut;
  private readonly flowCover: LiftedFlowCover;
  private readonly sum = new LinearForm();
  private readonly random = new Random();
  private readonly rounded = new RowSets();
  private readonly grown = new Int32Array(MAX_NODES);
  private next = 0;
  private nextToCutOff = 0;

  constructor(private readonly workspace: Workspace) {
    const { relaxation, bounds, builder, budget } = workspace;
    this.network = new FlowNetwork(relaxation);
    this.contraction = new Contraction(this.network, relaxation, bounds, budget);
    this.minimumCut = new MinimumCut(this.network, relaxation, bounds, budget);
    this.flowCover = new LiftedFlowCover(relaxation, bounds, builder, budget);
  }

  separate(mayGoOn: () => boolean): void {
    const { terminals } = this.network;
    this.rounded.clear();
    for (let left = terminals.length; left > 0 && mayGoOn(); left--) {
      this.cutOff(terminals[this.nextToCutOff++ % terminals.length]);
    }
    if (terminals.length > 0) this.contractArcs(mayGoOn);
    for (let left = terminals.length; left > 0 && mayGoOn(); left--) {
      this.growSet(terminals[this.next++ % terminals.length]);
    }
  }

  private cutOff(terminal: number): void {
    const { minimumCut } = this;
    minimumCut.begin(terminal);
    for (let sets = 0; sets < MAX_NESTED_SETS && minimumCut.nextSet(); sets++) {
      this.beginSet(terminal);
      for (let k = 1; k < minimumCut.size; k++) this.addNode(minimumCut.nodes[k]);
      this.separateCutSet(Math.sign(this.network.demand[terminal]));
    }
  }

  private separateCutSet(sign: number): void {
    if (!this.rounded.claim()) return;
    this.sum.compact();
    if (!this.flowCover.separateCutSet(this.sum, sign)) this.workspace.rounder.round(this.sum, sign, 0);
  }

  private growSet(terminal: number): void {
    const { demand } = this.network;
    let netDemand = demand[terminal];
    this.beginSet(terminal);
    this.grown[0] = terminal;
    for (let size = 1, cuts = 0; size < MAX_NODES && cuts < MAX_GROWN_CUTS; size++) {
      const node = this.bestNeighbour(size);
      if (node === OUTSIDE) return;
      this.grown[size] = node;
      this.addNode(node);
      netDemand += demand[node];
      if (!this.rounded.claim()) return;
      this.sum.compact();
      if (this.workspace.rounder.round(this.sum, netDemand < 0 ? -1 : 1, 0)) cuts++;
    }
  }

  private contractArcs(mayGoOn: () => boolean): void {
    const { contraction } = this;
    contraction.begin();
    for (let first = contraction.nextSet(); first !== OUTSIDE && mayGoOn(); first = contraction.nextSet()) {
      let netDemand = this.network.demand[first];
      this.beginSet(first);
      for (let node = contraction.successor[first]; node !== first; node = contraction.successor[node]) {
        this.addNode(node);
        netDemand += this.network.demand[node];
      }
      if (netDemand !== 0) this.separateCutSet(Math.sign(netDemand));
    }
  }

  private beginSet(node: number): void {
    this.sum.reset(this.workspace.relaxation);
    this.rounded.begin();
    this.addNode(node);
  }

  private addNode(node: number): void {
    const { relaxation, budget } = this.workspace;
    this.sum.addEquation(relaxation, node, this.network.weight[node]);
    this.rounded.extend(node);
    budget.spend(2 * relaxation.rowLength(node));
  }

  /** The node beyond the most open arc of the grown set. */
  private bestNeighbour(size: number): number {
    const { relaxation, bounds, budget } = this.workspace;
    const { columns, start, index } = relaxation;
    let best = OUTSIDE;
    let bestOpening = AT_BOUND;
    for (let p = 0; p < size; p++) {
      const i = this.grown[p];
      budget.spend(start[i + 1] - start[i]);
      for (let k = start[i], end = start[i + 1]; k < end; k++) {
        const other = this.network.neighbour[k];
        if (other === OUTSIDE || this.sum.value[columns + other] !== 0) continue;
        const opening = bounds.opening(index[k]);
        if (opening * (1 + NOISE) <= bestOpening) continue;
        const varied = opening * (1 + NOISE * this.random.next());
        if (varied <= bestOpening) continue;
        bestOpening = varied;
        best = other;
      }
    }
    return best;
  }
}
