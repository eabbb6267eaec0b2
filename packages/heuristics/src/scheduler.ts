/**
 * Decides which heuristic runs when. In the tree they take turns by fair queuing: the next is the one that has used least
 * work for its weight, and it waits until the credit covers it. Success raises a weight, and failure lowers it.
 *
 * Local search needs no LP solution, and either helps a great deal or not at all. So it has a credit of its own, which
 * dives cannot overdraw and which follows its own success alone.
 */
import { expectFields, hasMethods } from "@zerogap/model/internal";
import { expectShape, expectVector } from "@zerogap/sparse/internal";
import { createHeuristics, type Heuristic, type HeuristicName, type Kind, ONE_OPT } from "./catalogue.js";
import { Context } from "./context.js";
import { Credit, LATE_WORK } from "./credit.js";
import type { Search } from "./search.js";
import { completeStart } from "./start-solution.js";

/** The options of a `HeuristicScheduler`. */
export interface HeuristicOptions {
  /** False switches a heuristic off. Default: all on. */
  readonly enabled?: Partial<Record<HeuristicName, boolean>>;
  /** A factor on all effort; 0 leaves only start solutions. Default 1. */
  readonly effort?: number;
  /** Default 0. */
  readonly seed?: number;
}

/** What one heuristic has cost and found so far. */
export interface HeuristicStatistics {
  readonly name: HeuristicName;
  calls: number;
  /** Calls that improved the incumbent. */
  successes: number;
  work: number;
}

interface Entry {
  readonly heuristic: Heuristic;
  readonly statistics: HeuristicStatistics;
  /** Grows with success and shrinks with failure. */
  standing: number;
  /** Work used, each call's divided by its weight at the time. */
  turn: number;
  lastWork: number;
}

/** The credit at the end of the root, as a share of its work. */
const ROOT_SHARE = 0.5;
/** A root is slow if its first LP makes the solve late, or once its cuts have taken this much work and left the gap wide. */
const SLOW_CUTTING = 3 * LATE_WORK;
/** It runs its heuristics whenever its work has grown by this factor. */
const SLOW_ROOT_GROWTH = 2.5;
/** It then tries at most this many neighbourhoods that gain nothing. */
const MOST_FAILURES = 4;
/** Of their work, for feasibility jump. */
const JUMP_SHARE = 0.2;
/** The first-order pump must cost less than the first LP. Where the gap is wide, this share of the search's work will do. */
const PUMP_SHARE = 0.5;
/** A few milliseconds, given at the root whatever the search has spent. */
const ROOT_ALLOWANCE = 400_000;

/** The work below which a call is not worth making: a constant, and passes over the matrix. */
const SMALLEST_CALL: Record<Kind, readonly [base: number, perNonzero: number]> = {
  rounding: [2_000, 4],
  listDive: [20_000, 20],
  lpDive: [100_000, 50],
  feasibility: [200_000, 50],
  subMip: [1_000_000, 100],
  localSearch: [1_000_000, 50],
  horizon: [1_000_000, 2000],
  firstOrder: [50_000_000, 2000],
};

/** For a full dive or a sub-MIP it is also this share of the first LP's work. */
const FIRST_LP_SHARE = 0.2;

/** A call gets at least this many times its smallest, as one that is cut short has wasted all its work. */
const HEADROOM = 3;
/** And this multiple of the credit. Full dives and sub-MIPs may overdraw it; the others succeed early, or seldom. */
const CREDIT_PER_CALL: Record<Kind, number> = {
  rounding: 0.3,
  listDive: 1,
  lpDive: 3,
  feasibility: 0.4,
  subMip: 3,
  localSearch: 0,
  horizon: 1,
  firstOrder: 0,
};
/** The one LP of fix-and-propagate is easier than the root's, and may give the only solution if that takes long. */
const FIRST_FIXING_EFFORT = 100;
/** Without an objective, the first solution ends the solve. */
const DECIDING_JUMP_EFFORT = 20;
/** A start solution is worth this many sub-MIPs. */
const START_EFFORT = 50;
/** The credit that a unit of work costs. A sub-MIP is mostly set-up, whose units are slower, and local search has its own. */
const PRICE: Partial<Record<Kind, number>> = { subMip: 2, localSearch: 0 };
const STANDING_AFTER_SUCCESS = 4;
const STANDING_DECAY = 0.75;
const MIN_STANDING = 0.2;
const KEPT_SOLUTIONS = 8;
/** Where nodes are slow, one call at each would leave most of the credit unused. */
const MOST_CALLS_AT_NODE = 4;

