/**
 * Gives the strategies turns. The next goes to the one that has had least work for its weight. A weight rises when a turn
 * closes part of the gap between bound and limit, and falls when it does not, but never to nothing: so each strategy keeps
 * a share, and the search stays complete.
 */
import type { Random } from "@zerogap/model/internal";
import type { Leaves, Parts } from "../leaves.js";
import { CoreGuided } from "./core-guided.js";
import { Descent, FOCUSED, GUIDED, OPTIMISTIC } from "./descent.js";
import { Neighbourhoods } from "./neighbourhoods.js";
import { ObjectiveProbing } from "./objective-probing.js";
import type { Strategy } from "./strategy.js";

export const STRATEGIES = [
  "optimisticDescent",
  "descent",
  "guidedDescent",
  "probing",
  "cores",
  "neighbourhoods",
] as const;
export type StrategyName = (typeof STRATEGIES)[number];

/** A turn is long enough to pay for its restart, and grows with the search. */
const SHORTEST_TURN = 1_000_000;
const TURN_SHARE = 0.02;
/** The weight of a strategy that gains nothing. Descent also does the proof, whose progress does not show. */
const LEAST_WEIGHTS: Readonly<Record<StrategyName, number>> = {
  optimisticDescent: 0.15,
  descent: 0.8,
  guidedDescent: 0.5,
  probing: 0.1,
  cores: 0.15,
  neighbourhoods: 0.5,
};
/** How much of a strategy's record of success each turn replaces. */
const SUCCESS_WEIGHT = 0.3;

interface Entry {
  readonly strategy: Strategy;
  readonly leastWeight: number;
  /** The share of its recent turns that gained. */
  success: number;
  /** Its work, each turn divided by its weight then. */
  clock: number;
}

export class Portfolio {
  private readonly entries: Entry[];
  private turn: { entry: Entry; start: number; end: number; limit: number; least: number } | undefined = undefined;
  private clock = 0;

  /** Descent takes over while none of the named strategies applies. */
  constructor(
    private readonly parts: Parts,
    leaves: Leaves,
    random: Random,
    names: readonly StrategyName[],
  ) {
    const strategies: Record<StrategyName, Strategy> = {
      optimisticDescent: new Descent(parts, leaves, OPTIMISTIC),
      descent: new Descent(parts, leaves, FOCUSED),
      guidedDescent: new Descent(parts, leaves, GUIDED),
      probing: new ObjectiveProbing(parts, leaves),
      cores: new CoreGuided(parts, leaves),
      neighbourhoods: new Neighbourhoods(parts, leaves, random),
    };
    this.entries = STRATEGIES.filter((name) => name === "descent" || names.includes(name)).map((name) => ({
      strategy: strategies[name],
      leastWeight: LEAST_WEIGHTS[name],
      success: 0.5,
      clock: names.includes(name) ? 0 : Infinity,
    }));
  }

  /** Runs until the search's work reaches `until`, nothing is left to search, or the budget stops it. */
  run(until: number): void {
    const { cdcl, store } = this.parts;
    while (cdcl.work < until && !store.isRefuted && !cdcl.isStopped) {
      const { entry, end } = (this.turn ??= this.beginTurn());
      const { strategy } = entry;
      if (strategy.applies) strategy.step(strategy.isBusy ? until : Math.min(until, end));
      if ((cdcl.work >= end && !strategy.isBusy) || !strategy.applies) this.endTurn(this.turn);
    }
  }

  private beginTurn(): NonNullable<Portfolio["turn"]> {
    const { cdcl, objective } = this.parts;
    const entry = this.entries
      .filter(({ strategy }) => strategy.applies)
      .reduce((best, other) => (other.clock < best.clock ? other : best));
    const end = cdcl.work + Math.max(SHORTEST_TURN, TURN_SHARE * cdcl.work);
    return { entry, start: cdcl.work, end, limit: objective.limit, least: objective.leastValue };
  }

  private endTurn({ entry, start, limit, least }: NonNullable<Portfolio["turn"]>): void {
    const { cdcl, objective } = this.parts;
    entry.strategy.end?.();
    const hasGained = objective.limit < limit || objective.leastValue > least;
    entry.success += SUCCESS_WEIGHT * (Number(hasGained) - entry.success);
    // One that has not applied for a while gets no credit for that time.
    if (entry.clock < Infinity) this.clock = entry.clock = Math.max(entry.clock, this.clock);
    entry.clock += (cdcl.work - start) / (entry.leastWeight + entry.success);
    this.turn = undefined;
  }
}
