/**
 * Branch-and-bound. The search plunges: it goes on with a child, or the sibling of a pruned child, whose LP starts from
 * factors that are still at hand, for as long as the bound stays promising. Then it jumps to the open node with the
 * best estimate or the best bound.
 */
import type { OrbitalFixing } from "@zerogap/presolve/internal";
import { Side } from "@zerogap/propagation";
import { loadBasis, storeBasis } from "../lp/stored-basis.js";
import { wantsRestart } from "../root.js";
import type { Search } from "../search.js";
import { NodePath } from "./node-path.js";
import { NodeQueue } from "./node-queue.js";
import { type NodeOutcome, NodeSolver } from "./node-solver.js";
import { Node } from "./node.js";

export type TreeOutcome = "closed" | "restart" | "stopped";

/** A plunge goes on while the bound is within this share of the way from the best bound to the cutoff. */
const PLUNGE_SHARE = 0.5;
/** A plunge ends after this many nodes, plus one per integer column, as one over unbounded integers might never. */
const LONGEST_PLUNGE = 50;
/** One jump in this many goes to the best estimate once there is an incumbent, and to the best bound before. */
const JUMP_CYCLE = 4;
/** The tree is given up for a restart only while it has taken at most this many times the work before it. */
const RESTART_WORK_FACTOR = 10;
/** With this many statuses stored for open nodes, at 5 bytes each and then at 1, new nodes go without weights or basis. */
const MOST_STATUSES_WITH_WEIGHTS = 4e7;
const MOST_STATUSES = 4e8;
/** The review comes after this much work and this many times the work before the tree. */
const REVIEW_WORK = 2e8;
const REVIEW_FACTOR = 3;
/** A search is hard if it has closed less than the first share of the root's gap, or has more than the second left open. */
const HARD_GAP_CLOSED = 0.25;
const HARD_OPEN_SHARE = 0.6;
const WORK_BETWEEN_REPORTS = 5e6;

export class Tree {
  private readonly queue = new NodeQueue();
  private readonly path: NodePath;
  private readonly solver: NodeSolver;
  private readonly rootWork: number;
  private readonly rootBound: number;
  private readonly rootValues: Float64Array;
  /** The queued child of the last branching, and the LP's count of saves if it still holds their parent's solution. */
  private sibling: Node | undefined = undefined;
  private siblingSave = -1;
  private jumps = 0;
  private plungeLength = 0;
  private reviewed = false;
  private prunedTo = Infinity;
  private seenGlobalChanges = 0;
  private nextReport = 0;

  constructor(
    private readonly search: Search,
    orbital: OrbitalFixing | undefined,
  ) {
    this.path = new NodePath(search);
    this.solver = new NodeSolver(search, orbital);
    this.rootWork = search.session.work;
    this.rootBound = search.lp.objective;
    this.rootValues = search.lp.values().slice();
  }

  explore(): TreeOutcome {
    const { search, queue } = this;
    const { session, domain } = search;
    let node: Node | undefined = new Node(undefined, 0, 0, 0, 0, -Infinity, -Infinity);
    let jumped = true;
    while (node && !domain.globallyInfeasible) {
      this.reportProgress(node);
      if (session.stopReason()) return "stopped";
      if (session.quickUntil > 0 && session.work > session.quickUntil) return "restart";
      if (jumped && node.depth > 0 && this.shouldRestart()) return "restart";
      const outcome = this.visit(node, jumped);
      if (outcome === "stopped") return "stopped";
      node = outcome === "branch" ? this.branch(node) : undefined;
      this.followCutoff();
      node = this.plunge(node);
      jumped = node === undefined;
      this.plungeLength = jumped ? 0 : this.plungeLength + 1;
      if (jumped && queue.size > 0) node = this.jump();
    }
    session.openNodes = 0;
    return "closed";
  }

  private visit(node: Node, jumped: boolean): NodeOutcome {
    const { search } = this;
    const { basis } = node;
    node.basis = undefined;
    if (node.lowerBound > search.domain.cutoff) return "pruned";
    search.session.nodes++;
    search.session.budget.spend(500);
    if (!this.path.enter(node)) return "pruned";
    if (basis) {
      search.lp.followDomain();
      loadBasis(search.lp, basis);
    }
    const heldSolution = search.holdsKnownSolution();
    const outcome = this.solver.solve(node, jumped);
    if (heldSolution) search.expectKnownSolutionKept(outcome === "pruned");
    return outcome;
  }

  /** Queues one child and returns the other. */
  private branch(node: Node): Node {
    const { search, queue } = this;
    const { lp } = search;
    const { column, value } = this.solver.branching;
    const estimate = this.estimate(node);
    const down = this.child(node, Side.upper, estimate);
    const up = this.child(node, Side.lower, estimate);
    const preferUp = this.prefersUp(column, value);
    const waiting = preferUp ? down : up;
    this.path.extend(node);
    const statuses = queue.size * lp.tableau.variables;
    if (statuses < MOST_STATUSES) waiting.basis = storeBasis(lp, statuses < MOST_STATUSES_WITH_WEIGHTS);
    queue.add(waiting);
    lp.save();
    this.sibling = waiting;
    this.siblingSave = lp.saves;
    return preferUp ? up : down;
  }

