/**
 * Local search needs no LP solution, and either helps a great deal or not at all. So it has a share of the search's work of
 * its own, which dives cannot overdraw and which follows its own success alone.
 */
import type { Entry, Portfolio } from "./portfolio.js";

/** The share at first, after a success, at least, and at least while there is no solution. Each failure shrinks it. */
const FIRST_SHARE = 0.05;
const SHARE_AFTER_SUCCESS = 0.6;
const MIN_SHARE = 0.01;
const SHARE_WITHOUT_INCUMBENT = 0.15;
const DECAY = 0.7;
/** The factor on it where the gap is all but closed. */
const NARROW_FACTOR = 0.5;
/** No effort raises it above this. */
const MAX_SHARE = 2;
/** Local search runs whenever the search's work has grown by this share. */
const INTERVAL = 0.1;

export class LocalSearchShare {
  private readonly entry: Entry | undefined;
  private share = FIRST_SHARE;
  /** The search's work when local search last ran. */
  private searchedAt = 0;

  constructor(private readonly portfolio: Portfolio) {
    this.entry = portfolio.first("localSearch");
  }

  /** Gives local search its share of the work since it last ran, if that is worth a call. */
  spend(): boolean {
    const { entry, portfolio } = this;
    const { context, credit } = portfolio;
    portfolio.earnCredit();
    const elapsed = credit.searchWork - this.searchedAt;
    if (!entry || !credit.isLate || elapsed < INTERVAL * credit.searchWork) return false;
    const share = context.needsSolution ? Math.max(this.share, SHARE_WITHOUT_INCUMBENT) : this.share;
    const byGap = NARROW_FACTOR + (1 - NARROW_FACTOR) * credit.gapWidth;
    const work = Math.min(MAX_SHARE, portfolio.effort * share * byGap) * elapsed;
    if (work < portfolio.smallestCall("localSearch")) return false;
    const before = context.incumbentObjective();
    const improved = portfolio.run(entry, work);
    this.searchedAt = credit.searchWork;
    this.share = context.isProgress(before) ? SHARE_AFTER_SUCCESS : Math.max(MIN_SHARE, DECAY * this.share);
    return improved;
  }
}
