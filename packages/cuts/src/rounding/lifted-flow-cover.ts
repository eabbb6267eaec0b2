/**
 * Lifted simple generalised flow covers (Padberg, Van Roy and Wolsey; Gu, Nemhauser and Savelsbergh). A cover is a set C
 * of inflows and D of outflows whose capacities u, when full, exceed the demand by e > 0. With y for "open" and lift from
 * `CoverLifting`, over C and the outflows that take the term e y below,
 *
 *     sum over C of (flow + max(0, u - e) (1 - y)) + sum over any other inflows of (flow - (u - lift(u)) y)
 *       <= demand + s + sum over D of (u - lift(u) (1 - y)) + sum over the other outflows of (e y, or flow).
 */
import type { Budget } from "@zerogap/model";
import { growIntegers, growReals } from "@zerogap/sparse/internal";
import type { CutBuilder } from "../cut-builder.js";
import type { LinearForm } from "../linear-form.js";
import type { Relaxation } from "../relaxation.js";
import { sortByKey } from "../sort-by-key.js";
import { AT_BOUND } from "../tolerances.js";
import type { VariableBounds } from "../variable-bounds.js";
import { CoverLifting } from "./cover-lifting.js";
import { SingleNodeFlow } from "./single-node-flow.js";

/** An excess below this share of the largest capacity is known to too few digits to be used as a coefficient. */
const MIN_EXCESS = 1e-7;

/** Relative to the excess. */
const MIN_VIOLATION = 1e-3;

export class LiftedFlowCover {
  private readonly node: SingleNodeFlow;
  private readonly lifting = new CoverLifting();
  private order: Int32Array = new Int32Array(0);
  private key: Float64Array = new Float64Array(0);
  /** By arc: 1 for an inflow in C, and for an outflow that is not in D. These are what raise the excess. */
  private isMember: Int32Array = new Int32Array(0);
  /** By arc: the cut's coefficients of its flow and of its literal. */
  private onFlow: Float64Array = new Float64Array(0);
  private onOpen: Float64Array = new Float64Array(0);
  private excess = 0;
  private rightSide = 0;

  constructor(
    relaxation: Relaxation,
    bounds: VariableBounds,
    private readonly builder: CutBuilder,
    private readonly budget: Budget,
  ) {
    this.node = new SingleNodeFlow(relaxation, bounds);
  }

  /** Separates a flow cover from sign * form <= 0. Returns whether a cut was made. */
  separate(form: LinearForm, sign: number): boolean {
    return this.load(form, sign) && this.findCover() && this.writeCut(true);
  }

  /**
   * Like `separate`, with C and D empty: what the node needs must come over its arcs, sum of min(flow, e y) >= e. The arcs
   * that lead away are lifted in only if they must be: with large capacities, a sliver of one would satisfy the cut.
   */
  separateCutSet(form: LinearForm, sign: number): boolean {
    if (!this.load(form, sign)) return false;
    const { arcs, direction, demand } = this.node;
    for (let k = 0; k < arcs; k++) this.isMember[k] = direction[k] < 0 ? 1 : 0;
    this.excess = -demand;
    return this.excess > this.leastExcess() && (this.writeCut(false) || this.writeCut(true));
  }

  private load(form: LinearForm, sign: number): boolean {
    const { node } = this;
    this.budget.spend(16 * form.count);
    if (!node.load(form, sign) || !node.hasFraction) return false;
    this.order = growIntegers(this.order, node.arcs);
    this.isMember = growIntegers(this.isMember, node.arcs);
    this.key = growReals(this.key, node.arcs);
    this.onFlow = growReals(this.onFlow, node.arcs);
    this.onOpen = growReals(this.onOpen, node.arcs);
    return true;
  }

  private leastExcess(): number {
    const { arcs, capacity, demand } = this.node;
    let largest = Math.abs(demand);
    for (let k = 0; k < arcs; k++) largest = Math.max(largest, capacity[k]);
    return MIN_EXCESS * largest;
  }

