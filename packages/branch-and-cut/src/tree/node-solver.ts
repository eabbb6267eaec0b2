/** Works on one node until it is pruned or there is a column to branch on. */
import { INTEGRALITY_TOLERANCE } from "@zerogap/model/internal";
import type { OrbitalFixing } from "@zerogap/presolve/internal";
import { NodePresolve } from "@zerogap/propagation/internal";
import { ReliabilityBranching } from "../branching/reliability-branching.js";
import { fixByReducedCosts } from "../lp/reduced-cost-fixing.js";
import { loadBasis } from "../lp/stored-basis.js";
import { cutsAreIdle } from "../lp/worth-of-cuts.js";
import type { Search } from "../search.js";
import { splitIntegral } from "./integral-split.js";
import { findSplit, solveAssignment, type Split } from "./near-integral.js";
import { fixOrbits } from "./node-symmetry.js";
import type { Node } from "./node.js";
import { TreeCuts } from "./tree-cuts.js";

export type NodeOutcome = "pruned" | "branch" | "stopped";

/**
 * After this many passes, plus one per integer column, a node is branched on as it is. Bounds of wide integer columns
 * can creep by one unit a pass, and only between nodes are the gap and the node limit looked at.
 */
const MOST_PASSES = 50;

/**
 * Where the simplex fails again and again to complete an assignment, it is tried only so much, unless all integers are fixed
 * and giving the node up would lower the proven bound.
 */
const FRUITLESS_SHARE = 0.3;
const FRUITLESS_ALLOWANCE = 1e7;

export class NodeSolver {
  /** After "branch": the column, its value, and the children's bounds. */
  readonly branching: ReliabilityBranching;
  /** After "branch": whether the value is the LP's, so that the children's objectives say something about the column. */
  informative = false;
  private readonly nodePresolve: NodePresolve | undefined;
  private readonly treeCuts: TreeCuts | undefined;
  private solves = 1;
  private pivots = 0;
  /** The sum of the rises in objective from parent to child. */
  private gains = 0;
  private fruitlessWork = 0;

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
    let cutsDue = jumped && node.depth > 0;
    let heuristicsDue = node.depth > 0 && !(session.onlyProves && session.isSettled);
    for (let pass = 0; ; pass++) {
      search.lazyRows?.addToLp();
      const pivotsBefore = lp.iterations;
      const status = search.solveLp(Infinity);
      if (pass === 0) this.learnFromBranch(node, lp.iterations - pivotsBefore);
      const withdrawn = this.treeCuts?.judgeTrial(status, this.gains / this.solves);
      if (status === "infeasible") return "pruned";
      if (withdrawn) {
        if (status === "optimal") node.lowerBound = Math.max(node.lowerBound, lp.objective);
        continue;
      }
      if (status === "limit") {
        const outcome = session.budget.stopReason() ? "stopped" : this.splitAnyhow(node);
        if (outcome) return outcome;
        continue;
      }
      node.lowerBound = Math.max(node.lowerBound, lp.objective);
      if (!search.fractional.read(lp.tableau)) {
        search.submit(lp.values(), "branching");
        if (lp.objective > domain.cutoff) return "pruned";
        if (search.lazyRows?.areWaiting) continue;
        if (search.fractional.count === 0) {
          const outcome = this.settleIntegral(node);
          if (outcome) return outcome;
          continue;
        }
      }
      let changed = cutsDue && this.treeCuts?.startTrial() === true;
      cutsDue = false;
      if (!changed && heuristicsDue) {
        heuristicsDue = false;
        changed = search.heuristics.atNode();
        if (changed) search.followCutoff();
      }
      const mayTighten = pass < MOST_PASSES + search.integers.length;
      changed ||= mayTighten && this.tightenBounds();
      changed ||= this.branching.choose(this.pivots / this.solves, mayTighten) === "tightened";
      changed ||= node.depth === 0 && this.dropIdleCuts();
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
    if (this.treeCuts && lp.status === "optimal") this.search.cuts.age();
    if (node.distance === 0) return;
    if (lp.status === "infeasible" || lp.status === "cutoff") pseudocosts.observePruning(node.branchBound);
    if (lp.status === "optimal" || lp.status === "cutoff") {
      this.gains += Math.max(0, lp.objective - node.parentObjective);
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
      const outside = values[j] < lower[j] - INTEGRALITY_TOLERANCE || values[j] > upper[j] + INTEGRALITY_TOLERANCE;
      if (integer[j] === 1 && outside && !lp.hasBoundsOf(j)) return true;
    }
    return false;
  }

  /** Returns whether the root's cuts have all gone. */
  private dropIdleCuts(): boolean {
    const { search } = this;
    if (!search.uncut || !cutsAreIdle(search, this.branching.column)) return false;
    search.cuts.withdrawFrom(0);
    loadBasis(search.lp, search.uncut.basis);
    return true;
  }

  private propagate(): boolean {
    return this.nodePresolve?.active ? this.search.propagate() : !this.search.domain.infeasible;
  }

  /** Like `splitAnyhow`, for a whole LP solution that has not closed its node. */
  private settleIntegral(node: Node): NodeOutcome | undefined {
    const split = splitIntegral(this.search);
    if (split === "exhausted") return "pruned";
    return split ? this.branchOn(split, node) : this.splitAnyhow(node);
  }

  /** Undefined if new lazy rows call for solving the node again. */
  private splitAnyhow(node: Node): NodeOutcome | undefined {
    const { search } = this;
    const { session, domain, lp } = search;
    const values = lp.values();
    const { work } = session;
    const isSpent = this.fruitlessWork > FRUITLESS_SHARE * work + FRUITLESS_ALLOWANCE;
    const isSkipped =
      isSpent && (session.unresolvedBound <= node.lowerBound || findSplit(search, values, search.integers));
    const settled = !isSkipped && solveAssignment(search, values);
    if (!settled) this.fruitlessWork += session.work - work;
    if (session.budget.stopReason()) return "stopped";
    if (node.lowerBound > domain.cutoff) return "pruned";
    if (search.lazyRows?.areWaiting) return undefined;
    const split = findSplit(search, values, search.integers);
    if (!split) {
      if (!settled)
        session.unresolvedBound = Math.min(session.unresolvedBound, Math.max(node.lowerBound, -Number.MAX_VALUE));
      return "pruned";
    }
    return this.branchOn(split, node);
  }

  private branchOn(split: Split, node: Node): NodeOutcome {
    const { branching } = this;
    branching.column = split.column;
    branching.value = split.value;
    branching.childBound.fill(node.lowerBound);
    this.informative = false;
    return "branch";
  }
}
