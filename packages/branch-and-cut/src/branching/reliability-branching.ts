/**
 * Chooses the column to branch on, by the product of the two children's expected rises in objective. Where pseudocosts
 * rest on too few observations, the children are tried for some pivots instead (strong branching). Conflicts,
 * inferences and prunings decide between columns that the objective does not tell apart.
 */
import { EPSILON, INTEGRALITY_TOLERANCE } from "@zerogap/model/internal";
import { Side } from "@zerogap/propagation";
import { pooledReals } from "@zerogap/sparse/internal";
import type { BranchingRule } from "../plugins/interfaces.js";
import type { Run } from "../run.js";

/** Observations in each direction after which a pseudocost is trusted. */
const RELIABLE = 2;
/** Strong branching at a node ends after this many candidates in a row that are no better. */
const LOOKAHEAD = 5;
/**
 * Strong branching may use this share of the other work, less in so far as its trials are uninformative, plus an allowance.
 * Up to twice that, only new columns are tried.
 */
const WORK_SHARE = 0.25;
/** Until there is a solution, depth matters more than a small tree. */
const SHARE_WITHOUT_CUTOFF = 0.05;
const WORK_ALLOWANCE = 5_000_000;
/** The share of all work, if it only gives each column a first pseudocost. */
const INITIALISATION_SHARE = 0.2;
/** A child gets this many times the pivots of an average node, within these limits. */
const PIVOT_FACTOR = 1;
const FEWEST_PIVOTS = 10;
const MOST_PIVOTS = 100;
/** A rise counts as at least this share of the mean one, so that a product with zero still compares the other factor. */
const SMALLEST_RISE = 1e-4;
const CONFLICT_WEIGHT = 1e-2;
const INFERENCE_WEIGHT = 1e-4;
const PRUNING_WEIGHT = 1e-4;

/** "tightened" means that a child was infeasible, so that the node's bounds have changed and its LP must be solved again. */
type BranchingOutcome = "chosen" | "tightened";

type Parts = Pick<Run, "domain" | "lp" | "fractional" | "learnt" | "local" | "strategy" | "effort" | "integers">;

export class ReliabilityBranching {
  column = 0;
  value = 0;
  /** By side: a proven bound on the child in which that side of the column is tightened. */
  readonly childBound = pooledReals(2);
  private work = 0;
  /** Children tried, and those that were pruned or raised the objective. */
  private trials = 1;
  private informativeTrials = 1;
  private readonly score: Float64Array;
  private readonly trialRise = pooledReals(2);
  private readonly trialBound = pooledReals(2);
  private readonly byScore = (first: number, second: number): number => this.score[second] - this.score[first];

  constructor(private readonly run: Parts) {
    this.score = pooledReals(run.domain.lower.length);
  }

  /** The last rule of all. It chooses a column, or none if it has tightened the node. Without `mayTry` no child is tried. */
  rule(pivotsPerNode: number, mayTry: boolean): BranchingRule {
    return (_, candidates) => (this.choose(candidates, pivotsPerNode, mayTry) === "chosen" ? this.column : []);
  }

  private choose(candidates: readonly number[], pivotsPerNode: number, mayTry: boolean): BranchingOutcome {
    const { run, score } = this;
    const { fractional, lp } = run;
    const { pseudocosts } = run.learnt;
    const required = mayTry ? this.requiredReliability() : 0;
    const unreliable: number[] = [];
    let best = -1;
    for (const j of candidates) {
      const down = fractional.value[j] - Math.floor(fractional.value[j]);
      score[j] = this.scoreOf(j, down * pseudocosts.unitGain(2 * j), (1 - down) * pseudocosts.unitGain(2 * j + 1));
      if (pseudocosts.reliability(j) < required) unreliable.push(j);
      else if (best < 0 || score[j] > score[best]) best = j;
    }
    run.domain.budget.spend(20 * candidates.length);
    this.childBound.fill(lp.bound);
    this.column = best;
    if (unreliable.length > 0) {
      const pivots = Math.min(MOST_PIVOTS, Math.max(FEWEST_PIVOTS, Math.ceil(PIVOT_FACTOR * pivotsPerNode)));
      const outcome = this.tryCandidates(unreliable.sort(this.byScore), pivots);
      if (outcome === "tightened") return outcome;
    }
    this.value = fractional.value[this.column];
    return "chosen";
  }

  private requiredReliability(): number {
    const { effort, strategy } = this.run;
    if (!strategy.uses.strongBranching) return 0;
    const share = this.run.domain.cutoff < Infinity ? WORK_SHARE : SHARE_WITHOUT_CUTOFF;
    const allowed = (this.informativeTrials / this.trials) * share * (effort.work - this.work) + WORK_ALLOWANCE;
    if (strategy.strongBranching === "initialisation") return this.work < INITIALISATION_SHARE * effort.work ? 1 : 0;
    return this.work < allowed ? RELIABLE : this.work < 2 * allowed ? 1 : 0;
  }

