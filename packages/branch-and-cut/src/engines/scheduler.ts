/**
 * Shares the work of a solve between the LP search, which is the root and then the tree, and a secondary engine. Each has a
 * weight, which is high while it has lately improved the incumbent or the bound, and fades with its work since. The secondary
 * engine's weight is also in proportion to its promise, so one that cannot help costs a few per cent.
 *
 * It has a budget of its own, so that the LP search's effort limits, which are shares of its work, do not see it.
 */
import type { Run } from "../run.js";
import type { Engine, Pause, SecondaryEngine, RunOutcome } from "./engine.js";

/** About two milliseconds. */
const SLICE = 5e5;
/** The secondary engine's turn is at least this long, and this share of its work, so that caches stay warm. */
const SHORTEST_TURN = 2e6;
const TURN_SHARE = 0.03;
/** A long step, such as a hard first LP, earns no more than this, so that the LP search soon gets to use its result. */
const LONGEST_EARNING = 1e8;
/** What is left of a weight when an engine has long gained nothing. A proof may be under way all the same. */
const LASTING_WEIGHT = 0.25;
/** An engine's first work counts as gainful. */
const GRACE = 3e7;
/** A tree gains too when what is left of it falls to this share. */
const SHRINKING = 0.85;
/** The least promise of a secondary engine that has just closed this share of the gap with its solutions. */
const PROVEN_PROMISE = 0.6;
const PROVEN_SHARE = 0.1;
/** That record halves when the solve's work has grown by this factor. */
const HALVING_GROWTH = 1.3;
/** The factor on the secondary engine's weight while workers search the tree. */
const WORKERS_FACTOR = 5;

type Parts = Pick<Run, "effort" | "strategy" | "solutions" | "domain">;

/** An engine's work, and when it last gained. */
class Account {
  work = 0;
  private lastGain = 0;

  get weight(): number {
    return LASTING_WEIGHT + ((1 - LASTING_WEIGHT) * (this.lastGain + GRACE)) / (this.work + GRACE);
  }

  note(work: number, hasGained: boolean): void {
    this.work += work;
    if (hasGained) this.lastGain = this.work;
  }
}

export class Scheduler {
  private readonly own = new Account();
  private readonly other = new Account();
  /** The work that the secondary engine has yet to get. */
  private credit = 0;
  /** The shares of the gap that its solutions have closed, summed with fading. */
  private closed = 0;
  private objective = Infinity;
  private bound = -Infinity;

  constructor(
    private readonly secondary: SecondaryEngine | undefined,
    private readonly hasWorkers: () => boolean,
  ) {}

  /**
   * Runs the LP search's engine to the end of the run, with the secondary engine's turns in between. `openShare` estimates how
   * much of its tree is left.
   */
  *run(engine: Engine, run: Parts, openShare: () => number): Generator<Pause, RunOutcome> {
    const { effort, strategy } = run;
    for (let left = 1; ;) {
      const outcome = engine.advance(Math.min(SLICE, strategy.workLimit - effort.work));
      if (outcome !== "paused" && outcome !== "waiting") return outcome;
      if (effort.work >= strategy.workLimit) return "restart";
      yield outcome === "waiting" ? "idle" : "busy";
      const { work } = this.other;
      yield* this.catchUp(run);
      const share = this.other.work > work ? openShare() : left;
      if (share > SHRINKING * left) continue;
      left = share;
      this.own.note(0, true);
    }
  }

  /** Gives the secondary engine the work that it has earned since the last call. If it ends the run, the domain is empty. */
  *catchUp(run: Parts): Generator<Pause, void> {
    const { secondary, own, other } = this;
    if (!secondary?.isReady) return;
    const { promise, delay, headStart } = secondary.prospects;
    const earning = Math.min(run.effort.work - own.work, Math.max(0, run.effort.work - delay), LONGEST_EARNING);
    if (own.work === 0) this.credit += headStart;
    this.closed *= ((own.work + GRACE) / (run.effort.work + GRACE)) ** (Math.LN2 / Math.log(HALVING_GROWTH));
    own.note(run.effort.work - own.work, this.hasGained(run));
    const weight =
      Math.max(promise, PROVEN_PROMISE * Math.min(1, this.closed / PROVEN_SHARE)) *
      (this.hasWorkers() ? WORKERS_FACTOR : 1);
    this.credit += (earning * weight * other.weight) / own.weight;
    if (this.credit < Math.max(SHORTEST_TURN, TURN_SHARE * other.work, secondary.setupWork)) return;
    while (this.credit > 0 && secondary.isReady && !run.domain.globallyInfeasible && !run.effort.stopReason()) {
      secondary.advance(Math.min(this.credit, SHORTEST_TURN));
      const spent = secondary.work - other.work;
      this.credit -= spent;
      this.closed = Math.min(2 * PROVEN_SHARE, this.closed + this.shareClosed(run));
      other.note(spent, this.hasGained(run));
      yield "busy";
    }
  }

  /** Of the gap, by the incumbent, since the last look. A first solution closes all of it. */
  private shareClosed({ solutions: { objective, bound } }: Parts): number {
    if (!(objective < this.objective)) return 0;
    return Number.isFinite(this.objective - bound) ? (this.objective - objective) / (this.objective - bound) : 1;
  }

  private hasGained({ solutions: { objective, bound } }: Parts): boolean {
    const hasGained = objective < this.objective || bound > this.bound;
    this.objective = objective;
    this.bound = bound;
    return hasGained;
  }
}
