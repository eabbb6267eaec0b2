/**
 * Branch-and-bound. The search plunges: it goes on with a child, or the sibling of a pruned child, whose LP starts from
 * factors that are still at hand, for as long as the bound stays promising. Then it jumps to the open node with the
 * best estimate or the best bound.
 *
 * Once the incumbent has long stood, it is probably optimal. Then every order visits the same nodes, and the search proves
 * it depth first, where a step undoes and redoes least. It does so too when memory is short, to close as many as it opens.
 */
import { OrbitalFixing, type Symmetry } from "@zerogap/presolve/internal";
import type { Engine, EngineOutcome } from "../engines/engine.js";
import { loadBasis, storeBasis } from "../lp/stored-basis.js";
import type { UncutLp } from "../root/worth-of-cuts.js";
import type { Run } from "../run.js";
import { childrenOf } from "./children.js";
import { NodePath } from "./node-path.js";
import { NodeQueue } from "./node-queue.js";
import { type NodeOutcome, NodeSolver } from "./node-solver.js";
import { Node } from "./node.js";
import { TreeMemory } from "./tree-memory.js";
import { openShareOf, TreeSizeEstimate } from "./tree-size-estimate.js";

/** A plunge goes on while the bound is within this share of the way from the best bound to the cutoff. */
const PLUNGE_SHARE = 0.5;
/** A plunge ends after this many nodes, plus one per integer column, as one over unbounded integers might never. */
const LONGEST_PLUNGE = 50;
/** A proof goes depth first for this many nodes between jumps, which keep the bound rising. */
const LONGEST_PROOF = 300;
/** One jump in this many goes to the best estimate once there is an incumbent, and to the best bound before. */
const JUMP_CYCLE = 4;
/** Beyond these shares of the memory limit, new nodes go without edge weights, then without a basis; then the search dives. */
const WEIGHTLESS_SHARE = 0.25;
const BASELESS_SHARE = 0.6;
const DIVING_SHARE = 0.8;
const WORK_BETWEEN_REPORTS = 5e6;

export class Tree implements Engine {
  readonly open = new NodeQueue();
  /** Open nodes that workers hold. */
  private dispatched: readonly Node[] = [];
  private dispatchedBound = Infinity;
  private readonly path: NodePath;
  private readonly solver: NodeSolver;
  private readonly sizeEstimate: TreeSizeEstimate;
  private readonly memory: TreeMemory;
  private readonly rootValues: Float64Array;
  /** The node with which the plunge goes on. */
  private next: Node | undefined = undefined;
  /** The queued child of the last branching, and the LP's count of saves if it still holds their parent's solution. */
  private sibling: Node | undefined = undefined;
  private siblingSave = -1;
  /** The nodes queued while memory was short, newest last. */
  private readonly stack: Node[] = [];
  /** The children that the present plunge has queued, newest last. */
  private readonly passed: Node[] = [];
  private jumps = 0;
  private plungeLength = 0;
  private prunedTo = Infinity;
  private nextReport = 0;

  constructor(
    private readonly run: Run,
    symmetry: Symmetry | undefined,
    uncut: UncutLp | undefined,
  ) {
    const orbital = symmetry && new OrbitalFixing(run.formulation.problem, symmetry);
    this.path = new NodePath(run);
    this.solver = new NodeSolver(run, orbital?.applies ? orbital : undefined, uncut);
    this.sizeEstimate = new TreeSizeEstimate(run, () => [...this.open.nodes, ...this.dispatched]);
    this.memory = new TreeMemory(run.strategy.memoryLimit);
    this.rootValues = run.lp.values().slice();
  }

  get isIdle(): boolean {
    return this.next === undefined && this.open.size === 0;
  }

  /** The open nodes that it holds itself. */
  get nodes(): readonly Node[] {
    return this.next ? [this.next, ...this.open.nodes] : this.open.nodes;
  }

  /** Opens the root. */
  start(): void {
    this.next = new Node(undefined, 0, 0, 0, 0, -Infinity, -Infinity);
  }

  openShare(): number {
    return openShareOf(this.open.nodes) + openShareOf(this.dispatched) + openShareOf(this.next ? [this.next] : []);
  }

  /** "closed" does not speak of the nodes that workers hold. */
  advance(work: number): EngineOutcome {
    const { effort, reporter, domain } = this.run;
    const until = effort.work + work;
    this.followCutoff();
    while (!this.isIdle && !domain.globallyInfeasible) {
      this.reportProgress();
      if (effort.stopReason()) return "stopped";
      if (this.memory.share > 1) return "memoryLimit";
      if (effort.work >= until) return "paused";
      const jumped = this.next === undefined;
      const verdict = jumped && this.sizeEstimate.verdict();
      if (verdict) return verdict;
      const node = this.next ?? this.jump();
      const outcome = this.visit(node, jumped);
      if (outcome === "stopped") return "stopped";
      const child = outcome === "branch" ? this.branch(node) : undefined;
      this.followCutoff();
      this.next = this.plunge(child);
      this.plungeLength = this.next ? this.plungeLength + 1 : 0;
    }
    reporter.noteOpenNodes(domain.globallyInfeasible ? 0 : this.dispatched.length);
    return "closed";
  }

  /** Takes up to `count` nodes out, in the order in which the search would jump to them. It keeps one for itself. */
  dispatch(count: number): Node[] {
    const nodes: Node[] = [];
    const kept = this.next ? 0 : 1;
    while (nodes.length < count && this.open.size > kept && !this.isDiving) nodes.push(this.jump());
    return nodes;
  }