  private tryCandidates(candidates: readonly number[], pivots: number): BranchingOutcome {
    const { run, score, trialRise } = this;
    run.lp.save();
    let sinceBest = 0;
    let tried = false;
    // Every point of the node is in one child of each column tried, whichever is chosen.
    let nodeBound = -Infinity;
    for (const j of candidates) {
      if (this.column >= 0 && run.learnt.pseudocosts.reliability(j) >= this.requiredReliability()) {
        if (score[j] > score[this.column] && !tried) this.column = j;
        continue;
      }
      tried = true;
      const value = run.fractional.value[j];
      for (const side of [Side.upper, Side.lower]) {
        if (this.tryChild(j, side, value, pivots)) continue;
        this.exclude(j, side, value);
        return "tightened";
      }
      if (run.domain.infeasible) return "tightened";
      score[j] = this.scoreOf(j, trialRise[Side.upper], trialRise[Side.lower]);
      nodeBound = Math.max(nodeBound, Math.min(this.trialBound[0], this.trialBound[1]));
      if (this.column < 0 || score[j] > score[this.column]) {
        this.column = j;
        this.childBound.set(this.trialBound);
        sinceBest = 0;
      } else if (++sinceBest >= LOOKAHEAD) break;
      if (run.effort.budget.stopReason()) break;
    }
    for (let side = 0; side < 2; side++) this.childBound[side] = Math.max(this.childBound[side], nodeBound);
    return "chosen";
  }

  /** Moves the node to the other child. What is found under the global bounds holds everywhere. */
  private exclude(j: number, side: Side, value: number): void {
    const { domain } = this.run;
    const limit = side === Side.upper ? Math.ceil(value) : Math.floor(value);
    if (domain.mark() === 0) domain.tightenGlobally(j, (side ^ 1) as Side, limit);
    else domain.deduce(j, (side ^ 1) as Side, limit);
  }

  /** Returns false if the child holds no solution that meets the cutoff. */
  private tryChild(j: number, side: Side, value: number, pivots: number): boolean {
    const { run } = this;
    const { domain, lp } = run;
    const { pseudocosts } = run.learnt;
    const { objective: parentObjective, bound: parentBound } = lp;
    const target = side === Side.upper ? Math.floor(value) : Math.ceil(value);
    const mark = domain.mark();
    const { work } = run.effort;
    domain.decide(j, side, target);
    const propagated = run.strategy.uses.nodePresolve ? run.learnt.propagate() : !domain.infeasible;
    const status = propagated ? run.learnt.prove(lp, pivots) : "infeasible";
    if (status === "optimal" && isIntegral(lp.values(), run.integers)) run.local.submit(lp.values(), "strongBranching");
    const rise = Math.max(0, lp.objective - parentObjective);
    if (status === "infeasible") pseudocosts.observePruning(2 * j + side);
    if (propagated && lp.status !== "infeasible") pseudocosts.observe(2 * j + side, Math.abs(target - value), rise);
    this.trials++;
    if (status === "infeasible" || rise > EPSILON * (1 + Math.abs(parentObjective))) this.informativeTrials++;
    this.trialRise[side] = rise;
    this.trialBound[side] = status === "optimal" ? lp.bound : parentBound;
    domain.backtrack(mark);
    if (propagated) lp.restore();
    this.work += run.effort.work - work;
    return status !== "infeasible" && this.trialBound[side] <= domain.cutoff;
  }

  private scoreOf(j: number, downRise: number, upRise: number): number {
    const { domain, learnt } = this.run;
    const { pseudocosts, conflicts } = learnt;
    const mean = Math.max(pseudocosts.mean, 1e-9);
    const rises = Math.max(downRise / mean, SMALLEST_RISE) * Math.max(upRise / mean, SMALLEST_RISE);
    const { inferenceCount, decisionCount } = domain;
    const inferences =
      (1 + inferenceCount[2 * j] / (1 + decisionCount[2 * j])) *
      (1 + inferenceCount[2 * j + 1] / (1 + decisionCount[2 * j + 1]));
    const prunings =
      (pseudocosts.pruningRate(2 * j) + pseudocosts.pruningRate(2 * j + 1)) / (1e-6 + 2 * pseudocosts.meanPruningRate);
    const conflict = conflicts
      ? (conflicts.score(j, Side.upper) + conflicts.score(j, Side.lower)) / (1e-9 + 2 * conflicts.meanScore)
      : 0;
    return (
      saturate(rises) +
      CONFLICT_WEIGHT * saturate(conflict) +
      INFERENCE_WEIGHT * saturate(inferences / 10) +
      PRUNING_WEIGHT * saturate(prunings)
    );
  }
}

/** Maps a ratio to a typical value into [0, 1), so that no criterion can outweigh those before it. */
function saturate(ratio: number): number {
  return ratio / (1 + ratio);
}

function isIntegral(values: Float64Array, integers: Int32Array): boolean {
  for (let k = 0; k < integers.length; k++) {
    const x = values[integers[k]];
    if (Math.abs(x - Math.floor(x + 0.5)) > INTEGRALITY_TOLERANCE) return false;
  }
  return true;
}
