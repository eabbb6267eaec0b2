/**
 * The heuristics that are switched on, each with its record. They take turns by fair queuing: the next is the one that has
 * used least work for its weight, and it waits until the credit covers it. Success raises a weight, and failure lowers it.
 */
import { type Heuristic, type HeuristicName, type Kind, ONE_OPT } from "../catalogue.js";
import type { Context } from "../context.js";
import { Credit } from "./credit.js";

/** What one heuristic has cost and found so far. */
export interface HeuristicStatistics {
  readonly name: HeuristicName;
  calls: number;
  /** Calls that improved the incumbent. */
  successes: number;
  work: number;
}

export interface Entry {
  readonly heuristic: Heuristic;
  readonly statistics: HeuristicStatistics;
  /** A factor on the weight, which grows with success and shrinks with failure. */
  reward: number;
  /** Work used, each call's divided by its weight at the time. */
  turn: number;
  lastWork: number;
}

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
/** The first-order pump must cost less than the first LP. Where the gap is wide, this share of the search's work will do. */
const PUMP_SHARE = 0.5;

/** A call gets at least this many times its smallest, as one that is cut short has wasted all its work. */
export const HEADROOM = 3;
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
/** The credit that a unit of work costs. A sub-MIP is mostly set-up, whose units are slower, and local search has its own. */
const PRICE: Partial<Record<Kind, number>> = { subMip: 2, localSearch: 0 };
const REWARD_AFTER_SUCCESS = 4;
const REWARD_DECAY = 0.75;
const MIN_REWARD = 0.2;
const KEPT_SOLUTIONS = 8;

export class Portfolio {
  readonly credit: Credit;
  /** All but 1-opt, which follows each new incumbent and takes no turns. */
  readonly entries: readonly Entry[];
  readonly statistics: readonly HeuristicStatistics[];
  private readonly oneOpt: Entry | undefined;
  private next: Entry | undefined = undefined;
  private nextCost = 0;
  private firstLpWork = 0;
  private isRunning = false;

  constructor(
    readonly context: Context,
    readonly effort: number,
    heuristics: readonly Heuristic[],
  ) {
    const all = heuristics.map(newEntry);
    this.credit = new Credit(context, effort);
    this.oneOpt = all.find(({ heuristic }) => heuristic === ONE_OPT);
    this.entries = all.filter((entry) => entry !== this.oneOpt);
    this.statistics = all.map((entry) => entry.statistics);
  }

  first(kind: Kind): Entry | undefined {
    return this.entries.find(({ heuristic }) => heuristic.kind === kind);
  }

  earnCredit(): void {
    const wasLate = this.credit.isLate;
    this.credit.earn();
    if (this.credit.isLate === wasLate) return;
    // Late heuristics join the queue where it stands, and do not catch up on the turns that they have missed.
    const turn = this.next?.turn ?? 0;
    for (const entry of this.entries) if (entry.heuristic.isLate) entry.turn = turn;
  }

  noteFirstLp(): void {
    this.firstLpWork = this.credit.searchWork;
  }

  smallestCall(kind: Kind): number {
    const [base, perNonzero] = SMALLEST_CALL[kind];
    const byLp = kind === "subMip" || kind === "lpDive" ? FIRST_LP_SHARE * this.firstLpWork : 0;
    return Math.max(base + perNonzero * this.context.nonzeros, byLp);
  }

  workFor({ heuristic: { kind } }: Entry): number {
    return Math.max(CREDIT_PER_CALL[kind] * this.credit.balance, HEADROOM * this.smallestCall(kind));
  }

  applies({ heuristic }: Entry): boolean {
    if (heuristic.kind === "firstOrder" && !this.isPumpAffordable) return false;
    return (this.credit.isLate || !heuristic.isLate) && heuristic.applies(this.context);
  }

  /** The heuristic whose turn it is, if the credit covers it. */
  due(): Entry | undefined {
    if (this.credit.balance < this.nextCost) return undefined;
    if (!this.next?.heuristic.applies(this.context)) this.chooseNext();
    return this.credit.balance < this.nextCost ? undefined : this.next;
  }