/** Local search's share of the search's work: at first, after a success, at least, and at least while there is no solution. Each failure shrinks it. */
const FIRST_LOCAL_SHARE = 0.05;
const LOCAL_SHARE_AFTER_SUCCESS = 0.6;
const MIN_LOCAL_SHARE = 0.01;
const LOCAL_SHARE_WITHOUT_INCUMBENT = 0.15;
const LOCAL_SHARE_DECAY = 0.7;
/** The factor on it where the gap is all but closed. */
const NARROW_LOCAL_FACTOR = 0.5;
/** No effort raises it above this. */
const MAX_LOCAL_SHARE = 2;
/** Local search runs whenever the search's work has grown by this share. */
const LOCAL_INTERVAL = 0.1;

/**
 * Each call returns whether the incumbent improved. It leaves the domain at the mark where it found it, although global
 * bounds learnt on the way may have been added, and may have made it infeasible.
 */
export class HeuristicScheduler {
  /** Of the heuristics that are switched on. */
  readonly statistics: readonly HeuristicStatistics[];
  private readonly context: Context;
  private readonly effort: number;
  private readonly entries: readonly Entry[];
  private readonly oneOpt: Entry | undefined;
  private readonly start: HeuristicStatistics | undefined;
  private readonly credit: Credit;
  private next: Entry | undefined = undefined;
  private nextCost = 0;
  private readonly localSearch: Entry | undefined;
  private localShare = FIRST_LOCAL_SHARE;
  /** The search's work when local search last ran. */
  private localSince = 0;
  private isLate = false;
  private rootRounds = 0;
  private firstLpWork = 0;
  /** The search's work when a slow root last ran its heuristics. */
  private rootSearchedAt = 0;
  private running = false;

  constructor(search: Search, options: HeuristicOptions = {}) {
    const isSearch = hasMethods(search, ["submit"]) && hasMethods(search.domain, ["propagate"]);
    expectShape(isSearch, "the search", "a Search, with domain, lp, incumbent, pseudocost and submit");
    expectFields(options, "the options", { enabled: "an object", effort: "a number", seed: "a number" });
    const { enabled = {}, effort = 1, seed = 0 } = options;
    this.context = new Context(search, seed);
    this.effort = effort;
    this.credit = new Credit(this.context, effort);
    const usable = effort > 0 && this.context.integers.length > 0;
    const all = [ONE_OPT, ...createHeuristics()].filter(({ name }) => usable && enabled[name] !== false).map(newEntry);
    this.oneOpt = all.find(({ heuristic }) => heuristic === ONE_OPT);
    this.entries = all.filter((entry) => entry !== this.oneOpt);
    this.localSearch = all.find(({ heuristic }) => heuristic.kind === "localSearch");
    this.start = enabled.start === false ? undefined : { name: "start", calls: 0, successes: 0, work: 0 };
    this.statistics = [...(this.start ? [this.start] : []), ...all.map((entry) => entry.statistics)];
  }

  /** Completes or repairs a start solution, in which NaN marks an unknown value. Call it before the root LP. */
  fromStart(values: ArrayLike<number>): boolean {
    const { columns } = this.context.problem.matrix;
    expectVector(values, "the start");
    if (values.length !== columns) throw new RangeError(`the start has ${values.length} values, but needs ${columns}`);
    if (!this.start) return false;
    const run = (context: Context): void => completeStart(context, Float64Array.from(values));
    const improved = this.attempt(this.start, START_EFFORT * this.smallestCall("subMip"), run, 0);
    if (improved) this.onIncumbent();
    return improved;
  }

