/** Decides which heuristics run at each stage of the search: before the root LP, between its cuts, after them, and at nodes. */
import { expectFields, hasMethods } from "@zerogap/model/internal";
import { expectShape, expectVector } from "@zerogap/sparse/internal";
import { createHeuristics, type HeuristicName, ONE_OPT } from "../catalogue.js";
import { Context } from "../context.js";
import type { Search } from "../search.js";
import { completeStart } from "../start-solution.js";
import { ROOT_SHARE } from "./credit.js";
import { LocalSearchShare } from "./local-search-share.js";
import { type Entry, HEADROOM, type HeuristicStatistics, newStatistics, Portfolio } from "./portfolio.js";
import { SlowRoot } from "./slow-root.js";

/** The options of a `HeuristicScheduler`. */
export interface HeuristicOptions {
  /** False switches a heuristic off. Default: all on. */
  readonly enabled?: Partial<Record<HeuristicName, boolean>>;
  /** A factor on all effort; 0 leaves only start solutions. Default 1. */
  readonly effort?: number;
  /** Default 0. */
  readonly seed?: number;
}

/** A few milliseconds, given at the root whatever the search has spent. */
const ROOT_ALLOWANCE = 400_000;
/** The one LP of fix-and-propagate is easier than the root's, and may give the only solution if that takes long. */
const FIRST_FIXING_EFFORT = 100;
/** Without an objective, the first solution ends the solve. */
const DECIDING_JUMP_EFFORT = 20;
/** A start solution is worth this many sub-MIPs. */
const START_EFFORT = 50;
/** Where nodes are slow, one call at each would leave most of the credit unused. */
const MOST_CALLS_AT_NODE = 4;

/**
 * Each call returns whether the incumbent improved. It leaves the domain at the mark where it found it, although global
 * bounds learnt on the way may have been added, and may have made it infeasible.
 */
export class HeuristicScheduler {
  /** Of the heuristics that are switched on. */
  readonly statistics: readonly HeuristicStatistics[];
  private readonly portfolio: Portfolio;
  private readonly slowRoot: SlowRoot;
  private readonly localSearch: LocalSearchShare;
  private readonly start: HeuristicStatistics | undefined;
  private rootRounds = 0;

  constructor(search: Search, options: HeuristicOptions = {}) {
    const isSearch = hasMethods(search, ["submit"]) && hasMethods(search.domain, ["propagate"]);
    expectShape(isSearch, "the search", "a Search, with domain, lp, incumbent, pseudocost and submit");
    expectFields(options, "the options", { enabled: "an object", effort: "a number", seed: "a number" });
    const { enabled = {}, effort = 1, seed = 0 } = options;
    const context = new Context(search, seed);
    const usable = effort > 0 && context.integers.length > 0;
    const heuristics = [ONE_OPT, ...createHeuristics()].filter(({ name }) => usable && enabled[name] !== false);
    this.portfolio = new Portfolio(context, effort, heuristics);
    this.slowRoot = new SlowRoot(this.portfolio);
    this.localSearch = new LocalSearchShare(this.portfolio);
    this.start = enabled.start === false ? undefined : newStatistics("start");
    this.statistics = [...(this.start ? [this.start] : []), ...this.portfolio.statistics];
  }

  /** Completes or repairs a start solution, in which NaN marks an unknown value. Call it before the root LP. */
  fromStart(values: ArrayLike<number>): boolean {
    const { portfolio } = this;
    const { columns } = portfolio.context.problem.matrix;
    expectVector(values, "the start");
    if (values.length !== columns) throw new RangeError(`the start has ${values.length} values, but needs ${columns}`);
    if (!this.start) return false;
    const run = (context: Context): void => completeStart(context, Float64Array.from(values));
    const improved = portfolio.attempt(this.start, START_EFFORT * portfolio.smallestCall("subMip"), run, 0);
    if (improved) this.onIncumbent();
    return improved;
  }

