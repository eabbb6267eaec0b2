/** Works on one node until it is pruned or there is a column to branch on. */
import { INTEGRALITY_TOLERANCE } from "@zerogap/model/internal";
import type { OrbitalFixing } from "@zerogap/presolve/internal";
import { NodePresolve } from "@zerogap/propagation/internal";
import { GubBranching, type GubSplit } from "../branching/gub-branching.js";
import { ReliabilityBranching } from "../branching/reliability-branching.js";
import { fixByReducedCosts } from "../lp/reduced-cost-fixing.js";
import { loadBasis } from "../lp/stored-basis.js";
import type { Heuristic, SearchNode } from "../plugins/interfaces.js";
import { NodeView } from "../plugins/node-view.js";
import { runHeuristics } from "../plugins/run-heuristics.js";
import { cutsAreIneffective, type UncutLp } from "../root/worth-of-cuts.js";
import type { Run } from "../run.js";
import { splitIntegral } from "./integral-split.js";
import { findSplit, solveAssignment, type Split } from "./near-integral.js";
import { fixOrbits } from "./orbital-fixing.js";
import type { Node } from "./node.js";
import { TreeCuts } from "./tree-cuts.js";

export type NodeOutcome = "pruned" | "branch" | "stopped";

/**
 * After this many passes, plus one per integer column, a node is branched on as it is. Bounds of wide integer columns
 * can creep by one unit a pass, and only between nodes are the gap and the node limit looked at.
 */
const MOST_PASSES = 50;
/** The separators that run at every node do so in this many passes. */
const SEPARATION_PASSES = 10;

/**
 * Where the simplex fails again and again to complete an assignment, it is tried only so much, unless all integers are fixed
 * and giving the node up would lower the proven bound.
 */
const FRUITLESS_SHARE = 0.3;
const FRUITLESS_ALLOWANCE = 1e7;

/** Once LPs that fail have taken this share of all work, plus an allowance, such a node is given up and not divided. */
const FAILING_SHARE = 0.5;
const FAILING_ALLOWANCE = 2e7;
/** After the first failure, an LP gets this many pivots for each of its variables. */
const FAILING_PIVOTS = 10;

export class NodeSolver {
  /** After "branch": the column, its value, and the children's bounds. */
  readonly branching: ReliabilityBranching;
  /** After "branch": whether the value is the LP's, so that the children's objectives say something about the column. */
  informative = false;
  /** After "branch": a split that is to be made instead, if any. */
  split: GubSplit | undefined = undefined;
  private readonly gubBranching: GubBranching | undefined;
  private readonly nodePresolve: NodePresolve | undefined;
  private readonly treeCuts: TreeCuts | undefined;
  private readonly heuristics: readonly Heuristic[];
  private solves = 1;
  private pivots = 0;
  /** The sum of the rises in objective from parent to child. */
  private gains = 0;
  private fruitlessWork = 0;
  private failedWork = 0;

  constructor(
    private readonly run: Run,
    private readonly orbital: OrbitalFixing | undefined,
    /** Until the root's cuts have been dropped. */
    private uncut: UncutLp | undefined,
  ) {
    const { strategy, domain } = run;
    this.branching = new ReliabilityBranching(run);
    // Orbital fixing rests on branches that are single columns, and a user's rule must be obeyed.
    const maySplit = strategy.uses.gubBranching && !orbital && run.plugins.branchingRules.length === 0;
    this.gubBranching = maySplit ? new GubBranching(run) : undefined;
    this.nodePresolve = strategy.uses.nodePresolve ? new NodePresolve(domain) : undefined;
    this.treeCuts = strategy.uses.cuts ? new TreeCuts(run) : undefined;
    // Ours hand their points in themselves, since they go on from those that are accepted.
    this.heuristics = [() => void run.heuristics.atNode(), ...run.plugins.heuristics];
    this.pivots = run.lp.iterations / 20;
  }