  beforeRootLp(): boolean {
    const work = this.effort * this.smallestCall("feasibility");
    const hasObjective = this.context.problem.cost.some((cost) => cost !== 0);
    return (
      this.runAll("feasibilityJump", hasObjective ? work : DECIDING_JUMP_EFFORT * work) ||
      this.runAll("fixAndPropagate", FIRST_FIXING_EFFORT * work) ||
      this.rollHorizon()
    );
  }

  /** Call with the LP optimal: after the first root LP, and after each round of cuts. */
  afterRootLp(): boolean {
    const round = ++this.rootRounds;
    if (this.entries.length === 0) return false;
    // Rounds 1, 2, 4, 8 and so on: later ones move the LP solution less and less.
    const isTurn = (round & (round - 1)) === 0;
    this.earnCredit();
    if (round === 1) this.firstLpWork = this.credit.searchWork;
    const isSlow = this.isSlowRoot;
    if (!isTurn && !isSlow) return this.searchLocally();
    this.readRoot();
    let improved = this.runAll("rounding", HEADROOM * this.smallestCall("rounding"));
    if (isSlow) improved = this.searchSlowRoot() || improved;
    else if (round === 1) improved = this.diveAtRoot() || improved;
    return this.searchLocally() || improved;
  }

  private get isSlowRoot(): boolean {
    const work = this.effort * this.credit.searchWork;
    if (this.rootRounds === 1) return work >= LATE_WORK;
    return work >= Math.max(SLOW_CUTTING, SLOW_ROOT_GROWTH * this.rootSearchedAt) && this.credit.gapWidth === 1;
  }

  /**
   * The rounds of a slow root may outlast the time limit, so it does not wait for their end. The pump and one dive
   * are tried, and then sub-MIPs, whose pivots presolve makes far cheaper.
   */
  private searchSlowRoot(): boolean {
    const isFirst = this.rootSearchedAt === 0;
    const work = this.effort * ROOT_SHARE * this.credit.searchWork;
    this.rootSearchedAt = this.credit.searchWork;
    const isWorthRolling = isFirst && this.credit.searchWork > this.smallestCall("horizon");
    const improved =
      this.pumpWhileItPays() ||
      this.runAll("vectorLengthDive", work / 2) ||
      this.runAll("feasibilityJump", JUMP_SHARE * work) ||
      this.runAll("rens", work) ||
      (isWorthRolling && this.rollHorizon());
    return this.searchAroundIncumbent(work / 2) || improved;
  }

  /** Neighbourhoods take turns until those that have gained nothing have used `work`. */
  private searchAroundIncumbent(work: number): boolean {
    const { context } = this;
    const first = context.incumbentObjective();
    const around = this.entries.filter((entry) => entry.heuristic.kind === "subMip" && entry.heuristic.name !== "rens");
    const least = HEADROOM * this.smallestCall("subMip");
    for (let left = work; context.search.incumbent && left >= Math.min(work, least);) {
      const entry = leastBy(
        around.filter((own) => this.applies(own)),
        (own) => own.turn,
      );
      if (!entry) break;
      const before = context.incumbentObjective();
      this.run(entry, left);
      if (!context.isProgress(before, context.incumbentObjective()))
        left -= Math.max(entry.lastWork, work / MOST_FAILURES);
    }
    return context.incumbentObjective() < first;
  }

  /** Call with the LP optimal, when cutting has ended. Every heuristic gets a turn, the successful first, as far as the credit goes. */
  afterRootCuts(): boolean {
    if (this.entries.length === 0) return false;
    this.readRoot();
    // Nothing has failed in the tree yet, so it starts as if after a success.
    this.credit.noteSuccess();
    this.credit.raiseTo(this.effort * (ROOT_ALLOWANCE + ROOT_SHARE * this.credit.searchWork));
    let improved = this.searchLocally();
    const hasSucceeded = ({ standing }: Entry): number => Number(standing > 1);
    for (const entry of this.entries.slice().sort((first, second) => hasSucceeded(second) - hasSucceeded(first))) {
      const { kind, weight } = entry.heuristic;
      if (weight === 0) continue;
      const affordable =
        this.credit.balance >= (kind === "rounding" || kind === "listDive" ? 0 : this.smallestCall(kind));
      if (affordable) improved = this.run(entry, this.workFor(entry)) || improved;
    }
    this.chooseNext();
    return improved;
  }