  beforeRootLp(): boolean {
    const { portfolio } = this;
    const work = portfolio.effort * portfolio.smallestCall("feasibility");
    const hasObjective = portfolio.context.problem.cost.some((cost) => cost !== 0);
    return (
      portfolio.runAll("feasibilityJump", hasObjective ? work : DECIDING_JUMP_EFFORT * work) ||
      portfolio.runAll("fixAndPropagate", FIRST_FIXING_EFFORT * work) ||
      portfolio.rollHorizon()
    );
  }

  /** Call with the LP optimal: after the first root LP, and after each round of cuts. */
  afterRootLp(): boolean {
    const { portfolio } = this;
    const round = ++this.rootRounds;
    if (portfolio.entries.length === 0) return false;
    // Rounds 1, 2, 4, 8 and so on: later ones move the LP solution less and less.
    const isTurn = (round & (round - 1)) === 0;
    portfolio.earnCredit();
    if (round === 1) portfolio.noteFirstLp();
    const isSlow = this.slowRoot.isDue(round);
    if (!isTurn && !isSlow) return this.localSearch.spend();
    this.readRoot();
    let improved = portfolio.runAll("rounding", HEADROOM * portfolio.smallestCall("rounding"));
    if (isSlow) improved = this.slowRoot.search() || improved;
    else if (round === 1) improved = this.diveAtRoot() || improved;
    return this.localSearch.spend() || improved;
  }

  /** Call with the LP optimal, when cutting has ended. Every heuristic gets a turn, the successful first, as far as the credit goes. */
  afterRootCuts(): boolean {
    const { portfolio } = this;
    const { entries, credit } = portfolio;
    if (entries.length === 0) return false;
    this.readRoot();
    // Nothing has failed in the tree yet, so it starts as if after a success.
    credit.noteSuccess();
    credit.raiseTo(portfolio.effort * (ROOT_ALLOWANCE + ROOT_SHARE * credit.searchWork));
    let improved = this.localSearch.spend();
    const hasSucceeded = ({ reward }: Entry): number => Number(reward > 1);
    for (const entry of entries.slice().sort((first, second) => hasSucceeded(second) - hasSucceeded(first))) {
      const { kind, weight } = entry.heuristic;
      const price = kind === "rounding" || kind === "listDive" ? 0 : portfolio.smallestCall(kind);
      if (weight > 0 && credit.balance >= price) improved = portfolio.run(entry) || improved;
    }
    portfolio.chooseNext();
    return improved;
  }

  /** Call with the LP optimal and fractional. Nearly always it returns at once. */
  atNode(): boolean {
    const { portfolio } = this;
    const { node, root, search } = portfolio.context;
    portfolio.credit.noteNode(search.lp.objective);
    if (this.localSearch.spend()) return true;
    let entry = portfolio.due();
    if (!entry) return false;
    node.read(search);
    if (!root.known) this.readRoot();
    let improved = false;
    for (let calls = 0; entry && calls < MOST_CALLS_AT_NODE; calls++, entry = portfolio.due()) {
      improved = portfolio.run(entry) || improved;
      portfolio.chooseNext();
    }
    return improved;
  }

  /** Call when the search has found an incumbent itself. It uses neither LP nor domain, and is safe inside `submit`. */
  onIncumbent(): boolean {
    return this.portfolio.polishIncumbent();
  }

  private readRoot(): void {
    const { node, root, search } = this.portfolio.context;
    this.portfolio.earnCredit();
    node.read(search);
    root.read(search);
  }

  private diveAtRoot(): boolean {
    const { portfolio } = this;
    const { credit } = portfolio;
    const entry = portfolio.first("listDive");
    const share = credit.isLate ? portfolio.effort * ROOT_SHARE * credit.searchWork : 0;
    return entry !== undefined && portfolio.run(entry, Math.max(share, portfolio.workFor(entry)));
  }
}
