/**
 * Shares the work of a solve between the LP search, which is the root and then the tree, and secondary engines. Each has a
 * weight, which is high while it has lately improved the incumbent or the bound, and fades with its work since. A secondary
 * engine's weight is also in proportion to its promise, so one that cannot help costs a few per cent.
 *
 * They have budgets of their own, so that the LP search's effort limits, which are shares of its work, do not see them.
 */
import type { Run } from "../run.js";
import type { Engine, Pause, SecondaryEngine, RunOutcome } from "./engine.js";

/** About two milliseconds. */
const SLICE = 5e5;
/** A secondary engine's turn is at least this long, and this share of its work, so that caches stay warm. */
const SHORTEST_TURN = 2e6;
const TURN_SHARE = 0.03;
/** A long step, such as a hard first LP, earns no more than this or than all before it, so that the LP search soon gets to use its result. */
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
/** The most of its own thread that a coordinator gives to a secondary engine, since it must also serve the workers. */
const LARGEST_SHARE = 0.88;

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

/** A secondary engine with its record. */
interface Contender {
  readonly engine: SecondaryEngine;
  readonly account: Account;
  /** The work that it has yet to get, and the LP search's work for which it has earned that. */
  credit: number;
  earnedFor: number;
  /** The shares of the gap that its solutions have closed, summed with fading. */
  closed: number;
}

export class Scheduler {
  private readonly own = new Account();
  private readonly contenders: readonly Contender[];
  private turns = 0;
  private objective = Infinity;
  private bound = -Infinity;

  constructor(
    engines: readonly SecondaryEngine[],
    private readonly workers: () => number,
  ) {
    this.contenders = engines.map((engine) => ({ engine, account: new Account(), credit: 0, earnedFor: 0, closed: 0 }));
  }

  attach(run: Run): void {
    for (const { engine } of this.contenders) engine.attach(run);
  }

  release(): void {
    for (const { engine } of this.contenders) engine.release();
  }

  /**
   * Runs the LP search's engine to the end of the run, with the others' turns in between. `openShare` estimates how much of
   * its tree is left.
   */
  *run(engine: Engine, run: Parts, openShare: () => number): Generator<Pause, RunOutcome> {
    const { effort, strategy } = run;
    for (let left = 1; ;) {
      const outcome = engine.advance(Math.min(SLICE, strategy.workLimit - effort.work));
      if (outcome !== "paused" && outcome !== "waiting") return outcome;
      if (effort.work >= strategy.workLimit) return "restart";
      yield outcome === "waiting" ? "idle" : "busy";
      const { turns } = this;
      yield* this.catchUp(run);
      const share = this.turns > turns ? openShare() : left;
      if (share > SHRINKING * left) continue;
      left = share;
      this.own.note(0, true);
    }
  }

  /** Gives the secondary engines the work that they have earned since the last call. If one ends the run, the domain is empty. */
  *catchUp(run: Parts): Generator<Pause, void> {
    for (const { engine } of this.contenders) endIfProved(engine, run);
    const ready = this.contenders.filter(({ engine }) => engine.isReady);
    if (ready.length > 0) this.own.note(run.effort.work - this.own.work, this.hasGained(run));
    for (const contender of ready) {
      const { engine, account } = contender;
      this.earn(contender, run);
      if (contender.credit < Math.max(SHORTEST_TURN, TURN_SHARE * account.work, engine.setupWork)) continue;
      while (contender.credit > 0 && engine.isReady && !run.domain.globallyInfeasible && !run.effort.stopReason()) {
        this.takeTurn(contender, run);
        yield "busy";
      }
    }
  }

  private earn(contender: Contender, { effort: { work } }: Parts): void {
    const { engine, account, earnedFor } = contender;
    const { promise, delay, headStart } = engine.prospects;
    const earning = Math.min(work - earnedFor, Math.max(0, work - delay), Math.max(LONGEST_EARNING, earnedFor));
    if (earnedFor === 0) contender.credit += headStart;
    contender.closed *= ((earnedFor + GRACE) / (work + GRACE)) ** (Math.LN2 / Math.log(HALVING_GROWTH));
    contender.earnedFor = work;
    const weight = Math.max(promise, PROVEN_PROMISE * Math.min(1, contender.closed / PROVEN_SHARE));
    contender.credit += earning * besideWorkers((weight * account.weight) / this.own.weight, this.workers());
  }

  private takeTurn(contender: Contender, run: Parts): void {
    const { engine, account } = contender;
    engine.advance(Math.min(contender.credit, SHORTEST_TURN));
    const spent = engine.work - account.work;
    contender.credit -= spent;
    contender.closed = Math.min(2 * PROVEN_SHARE, contender.closed + this.shareClosed(run));
    account.note(spent, this.hasGained(run));
    this.turns++;
    endIfProved(engine, run);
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

/** Workers search only the tree. This weight on one thread gives an engine the share of all that `weight` gives it alone. */
function besideWorkers(weight: number, workers: number): number {
  if (workers === 0) return weight;
  const share = Math.min(LARGEST_SHARE, ((workers + 1) * weight) / (1 + weight));
  return Math.max(weight, share / (1 - share));
}

function endIfProved({ bound }: SecondaryEngine, { solutions, domain }: Parts): void {
  if (bound === undefined) return;
  if (bound === Infinity || solutions.attainable(bound) > solutions.cutoff) domain.failGlobally();
}