  /** Call with the LP optimal and fractional. Nearly always it returns at once. */
  atNode(): boolean {
    this.credit.noteNode(this.context.search.lp.objective);
    if (this.searchLocally()) return true;
    if (this.credit.balance < this.nextCost) return false;
    if (!this.next?.heuristic.applies(this.context)) this.chooseNext();
    if (!this.next || this.credit.balance < this.nextCost) return false;
    this.context.node.read(this.context.search);
    if (!this.context.root.known) this.readRoot();
    let improved = false;
    for (let calls = 0; calls < MOST_CALLS_AT_NODE && this.next && this.credit.balance >= this.nextCost; calls++) {
      improved = this.run(this.next, this.workFor(this.next)) || improved;
      this.chooseNext();
    }
    return improved;
  }

  /** Call when the search has found an incumbent itself. It uses neither LP nor domain, and is safe inside `submit`. */
  onIncumbent(): boolean {
    const { solutions, search } = this.context;
    if (this.running || !search.incumbent) return false;
    const work = HEADROOM * this.smallestCall("rounding");
    const improved = this.oneOpt !== undefined && this.attempt(this.oneOpt.statistics, work, ONE_OPT.run);
    if (solutions.push(search.incumbent.slice()) > KEPT_SOLUTIONS) solutions.shift();
    return improved;
  }

  private pumpWhileItPays(): boolean {
    const pump = this.entries.find(({ heuristic }) => heuristic.kind === "firstOrder");
    return (
      pump !== undefined && pump.statistics.successes === pump.statistics.calls && this.run(pump, this.workFor(pump))
    );
  }

  private rollHorizon(): boolean {
    return this.runAll("horizon", this.effort * HEADROOM * this.smallestCall("horizon"));
  }

  /** Gives local search its share of the work since it last ran, if that is worth a call. */
  private searchLocally(): boolean {
    const { localSearch, context } = this;
    this.earnCredit();
    const elapsed = this.credit.searchWork - this.localSince;
    if (!localSearch || !this.isLate || elapsed < LOCAL_INTERVAL * this.credit.searchWork) return false;
    const share = context.needsSolution ? Math.max(this.localShare, LOCAL_SHARE_WITHOUT_INCUMBENT) : this.localShare;
    const byGap = NARROW_LOCAL_FACTOR + (1 - NARROW_LOCAL_FACTOR) * this.credit.gapWidth;
    const work = Math.min(MAX_LOCAL_SHARE, this.effort * share * byGap) * elapsed;
    if (work < this.smallestCall("localSearch")) return false;
    const before = context.incumbentObjective();
    const improved = this.run(localSearch, work);
    this.localSince = this.credit.searchWork;
    this.localShare = context.isProgress(before, context.incumbentObjective())
      ? LOCAL_SHARE_AFTER_SUCCESS
      : Math.max(MIN_LOCAL_SHARE, LOCAL_SHARE_DECAY * this.localShare);
    return improved;
  }

  private get isPumpAffordable(): boolean {
    const { searchWork, gapWidth } = this.credit;
    const work = Math.max(this.firstLpWork, PUMP_SHARE * gapWidth * searchWork);
    return this.effort * work >= this.smallestCall("firstOrder");
  }

  private applies({ heuristic }: Entry): boolean {
    if (heuristic.kind === "firstOrder" && !this.isPumpAffordable) return false;
    return (this.isLate || !heuristic.isLate) && heuristic.applies(this.context);
  }

  private readRoot(): void {
    const { node, root, search } = this.context;
    this.earnCredit();
    node.read(search);
    root.read(search);
  }

  private earnCredit(): void {
    this.credit.earn();
    if (this.isLate || !this.credit.isLate) return;
    this.isLate = true;
    // Late heuristics join the queue where it stands, and do not catch up on the turns that they have missed.
    const turn = this.next?.turn ?? 0;
    for (const entry of this.entries) if (entry.heuristic.isLate) entry.turn = turn;
  }