  /** Says which nodes workers hold. Until this is called after `dispatch`, they do not count towards the bound. */
  noteDispatched(nodes: readonly Node[]): void {
    this.dispatched = nodes;
    this.dispatchedBound = nodes.reduce((lowest, { lowerBound }) => Math.min(lowest, lowerBound), Infinity);
  }

  adopt(nodes: readonly Node[]): void {
    for (const node of nodes) if (node.lowerBound <= this.run.domain.cutoff) this.enqueue(node);
  }

  /** Takes all open nodes out. */
  giveUp(): Node[] {
    const { next, open } = this;
    const nodes = open.nodes.slice().map((node) => open.remove(node));
    if (next) next.basis ??= storeBasis(this.run.lp, true);
    this.next = this.sibling = undefined;
    this.plungeLength = this.stack.length = 0;
    this.memory.clear();
    const all = next ? [next, ...nodes] : nodes;
    return this.run.domain.globallyInfeasible ? [] : all;
  }

  private get isDiving(): boolean {
    return this.memory.share > DIVING_SHARE;
  }

  private enqueue(node: Node): void {
    this.open.add(node);
    this.memory.noteNew(node, this.open.nodes);
    if (this.isDiving) this.stack.push(node);
    else if (this.stack.length > 0) this.stack.length = 0;
  }

  private visit(node: Node, jumped: boolean): NodeOutcome {
    const { run } = this;
    const { basis } = node;
    node.basis = undefined;
    if (node.lowerBound > run.domain.cutoff) return "pruned";
    run.effort.countNodes(1);
    run.effort.budget.spend(500);
    if (!this.path.enter(node)) return "pruned";
    if (basis) {
      run.lp.followDomain();
      loadBasis(run.lp, basis);
    }
    const heldSolution = run.knownSolution?.isInNode();
    const outcome = this.solver.solve(node, jumped);
    if (heldSolution) run.knownSolution?.expectKept(outcome === "pruned");
    return outcome;
  }

  /** Queues one child and returns the other. */
  private branch(node: Node): Node {
    const { lp } = this.run;
    const [first, waiting] = childrenOf(this.run, node, this.solver, this.rootValues);
    this.path.extend(node);
    const { share } = this.memory;
    if (share < BASELESS_SHARE) waiting.basis = storeBasis(lp, share < WEIGHTLESS_SHARE);
    this.enqueue(waiting);
    this.passed.push(waiting);
    lp.save();
    this.sibling = waiting;
    this.siblingSave = lp.saves;
    return first;
  }

  /** The node with which the plunge goes on, if any. `child` is undefined after a pruned node. */
  private plunge(child: Node | undefined): Node | undefined {
    const { sibling, run } = this;
    if (child) {
      if (this.isPromising(child)) return child;
      if (child.lowerBound <= run.domain.cutoff) {
        child.basis = sibling?.basis;
        this.enqueue(child);
      }
    }
    this.sibling = undefined;
    if (!sibling || sibling.boundPlace < 0 || !this.isPromising(sibling)) return this.backtrack();
    if (this.siblingSave === run.lp.saves) {
      run.lp.restore();
      sibling.basis = undefined;
    }
    return this.open.remove(sibling);
  }

  private backtrack(): Node | undefined {
    const { passed } = this;
    if (!this.isProving) passed.length = 0;
    for (let node = passed.pop(); node; node = passed.pop()) {
      if (node.boundPlace >= 0 && this.isPromising(node)) return this.open.remove(node);
    }
    return undefined;
  }

  private get isProving(): boolean {
    return this.run.solutions.isProbablyOptimal && this.plungeLength < LONGEST_PROOF;
  }

  private isPromising({ lowerBound }: Node): boolean {
    const { cutoff } = this.run.domain;
    if (this.plungeLength > LONGEST_PLUNGE + this.run.integers.length) return false;
    if (this.isDiving || this.isProving) return lowerBound <= cutoff;
    const lowest = Math.min(this.open.lowestBound, lowerBound);
    return cutoff === Infinity || (lowerBound <= cutoff && lowerBound - lowest <= PLUNGE_SHARE * (cutoff - lowest));
  }

  private jump(): Node {
    for (let node = this.stack.pop(); node; node = this.stack.pop())
      if (node.boundPlace >= 0) return this.open.remove(node);
    const rareTurn = ++this.jumps % JUMP_CYCLE === 0;
    return rareTurn === this.run.domain.cutoff < Infinity ? this.open.takeBestEstimate() : this.open.takeBestBound();
  }

  private followCutoff(): void {
    const { run } = this;
    run.local.followCutoff();
    if (run.domain.cutoff >= this.prunedTo) return;
    this.prunedTo = run.domain.cutoff;
    this.open.prune(this.prunedTo);
  }

  private reportProgress(): void {
    const { next, open, dispatchedBound } = this;
    const { effort, reporter, solutions } = this.run;
    reporter.noteOpenNodes(open.size + this.dispatched.length + (next ? 1 : 0));
    solutions.raiseBound(Math.min(next?.lowerBound ?? Infinity, open.lowestBound, dispatchedBound));
    if (effort.work < this.nextReport) return;
    if (this.nextReport > 0) reporter.report({ kind: "nodes" });
    this.nextReport = effort.work + WORK_BETWEEN_REPORTS;
  }
}
