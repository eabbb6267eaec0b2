/** Cuts below the root: a round where a plunge starts, within a share of the work that follows what such rounds gain. */
import type { Search } from "../search.js";
import type { Node } from "./node.js";

/** A cut leaves the LP after being slack at this many nodes in a row. */
const TREE_AGE = 50;
const WORK_SHARE = 0.1;
const EFFORT = 0.2;
const MOST_CUTS = 20;

export class TreeCuts {
  private work = 0;
  private readonly firstWork: number;

  constructor(private readonly search: Search) {
    this.firstWork = search.session.work;
  }

  /** Call with the node's LP optimal. Returns whether the LP has changed. */
  separate(node: Node, jumped: boolean): boolean {
    const { cuts, session, lp } = this.search;
    cuts.age();
    if (!jumped || node.depth === 0) return false;
    const rows = lp.cuts;
    const before = session.work;
    if (session.uses("treeCuts") && !session.isSubMip && this.work < WORK_SHARE * (before - this.firstWork)) {
      cuts.separate({ effort: EFFORT, maxCuts: MOST_CUTS }, TREE_AGE);
      session.budget.spend(lp.tableau.takeWork());
      this.work += session.work - before;
    } else cuts.purge(TREE_AGE);
    return lp.cuts !== rows;
  }
}
