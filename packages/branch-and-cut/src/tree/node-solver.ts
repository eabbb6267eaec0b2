/** Works on one node until it is pruned or there is a column to branch on. */
import type { OrbitalFixing } from "@zerogap/presolve/internal";
import { NodePresolve } from "@zerogap/propagation/internal";
import { ReliabilityBranching } from "../branching/reliability-branching.js";
import { fixByReducedCosts } from "../lp/reduced-cost-fixing.js";
import type { Search } from "../search.js";
import { findSplit, solveAssignment } from "./near-integral.js";
import { fixOrbits } from "./node-symmetry.js";
import type { Node } from "./node.js";
import { TreeCuts } from "./tree-cuts.js";

export type NodeOutcome = "pruned" | "branch" | "stopped";

export class NodeSolver {
  /** After "branch": the column, its value, and the children's bounds. */
  readonly branching: ReliabilityBranching;
  /** After "branch": whether the value is the LP's, so that the children's objectives say something about the column. */
  informative = false;
  private readonly nodePresolve: NodePresolve | undefined;
  private readonly treeCuts: TreeCuts | undefined;
  private solves = 1;
  private pivots = 0;

  constructor(
    private readonly search: Search,
    private readonly orbital: OrbitalFixing | undefined,
  ) {
    const { session, domain } = search;
    this.branching = new ReliabilityBranching(search);
    this.nodePresolve = session.uses("nodePresolve") ? new NodePresolve(domain) : undefined;
    this.treeCuts = session.uses("cuts") ? new TreeCuts(search) : undefined;
    this.pivots = search.lp.iterations / 20;
  }

  /** The domain must hold the node's bounds. `jumped` says that the node does not continue a plunge. */
  solve(node: Node, jumped: boolean): NodeOutcome {
    const { search } = this;
    const { domain, lp, session } = search;
    if (this.nodePresolve?.run() === false) {
      search.conflicts?.analyseFailure();
      if (node.distance > 0) search.pseudocosts.observePruning(node.branchBound);
      return "pruned";
    }
    if (this.orbital && fixOrbits(search, this.orbital, node) && !this.propagate()) return "pruned";
    let cutsDue = true;
    let heuristicsDue = node.depth > 0;
    for (let first = true; ; first = false) {
      const pivotsBefore = lp.iterations;
      const status = search.solveLp(Infinity);
      if (first) this.learnFromBranch(node, lp.iterations - pivotsBefore);
      if (status === "infeasible") return "pruned";
      if (status === "limit") return session.budget.stopReason() ? "stopped" : this.splitAnyhow(node);
      node.lowerBound = Math.max(node.lowerBound, lp.objective);
      if (!search.fractional.read(lp.tableau)) {
        search.submit(lp.values(), "branching");
        if (lp.objective > domain.cutoff) return "pruned";
        if (search.fractional.count === 0) return this.splitAnyhow(node);
      }
      let changed = cutsDue && this.treeCuts?.separate(node, jumped) === true;
      cutsDue = false;
      if (!changed && heuristicsDue) {
        heuristicsDue = false;
        changed = search.heuristics.atNode();
        if (changed) search.followCutoff();
      }
      changed ||= this.tightenBounds() || this.branching.choose(this.pivots / this.solves) === "tightened";
      if (!changed) {
        this.informative = true;
        return "branch";
      }
      if (!this.propagate()) return "pruned";
    }
  }

  private learnFromBranch(node: Node, pivots: number): void {
    const { lp, pseudocosts } = this.search;
    this.solves++;
    this.pivots += pivots;
    if (node.distance === 0) return;
    if (lp.status === "infeasible" || lp.status === "cutoff") pseudocosts.observePruning(node.branchBound);
    if (lp.status === "optimal" || lp.status === "cutoff") {
      pseudocosts.observe(node.branchBound, node.distance, lp.objective - node.parentObjective);
    }
  }

  /** Fixes by reduced costs and propagates. Returns whether the LP solution no longer fits the bounds. */
  private tightenBounds(): boolean {
    const { domain, lp, session, integers } = this.search;
    if (session.uses("reducedCostFixing")) fixByReducedCosts(domain, lp, integers);
    if (domain.changedCount === 0 && !domain.infeasible) return false;
    if (!this.propagate()) return true;
    const values = lp.values();
    const { changed, changedCount, lower, upper, integer } = domain;
    for (let k = 0; k < changedCount; k++) {
      const j = changed[k];
      if (integer[j] === 1 && (values[j] < lower[j] - 1e-6 || values[j] > upper[j] + 1e-6) && !lp.hasBoundsOf(j))
        return true;
    }
    return false;
  }

  private propagate(): boolean {
    return this.nodePresolve?.active ? this.search.propagate() : !this.search.domain.infeasible;
  }

  private splitAnyhow(node: Node): NodeOutcome {
    const { search, branching } = this;
    const { session, domain, lp } = search;
    const values = lp.values();
    const settled = solveAssignment(search, values);
    if (session.budget.stopReason()) return "stopped";
    if (node.lowerBound > domain.cutoff) return "pruned";
    const split = findSplit(search, values);
    if (!split) {
      if (!settled)
        session.unresolvedBound = Math.min(session.unresolvedBound, Math.max(node.lowerBound, -Number.MAX_VALUE));
      return "pruned";
    }
    branching.column = split.column;
    branching.value = split.value;
    branching.childBound.fill(node.lowerBound);
    this.informative = false;
    return "branch";
  }
}