  /** The domain must hold the node's bounds. `jumped` says that the node does not continue a plunge. */
  solve(node: Node, jumped: boolean): NodeOutcome {
    const { run } = this;
    const { domain, lp, strategy, solutions, effort } = run;
    if (this.nodePresolve?.run() === false) {
      run.learnt.conflicts?.analyseFailure();
      if (node.distance > 0) run.learnt.pseudocosts.observePruning(node.branchBound);
      return "pruned";
    }
    if (this.orbital && fixOrbits(run, this.orbital, node) && !this.propagate()) return "pruned";
    const view = new NodeView(run, node.depth);

    let cutsDue = jumped && node.depth > 0;
    let heuristicsDue = node.depth > 0 && (strategy.heuristics.duringProof || !solutions.isProbablyOptimal);
    for (let pass = 0; ; pass++) {
      run.lazyRows?.addToLp();
      const pivotsBefore = lp.iterations;
      const workBefore = effort.work;
      const status = run.learnt.prove(
        lp,
        this.failedWork > 0 ? FAILING_PIVOTS * (lp.rows + domain.lower.length) : Infinity,
      );
      if (pass === 0) this.learnFromBranch(node, lp.iterations - pivotsBefore);
      const withdrawn = this.treeCuts?.judgeTrial(status, this.gains / this.solves);
      if (status === "infeasible") return "pruned";
      if (withdrawn) {
        node.lowerBound = Math.max(node.lowerBound, lp.bound);
        continue;
      }
      if (status === "limit") {
        if (effort.budget.stopReason()) return "stopped";
        this.failedWork += effort.work - workBefore;
        const isHopeless = this.failedWork + this.fruitlessWork > FAILING_SHARE * effort.work + FAILING_ALLOWANCE;
        const outcome = isHopeless ? this.giveUp(node) : this.splitAnyhow(node);
        if (outcome) return outcome;
        continue;
      }
      node.lowerBound = Math.max(node.lowerBound, lp.bound);
      if (!run.fractional.read(lp)) {
        const isAccepted = run.local.submit(lp.values(), "branching");
        if (lp.bound > domain.cutoff) return "pruned";
        if (isAccepted || run.lazyRows?.areWaiting) continue;
        if (run.fractional.count === 0) {
          const outcome = this.branchOnIntegral(node);
          if (outcome) return outcome;
          continue;
        }
      }
      if (pass < SEPARATION_PASSES && run.cuts.separateAll(run.plugins.separators, view)) continue;
      let changed = cutsDue && this.treeCuts?.startTrial(view) === true;
      cutsDue = false;
      if (!changed && heuristicsDue) {
        heuristicsDue = false;
        changed = runHeuristics(this.heuristics, view, run.local);
        if (changed) run.local.followCutoff();
      }
      const mayTighten = pass < MOST_PASSES + run.integers.length;
      changed ||= mayTighten && this.tightenBounds();
      changed ||= !this.chooseColumn(view, mayTighten);
      changed ||= node.depth === 0 && this.dropIneffectiveCuts();
      if (!changed) {
        this.informative = true;
        this.split = this.gubBranching?.split(this.branching.column, this.pivots / this.solves);
        return "branch";
      }
      if (!this.propagate()) return "pruned";
    }
  }

  /** Each rule narrows the candidates. False if none is left, since strong branching has tightened the node. */
  private chooseColumn(view: SearchNode, mayTry: boolean): boolean {
    const { fractional, plugins } = this.run;
    let candidates: number | readonly number[] = fractional.list();
    for (const rule of [...plugins.branchingRules, this.branching.rule(this.pivots / this.solves, mayTry)]) {
      candidates = rule(view, typeof candidates === "number" ? [candidates] : candidates) ?? candidates;
    }
    return typeof candidates === "number";
  }

  private learnFromBranch(node: Node, pivots: number): void {
    const { lp } = this.run;
    const { pseudocosts } = this.run.learnt;
    this.solves++;
    this.pivots += pivots;
    if (this.treeCuts && lp.status === "optimal") this.run.cuts.age();
    if (node.distance === 0) return;
    if (lp.status === "infeasible" || lp.status === "cutoff") pseudocosts.observePruning(node.branchBound);
    if (lp.status === "optimal" || lp.status === "cutoff") {
      this.gains += Math.max(0, lp.objective - node.parentObjective);
      pseudocosts.observe(node.branchBound, node.distance, lp.objective - node.parentObjective);
    }
  }

  /** Fixes by reduced costs and propagates. Returns whether the LP solution no longer fits the bounds. */
  private tightenBounds(): boolean {
    const { domain, lp, strategy, integers } = this.run;
    if (strategy.uses.reducedCostFixing) fixByReducedCosts(domain, lp.safeBound(), integers);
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
  private dropIneffectiveCuts(): boolean {
    const { run } = this;
    if (!this.uncut || !cutsAreIneffective(run, this.uncut, this.branching.column)) return false;
    run.cuts.dropAll();
    loadBasis(run.lp, this.uncut.basis);
    this.uncut = undefined;
    return true;
  }

  private propagate(): boolean {
    return this.nodePresolve?.active ? this.run.learnt.propagate() : !this.run.domain.infeasible;
  }

  /** Like `splitAnyhow`, for a whole LP solution that has not closed its node. */
  private branchOnIntegral(node: Node): NodeOutcome | undefined {
    const split = splitIntegral(this.run);
    if (split === "exhausted") return "pruned";
    return split ? this.branchOn(split, node) : this.splitAnyhow(node);
  }

  /** Undefined if new lazy rows call for solving the node again. */
  private splitAnyhow(node: Node): NodeOutcome | undefined {
    const { run } = this;
    const { solutions, effort, domain, lp } = run;
    const values = lp.values();
    const { work } = effort;
    const isSpent = this.fruitlessWork > FRUITLESS_SHARE * work + FRUITLESS_ALLOWANCE;
    const isSkipped =
      isSpent && (solutions.setAside.unresolved <= node.lowerBound || findSplit(run, values, run.integers));
    const settled = !isSkipped && solveAssignment(run, values);
    if (!settled) this.fruitlessWork += effort.work - work;
    if (effort.budget.stopReason()) return "stopped";
    if (node.lowerBound > domain.cutoff) return "pruned";
    if (run.lazyRows?.areWaiting) return undefined;
    const split = findSplit(run, values, run.integers);
    if (split) return this.branchOn(split, node);
    return settled && run.integers.every((j) => domain.isFixed(j)) ? "pruned" : this.giveUp(node);
  }

  /** Its bound is kept, and unless an incumbent beats it the solve ends in a numerical failure. */
  private giveUp(node: Node): "pruned" {
    this.run.solutions.putAside({ unresolved: Math.max(node.lowerBound, -Number.MAX_VALUE) });
    return "pruned";
  }

  private branchOn(split: Split, node: Node): NodeOutcome {
    const { branching } = this;
    branching.column = split.column;
    branching.value = split.value;
    branching.childBound.fill(node.lowerBound);
    this.informative = false;
    this.split = undefined;
    return "branch";
  }
}
