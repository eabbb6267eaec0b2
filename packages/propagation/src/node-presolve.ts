/**
 * Propagation at the nodes of a tree, for as long as it pays. It runs for a period of nodes, and stays on if it pruned
 * a node or tightened an integer column often enough. While off, it is tried again for a few nodes in every period.
 */
import type { Domain } from "./domain.js";

const PERIOD = 100;
const TRIAL_NODES = 10;
/** Propagation is far cheaper than an LP solve, so helping at one node in twenty pays. */
const REQUIRED_SUCCESS_RATE = 0.05;

export class NodePresolve {
  /** Whether it runs at every node. */
  active = true;
  calls = 0;
  prunedNodes = 0;
  tightenedBounds = 0;
  private readonly domain: Domain;
  private nodesInPeriod = 0;
  private successes = 0;

  constructor(domain: Domain) {
    this.domain = domain;
  }

  /** Call once per node, after its decisions. False if the node is infeasible. */
  run(): boolean {
    if (this.active || this.nodesInPeriod >= PERIOD - TRIAL_NODES) this.propagate();
    if (++this.nodesInPeriod === PERIOD) {
      this.active = this.successes >= REQUIRED_SUCCESS_RATE * (this.active ? PERIOD : TRIAL_NODES);
      this.nodesInPeriod = this.successes = 0;
    }
    return !this.domain.infeasible;
  }

  private propagate(): void {
    const { trail, integer } = this.domain;
    const mark = trail.size;
    const pruned = !this.domain.propagate();
    let tightened = 0;
    for (let position = mark; position < trail.size; position++) tightened += integer[trail.column(position)];
    this.calls++;
    this.tightenedBounds += tightened;
    if (pruned) this.prunedNodes++;
    if (pruned || tightened > 0) this.successes++;
  }
}
