/**
 * The rounds of cuts at a slow root may outlast the time limit, so its heuristics do not wait for their end. The pump and
 * one dive are tried, and then sub-MIPs, whose pivots presolve makes far cheaper.
 */
import { LATE_WORK, ROOT_SHARE } from "./credit.js";
import { HEADROOM, leastBy, type Portfolio } from "./portfolio.js";

/** A root is slow if its first LP makes the solve late, or once its cuts have taken this much work and left the gap wide. */
const SLOW_CUTTING = 3 * LATE_WORK;
/** It runs its heuristics whenever its work has grown by this factor. */
const GROWTH = 2.5;
/** It then tries at most this many neighbourhoods that gain nothing. */
const MOST_FAILURES = 4;
/** Of their work, for feasibility jump. */
const JUMP_SHARE = 0.2;

export class SlowRoot {
  /** The search's work when the heuristics last ran. */
  private searchedAt = 0;

  constructor(private readonly portfolio: Portfolio) {}

  /** The first LP is round 1. */
  isDue(round: number): boolean {
    const { effort, credit } = this.portfolio;
    const work = effort * credit.searchWork;
    if (round === 1) return work >= LATE_WORK;
    return work >= Math.max(SLOW_CUTTING, GROWTH * this.searchedAt) && credit.gapWidth === 1;
  }

  search(): boolean {
    const { portfolio } = this;
    const { searchWork } = portfolio.credit;
    const work = portfolio.effort * ROOT_SHARE * searchWork;
    const isWorthRolling = this.searchedAt === 0 && searchWork > portfolio.smallestCall("horizon");
    this.searchedAt = searchWork;
    const pump = portfolio.first("firstOrder");
    const hasPumpPaid = pump !== undefined && pump.statistics.successes === pump.statistics.calls;
    const improved =
      (hasPumpPaid && portfolio.run(pump)) ||
      portfolio.runAll("vectorLengthDive", work / 2) ||
      portfolio.runAll("feasibilityJump", JUMP_SHARE * work) ||
      portfolio.runAll("rens", work) ||
      (isWorthRolling && portfolio.rollHorizon());
    return this.searchAroundIncumbent(work / 2) || improved;
  }

  /** Neighbourhoods take turns until those that have gained nothing have used `work`. */
  private searchAroundIncumbent(work: number): boolean {
    const { portfolio } = this;
    const { context, entries } = portfolio;
    const first = context.incumbentObjective();
    const around = entries.filter(({ heuristic }) => heuristic.kind === "subMip" && heuristic.name !== "rens");
    const least = HEADROOM * portfolio.smallestCall("subMip");
    for (let left = work; context.search.incumbent && left >= Math.min(work, least);) {
      const applicable = around.filter((own) => portfolio.applies(own));
      const entry = leastBy(applicable, (own) => own.turn);
      if (!entry) break;
      const before = context.incumbentObjective();
      portfolio.run(entry, left);
      if (!context.isProgress(before)) left -= Math.max(entry.lastWork, work / MOST_FAILURES);
    }
    return context.incumbentObjective() < first;
  }
}
