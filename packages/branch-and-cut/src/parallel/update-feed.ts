/** The coordinator's updates on one shared problem: what it has learnt itself, and what it passes on from results. */
import type { Run } from "../run.js";
import type { CutRegister } from "./cut-register.js";
import { FactExchange, tightenedBounds } from "./fact-exchange.js";
import type { Facts, Update } from "./protocol.js";

/** About a third of a second. Without a new cutoff or a result to pass on, updates are this far apart. */
const WORK_BETWEEN_UPDATES = 1e8;
/** One update in this many is a summary, which makes good what a worker has missed. */
const SUMMARY_INTERVAL = 200;

export class UpdateFeed {
  private readonly exchange: FactExchange;
  private readonly relayed: Update["facts"][number][] = [];
  private serial = 0;
  private toldCutoff = Infinity;
  private toldIncumbent: Float64Array | undefined = undefined;
  private toldAt = 0;

  constructor(
    private readonly run: Pick<Run, "domain" | "learnt" | "lp" | "strategy" | "solutions" | "local" | "effort">,
    private readonly problemId: number,
    register: CutRegister,
  ) {
    this.exchange = new FactExchange(run, register);
  }

  get isDue(): boolean {
    const { solutions, effort } = this.run;
    const hasNews = solutions.cutoff < this.toldCutoff || this.relayed.length > 0;
    return hasNews || effort.work >= this.toldAt + WORK_BETWEEN_UPDATES;
  }

  /** Only for a result that has been taken, since its facts rest on its cutoff. */
  learn(facts: Facts, job: number): void {
    this.exchange.learn(facts);
    this.relayed.push({ ...facts, job });
  }

  next(needsSummary: boolean): Update {
    const { run, problemId } = this;
    const { cutoff, objective, maturesIn } = run.solutions;
    const serial = ++this.serial;
    const isSummary = needsSummary || serial % SUMMARY_INTERVAL === 0;
    const values = run.local.incumbent;
    const incumbent = values && (isSummary || values !== this.toldIncumbent) ? { objective, values } : undefined;
    const own = { ...this.exchange.takeNew(), job: 0 };
    const facts = [isSummary ? { ...own, bounds: tightenedBounds(run) } : own, ...this.relayed.splice(0)];
    const pseudocosts = isSummary ? run.learnt.pseudocosts.state() : undefined;
    this.toldIncumbent = values;
    this.toldCutoff = cutoff;
    this.toldAt = run.effort.work;
    return { kind: "update", problemId, serial, cutoff, incumbent, maturesIn, facts, pseudocosts };
  }
}