  private writeCut(liftsInflows: boolean): boolean {
    const { node, builder } = this;
    if (!this.prepareLifting() || this.liftArcs(liftsInflows) < MIN_VIOLATION * this.excess) return false;
    builder.begin().addConstant(-this.rightSide);
    node.writeSurplus(builder);
    for (let k = 0; k < node.arcs; k++) {
      if (this.onFlow[k] !== 0) node.writeFlow(k, this.onFlow[k], builder);
      if (this.onOpen[k] !== 0) builder.addLiteral(node.literal[k], this.onOpen[k]);
    }
    return builder.finish();
  }

  /** Greedy for the knapsack in which an inflow costs 1 - y and an outflow y. Arcs that cost nothing are all taken. */
  private findCover(): boolean {
    const { arcs, direction, capacity, open, demand } = this.node;
    const { order, key, isMember } = this;
    let excess = -demand;
    let candidates = 0;
    for (let k = 0; k < arcs; k++) {
      const cost = direction[k] > 0 ? 1 - open[k] : open[k];
      isMember[k] = cost <= AT_BOUND ? 1 : 0;
      excess += capacity[k] * (direction[k] > 0 ? isMember[k] : isMember[k] - 1);
      if (cost <= AT_BOUND || cost >= 1 - AT_BOUND) continue;
      key[k] = cost / capacity[k];
      order[candidates++] = k;
    }
    sortByKey(order, candidates, key);
    const needed = this.leastExcess();
    let taken = 0;
    for (; taken < candidates && excess <= needed; taken++) {
      isMember[order[taken]] = 1;
      excess += capacity[order[taken]];
    }
    for (let p = taken - 2; p >= 0; p--) {
      if (excess - capacity[order[p]] <= needed) continue;
      isMember[order[p]] = 0;
      excess -= capacity[order[p]];
    }
    this.excess = excess;
    return excess > needed;
  }

  private prepareLifting(): boolean {
    const { arcs, direction, capacity } = this.node;
    this.lifting.begin(this.excess);
    for (let k = 0; k < arcs; k++) {
      if (this.isMember[k] === 1 && (direction[k] > 0 || this.prefersLiteral(k))) this.lifting.addMember(capacity[k]);
    }
    this.lifting.end();
    return this.lifting.isDefined;
  }

  /** Whether an outflow outside D is better bounded by e y than by its flow. */
  private prefersLiteral(k: number): boolean {
    const { capacity, open, flow } = this.node;
    return capacity[k] > this.excess && this.excess * open[k] <= flow[k] + AT_BOUND;
  }

  /** Sets the cut's coefficients, and returns its violation. */
  private liftArcs(liftsInflows: boolean): number {
    const { arcs, direction, capacity, open, flow, demand, surplus } = this.node;
    const { onFlow, onOpen, isMember, excess, lifting } = this;
    let rightSide = demand;
    let activity = -surplus;
    for (let k = 0; k < arcs; k++) {
      onFlow[k] = onOpen[k] = 0;
      if (isMember[k] === 1 && direction[k] > 0) {
        onFlow[k] = 1;
        onOpen[k] = -Math.max(0, capacity[k] - excess);
        rightSide += onOpen[k];
      } else if (isMember[k] === 1) {
        if (this.prefersLiteral(k)) onOpen[k] = -excess;
        else onFlow[k] = -1;
      } else if (direction[k] < 0) {
        onOpen[k] = -lifting.lift(capacity[k]);
        rightSide += capacity[k] + onOpen[k];
      } else {
        const lifted = liftsInflows ? lifting.lift(capacity[k]) : 0;
        if (lifted === 0 || flow[k] < (capacity[k] - lifted) * open[k] + 1e-6) continue;
        onFlow[k] = 1;
        onOpen[k] = lifted - capacity[k];
      }
      activity += onFlow[k] * flow[k] + onOpen[k] * open[k];
    }
    this.rightSide = rightSide;
    return activity - rightSide;
  }
}