  /** Of the list dives, only the most successful is repeated in the tree. */
  chooseNext(): void {
    const applicable = this.entries.filter((entry) => entry.heuristic.weight > 0 && this.applies(entry));
    const listDives = applicable.filter(({ heuristic }) => heuristic.kind === "listDive");
    const bestListDive = leastBy(listDives, (entry) => -entry.reward);
    const candidates = applicable.filter((entry) => entry.heuristic.kind !== "listDive" || entry === bestListDive);
    const next = leastBy(candidates, (entry) => entry.turn + this.expectedWork(entry) / weightOf(entry));
    this.next = next;
    this.nextCost = next ? this.expectedWork(next) : 0;
  }

  runAll(which: Kind | HeuristicName, work: number): boolean {
    const chosen = this.entries.filter(({ heuristic }) => heuristic.kind === which || heuristic.name === which);
    return chosen.map((entry) => this.run(entry, work)).includes(true);
  }

  run(entry: Entry, work = this.workFor(entry)): boolean {
    const { heuristic, statistics } = entry;
    const { domain, node, budget } = this.context;
    if (domain.infeasible || node.objective > domain.cutoff || budget.stopReason()) return false;
    if (!this.applies(entry)) return false;
    const before = statistics.work;
    const objective = this.context.incumbentObjective();
    const improved = this.attempt(statistics, work, heuristic.run, PRICE[heuristic.kind]);
    entry.lastWork = statistics.work - before;
    entry.turn += Math.max(entry.lastWork, this.smallestCall(heuristic.kind)) / weightOf(entry);
    entry.reward = improved ? REWARD_AFTER_SUCCESS : Math.max(MIN_REWARD, REWARD_DECAY * entry.reward);
    if (improved) {
      if (heuristic.kind !== "localSearch") this.credit.noteSuccess();
      if (this.context.isProgress(objective)) this.credit.noteProgress();
      this.polishIncumbent();
    }
    return improved;
  }

  rollHorizon(): boolean {
    return this.runAll("horizon", this.effort * HEADROOM * this.smallestCall("horizon"));
  }

  /** Tries 1-opt on a new incumbent, and keeps the result for crossover. */
  polishIncumbent(): boolean {
    const { solutions, search } = this.context;
    if (this.isRunning || !search.incumbent) return false;
    const work = HEADROOM * this.smallestCall("rounding");
    const improved = this.oneOpt !== undefined && this.attempt(this.oneOpt.statistics, work, ONE_OPT.run);
    if (solutions.push(search.incumbent.slice()) > KEPT_SOLUTIONS) solutions.shift();
    return improved;
  }

  /** Runs a heuristic outside the queue, and charges the credit for it. */
  attempt(statistics: HeuristicStatistics, work: number, heuristic: Heuristic["run"], price = 1): boolean {
    this.earnCredit();
    this.isRunning = true;
    const improved = this.context.attempt(statistics.name, work, heuristic);
    this.isRunning = false;
    statistics.calls++;
    statistics.work += this.credit.pay(price);
    if (improved) statistics.successes++;
    return improved;
  }

  private get isPumpAffordable(): boolean {
    const { searchWork, gapWidth } = this.credit;
    const work = Math.max(this.firstLpWork, PUMP_SHARE * gapWidth * searchWork);
    return this.effort * work >= this.smallestCall("firstOrder");
  }

  /** The credit that a heuristic waits for. */
  private expectedWork({ heuristic, lastWork }: Entry): number {
    return Math.max(this.smallestCall(heuristic.kind), lastWork / 2);
  }
}

export function newStatistics(name: HeuristicName): HeuristicStatistics {
  return { name, calls: 0, successes: 0, work: 0 };
}

function newEntry(heuristic: Heuristic): Entry {
  return { heuristic, statistics: newStatistics(heuristic.name), reward: 1, turn: 0, lastWork: 0 };
}

function weightOf({ heuristic, reward }: Entry): number {
  return heuristic.weight * reward;
}

export function leastBy(entries: readonly Entry[], key: (entry: Entry) => number): Entry | undefined {
  return entries.length === 0 ? undefined : entries.reduce((best, entry) => (key(entry) < key(best) ? entry : best));
}
