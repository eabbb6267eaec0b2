/** Whether a tree should be given up for a fresh start from presolve. */
import { wantsRestart } from "../root.js";
import type { Search } from "../search.js";
import type { Node } from "./node.js";

/** The tree is given up for a restart only while it has taken at most this many times the work before it. */
const RESTART_WORK_FACTOR = 10;
/** The review comes after this much work and this many times the work before the tree. */
const REVIEW_WORK = 2e8;
const REVIEW_FACTOR = 3;
/** A search is hard if it has closed less than the first share of the root's gap, or has more than the second left open. */
const HARD_GAP_CLOSED = 0.25;
const HARD_OPEN_SHARE = 0.6;

export class Review {
  private readonly rootWork: number;
  private readonly rootBound: number;
  private reviewed = false;
  private seenGlobalChanges = 0;

  constructor(
    private readonly search: Search,
    private readonly openNodes: () => readonly Node[],
  ) {
    this.rootWork = search.session.work;
    this.rootBound = search.lp.objective;
  }

  shouldRestart(): boolean {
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
    const open = this.openNodes();
    const bound = open.reduce((lowest, { lowerBound }) => Math.min(lowest, lowerBound), Infinity);
    const gapClosed = (bound - this.rootBound) / (session.cutoff - this.rootBound);
    // The share of a balanced tree that the open nodes stand for.
    const openShare = open.reduce((sum, { depth }) => sum + 2 ** -depth, 0);
    return !(gapClosed > HARD_GAP_CLOSED) || openShare > HARD_OPEN_SHARE;
  }
}
