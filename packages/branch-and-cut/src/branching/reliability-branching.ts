/**
 * Chooses the column to branch on, by the product of the two children's expected rises in objective. Where pseudocosts
 * rest on too few observations, the children are tried for some pivots instead (strong branching). Conflicts,
 * inferences and prunings decide between columns that the objective does not tell apart.
 */
import { EPSILON } from "@zerogap/model/internal";
import { Side } from "@zerogap/propagation";
import { pooledReals } from "@zerogap/sparse/internal";
import type { Search } from "../search.js";

/** Observations in each direction after which a pseudocost is trusted. */
const RELIABLE = 2;
/** Strong branching at a node ends after this many candidates in a row that are no better. */
const LOOKAHEAD = 5;
/**
 * Strong branching may use this share of the other work, less in so far as its trials tell nothing, plus an allowance.
 * Up to twice that, only new columns are tried.
 */
const WORK_SHARE = 0.25;
const WORK_ALLOWANCE = 5_000_000;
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
export type BranchingOutcome = "chosen" | "tightened";

export class ReliabilityBranching {
  column = 0;
  value = 0;
  /** By side: a proven bound on the child in which that side of the column is tightened. */
  readonly childBound = pooledReals(2);
  work = 0;
  /** Children tried, and those that were pruned or raised the objective. */
  private trials = 1;
  private tellingTrials = 1;
  private readonly score: Float64Array;
  private readonly trialRise = pooledReals(2);
  private readonly trialBound = pooledReals(2);
  private readonly byScore = (first: number, second: number): number => this.score[second] - this.score[first];

  constructor(private readonly search: Search) {
    this.score = pooledReals(search.domain.lower.length);
  }

  /** Needs the LP optimal, and the search's fractional columns listed. Without `mayTry` no child is tried. */
  choose(pivotsPerNode: number, mayTry: boolean): BranchingOutcome {
    const { search, score } = this;
    const { fractional, pseudocosts, lp } = search;
    const required = mayTry ? this.requiredReliability() : 0;
    const unreliable: number[] = [];
    let best = -1;
    for (let k = 0; k < fractional.count; k++) {
      const j = fractional.column[k];
      const down = fractional.value[j] - Math.floor(fractional.value[j]);
      score[j] = this.scoreOf(j, down * pseudocosts.unitGain(2 * j), (1 - down) * pseudocosts.unitGain(2 * j + 1));
      if (pseudocosts.reliability(j) < required) unreliable.push(j);
      else if (best < 0 || score[j] > score[best]) best = j;
    }
    search.domain.budget.spend(20 * fractional.count);
    this.childBound.fill(lp.objective);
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
    const { session } = this.search;
    if (!session.uses("strongBranching")) return 0;
    const allowed = (this.tellingTrials / this.trials) * WORK_SHARE * (session.work - this.work) + WORK_ALLOWANCE;
    if (session.isSubMip) return this.work < 0.2 * session.work ? 1 : 0;
    return this.work < allowed ? RELIABLE : this.work < 2 * allowed ? 1 : 0;
  }

  private tryCandidates(candidates: readonly number[], pivots: number): BranchingOutcome {
    const { search, score, trialRise } = this;
    search.lp.save();
    let sinceBest = 0;
    let tried = false;
    for (const j of candidates) {
      if (this.column >= 0 && search.pseudocosts.reliability(j) >= this.requiredReliability()) {
        if (score[j] > score[this.column] && !tried) this.column = j;
        continue;
      }
      tried = true;
      const value = search.fractional.value[j];
      for (const side of [Side.upper, Side.lower]) {
        if (this.tryChild(j, side, value, pivots)) continue;
        search.domain.deduce(j, (side ^ 1) as Side, side === Side.upper ? Math.ceil(value) : Math.floor(value));
        return "tightened";
      }
      if (search.domain.infeasible) return "tightened";
      score[j] = this.scoreOf(j, trialRise[Side.upper], trialRise[Side.lower]);
      if (this.column < 0 || score[j] > score[this.column]) {
        this.column = j;
        this.childBound.set(this.trialBound);
        sinceBest = 0;
      } else if (++sinceBest >= LOOKAHEAD) break;
      if (search.session.budget.stopReason()) break;
    }
    return "chosen";
  }

  /** Returns false if the child holds no solution that meets the cutoff. */
  private tryChild(j: number, side: Side, value: number, pivots: number): boolean {
    const { search } = this;
    const { domain, lp, pseudocosts } = search;
    const parentObjective = lp.objective;
    const target = side === Side.upper ? Math.floor(value) : Math.ceil(value);
    const mark = domain.mark();
    const { work } = search.session;
    domain.decide(j, side, target);
    const propagated = search.session.uses("nodePresolve") ? search.propagate() : !domain.infeasible;
    const status = propagated ? search.solveLp(pivots) : "infeasible";
    if (status === "optimal" && search.isIntegral(lp.values())) search.submit(lp.values(), "strongBranching");
    const rise = Math.max(0, lp.objective - parentObjective);
    if (status === "infeasible") pseudocosts.observePruning(2 * j + side);
    if (propagated && lp.status !== "infeasible") pseudocosts.observe(2 * j + side, Math.abs(target - value), rise);
    this.trials++;
    if (status === "infeasible" || rise > EPSILON * (1 + Math.abs(parentObjective))) this.tellingTrials++;
    this.trialRise[side] = rise;
    this.trialBound[side] = status === "optimal" ? lp.objective : parentObjective;
    domain.backtrack(mark);
    if (propagated) lp.restore();
    this.work += search.session.work - work;
    return status !== "infeasible" && this.trialBound[side] <= domain.cutoff;
  }

  private scoreOf(j: number, downRise: number, upRise: number): number {
    const { pseudocosts, conflicts, domain } = this.search;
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