  /** The node's objective plus the cheaper rounding of each fractional column other than the one branched on. */
  private estimate(node: Node): number {
    const { fractional, pseudocosts } = this.search;
    let estimate = node.lowerBound;
    for (let k = 0; k < fractional.count; k++) {
      const j = fractional.column[k];
      if (j === this.solver.branching.column) continue;
      const down = fractional.value[j] - Math.floor(fractional.value[j]);
      estimate += Math.min(down * pseudocosts.unitGain(2 * j), (1 - down) * pseudocosts.unitGain(2 * j + 1));
    }
    return estimate;
  }

  private child(parent: Node, side: Side, estimate: number): Node {
    const { lp, pseudocosts } = this.search;
    const { column, value, childBound } = this.solver.branching;
    const bound = 2 * column + side;
    const target = side === Side.upper ? Math.floor(value) : Math.ceil(value);
    const distance = this.solver.informative ? Math.abs(target - value) : 0;
    const lowerBound = Math.max(parent.lowerBound, childBound[side]);
    const own = Math.max(lowerBound, estimate + distance * pseudocosts.unitGain(bound));
    return new Node(parent, bound, target, distance, lp.objective, lowerBound, own);
  }

  /** Follows the way that the column has moved since the root, and otherwise the side that implies more. */
  private prefersUp(column: number, value: number): boolean {
    const { inferenceCount, decisionCount } = this.search.domain;
    const drift = value - this.rootValues[column];
    const down = inferenceCount[2 * column] / (1 + decisionCount[2 * column]);
    const up = inferenceCount[2 * column + 1] / (1 + decisionCount[2 * column + 1]);
    return (1 + up) * Math.max(1, 1 + drift) >= (1 + down) * Math.max(1, 1 - drift);
  }

  /** The node with which the plunge goes on, if any. `child` is undefined after a pruned node. */
  private plunge(child: Node | undefined): Node | undefined {
    const { queue, sibling, search } = this;
    if (child) {
      if (this.isPromising(child)) return child;
      if (child.lowerBound <= search.domain.cutoff) {
        child.basis = sibling?.basis;
        queue.add(child);
      }
    }
    this.sibling = undefined;
    if (!sibling || sibling.lowerBound > this.prunedTo || !this.isPromising(sibling)) return undefined;
    if (this.siblingSave === search.lp.saves) {
      search.lp.restore();
      sibling.basis = undefined;
    }
    return queue.remove(sibling);
  }

  private isPromising({ lowerBound }: Node): boolean {
    const { cutoff } = this.search.domain;
    if (this.plungeLength > LONGEST_PLUNGE + this.search.integers.length) return false;
    const lowest = Math.min(this.queue.lowestBound, lowerBound);
    return cutoff === Infinity || (lowerBound <= cutoff && lowerBound - lowest <= PLUNGE_SHARE * (cutoff - lowest));
  }

  private jump(): Node {
    const rareTurn = ++this.jumps % JUMP_CYCLE === 0;
    return rareTurn === this.search.domain.cutoff < Infinity
      ? this.queue.takeBestEstimate()
      : this.queue.takeBestBound();
  }

  private followCutoff(): void {
    const { search } = this;
    search.followCutoff();
    if (search.domain.cutoff >= this.prunedTo) return;
    this.prunedTo = search.domain.cutoff;
    this.queue.prune(this.prunedTo);
  }

  private shouldRestart(): boolean {
    const { domain, session } = this.search;
    if (this.provesHard()) return (session.hard = true);
    if (domain.globalChanges === this.seenGlobalChanges) return false;
    this.seenGlobalChanges = domain.globalChanges;
    return session.work < RESTART_WORK_FACTOR * this.rootWork && wantsRestart(this.search);
  }

  /** Looks once at whether the search is so far from its end that it should start again, with more effort at the root. */
  private provesHard(): boolean {
    const { session } = this.search;
    if (this.reviewed || session.hard || session.work < Math.max(REVIEW_WORK, REVIEW_FACTOR * this.rootWork))
      return false;
    this.reviewed = true;
    if (!session.uses("restarts") || session.isSubMip) return false;
    const gapClosed = (this.queue.lowestBound - this.rootBound) / (session.cutoff - this.rootBound);
    return !(gapClosed > HARD_GAP_CLOSED) || this.queue.openShare() > HARD_OPEN_SHARE;
  }

  private reportProgress(next: Node): void {
    const { session } = this.search;
    session.openNodes = this.queue.size + 1;
    session.raiseBound(Math.min(next.lowerBound, this.queue.lowestBound));
    if (session.work < this.nextReport) return;
    if (this.nextReport > 0) session.report({ kind: "nodes" });
    this.nextReport = session.work + WORK_BETWEEN_REPORTS;
  }
}