  private smallestCall(kind: Kind): number {
    const [base, perNonzero] = SMALLEST_CALL[kind];
    const byLp = kind === "subMip" || kind === "lpDive" ? FIRST_LP_SHARE * this.firstLpWork : 0;
    return Math.max(base + perNonzero * this.context.nonzeros, byLp);
  }

  private workFor({ heuristic }: Entry): number {
    return Math.max(
      CREDIT_PER_CALL[heuristic.kind] * this.credit.balance,
      HEADROOM * this.smallestCall(heuristic.kind),
    );
  }

  /** Of the list dives, only the most successful is repeated in the tree. */
  private chooseNext(): void {
    const applicable = this.entries.filter((entry) => entry.heuristic.weight > 0 && this.applies(entry));
    const listDives = applicable.filter(({ heuristic }) => heuristic.kind === "listDive");
    const bestListDive = leastBy(listDives, (entry) => -entry.standing);
    const candidates = applicable.filter((entry) => entry.heuristic.kind !== "listDive" || entry === bestListDive);
    const next = leastBy(candidates, (entry) => entry.turn + this.expectedWork(entry) / weightOf(entry));
    this.next = next;
    this.nextCost = next ? this.expectedWork(next) : 0;
  }

  /** The credit that a heuristic waits for. */
  private expectedWork({ heuristic, lastWork }: Entry): number {
    return Math.max(this.smallestCall(heuristic.kind), lastWork / 2);
  }

  private runAll(which: Kind | HeuristicName, work: number): boolean {
    const chosen = this.entries.filter(({ heuristic }) => heuristic.kind === which || heuristic.name === which);
    return chosen.map((entry) => this.run(entry, work)).includes(true);
  }

  private diveAtRoot(): boolean {
    const entry = this.entries.find(({ heuristic }) => heuristic.kind === "listDive");
    const share = this.isLate ? this.effort * ROOT_SHARE * this.credit.searchWork : 0;
    return entry !== undefined && this.run(entry, Math.max(share, this.workFor(entry)));
  }

  private run(entry: Entry, work: number): boolean {
    const { heuristic, statistics } = entry;
    const { domain, node, budget } = this.context;
    if (domain.infeasible || node.objective > domain.cutoff || budget.stopReason()) return false;
    if (!this.applies(entry)) return false;
    const before = statistics.work;
    const objective = this.context.incumbentObjective();
    const improved = this.attempt(statistics, work, heuristic.run, PRICE[heuristic.kind]);
    entry.lastWork = statistics.work - before;
    entry.turn += Math.max(entry.lastWork, this.smallestCall(heuristic.kind)) / weightOf(entry);
    entry.standing = improved ? STANDING_AFTER_SUCCESS : Math.max(MIN_STANDING, STANDING_DECAY * entry.standing);
    if (improved) {
      if (entry !== this.localSearch) this.credit.noteSuccess();
      if (this.context.isProgress(objective, this.context.incumbentObjective())) this.credit.noteProgress();
      this.onIncumbent();
    }
    return improved;
  }

  private attempt(statistics: HeuristicStatistics, work: number, heuristic: Heuristic["run"], price = 1): boolean {
    const { context } = this;
    this.earnCredit();
    this.running = true;
    const improved = context.attempt(statistics.name, work, heuristic);
    this.running = false;
    statistics.calls++;
    statistics.work += this.credit.pay(price);
    if (improved) statistics.successes++;
    return improved;
  }
}

function newEntry(heuristic: Heuristic): Entry {
  const statistics = { name: heuristic.name, calls: 0, successes: 0, work: 0 };
  return { heuristic, statistics, standing: 1, turn: 0, lastWork: 0 };
}

function weightOf({ heuristic, standing }: Entry): number {
  return heuristic.weight * standing;
}

function leastBy(entries: readonly Entry[], key: (entry: Entry) => number): Entry | undefined {
  return entries.length === 0 ? undefined : entries.reduce((best, entry) => (key(entry) < key(best) ? entry : best));
}
