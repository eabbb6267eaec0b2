/** A worker's side of a shared search: its own copy of one search space, in which it scouts or does jobs. */
import type { Budget } from "@zerogap/model";
import { OrbitalFixing } from "@zerogap/presolve/internal";
import type { Side } from "@zerogap/propagation";
import { solveSubMip } from "../branch-and-cut.js";
import { Formulation } from "../formulation.js";
import { loadBasis } from "../lp/stored-basis.js";
import type { MipProgress } from "../options.js";
import { createDomain, Search } from "../search.js";
import { Session } from "../session.js";
import type { Node } from "../tree/node.js";
import { Tree } from "../tree/tree.js";
import { CutRegister, packForest, unpackForest } from "./forest.js";
import type { Job, News, Order, Report, Space } from "./protocol.js";

/** A few milliseconds, after which new orders are looked at. */
const STEP_WORK = 1e6;
/** A job goes on for at least this work, this share of the work in its space so far, and until the next has come. */
const JOB_WORK = 2e7;
const JOB_SHARE = 0.05;
const SCOUT_EFFORT = 4;

interface RunningJob {
  readonly job: number;
  readonly ancestors: Node[];
  readonly until: number;
}

export class Assistant {
  private readonly search: Search;
  private readonly tree: Tree;
  private readonly register = new CutRegister();
  private readonly waiting: Job[] = [];
  private running: RunningJob | undefined = undefined;
  private recalled = 0;
  private scouting: boolean;

  constructor(
    private readonly space: Space,
    budget: Budget,
    private readonly send: (report: Report) => void,
  ) {
    const { problem, implied, options, symmetry, scout } = space;
    const onProgress = (event: MipProgress): void => {
      if (event.kind !== "incumbent") return;
      send({
        kind: "solution",
        space: space.space,
        values: event.values,
        objective: session.objective,
        source: event.source,
      });
    };
    const required = { ...problem, integer: problem.integer.map((whole, j) => whole & ~implied[j]) };
    const techniques = { ...options.techniques, treeCuts: false, restarts: false };
    const session = new Session(
      required,
      { ...options, techniques, budget, onProgress },
      { cutoff: Infinity, heuristic: false },
    );
    session.setGrid(space.grid);
    if (scout) session.heuristicEffort = SCOUT_EFFORT;
    session.onlyProves = !scout;
    const formulation = Formulation.of(problem, implied);
    const search = (this.search = new Search(formulation, session, createDomain(formulation, session), solveSubMip));
    search.pseudocosts.load(space.pseudocosts);
    if (!scout) search.pseudocosts.keepJournal();
    this.learn(space.news);
    this.solveRoot(scout);
    const orbital = symmetry && new OrbitalFixing(problem, symmetry);
    this.tree = new Tree(search, orbital?.applies ? orbital : undefined);
    if (scout) this.tree.start();
    this.scouting = scout;
  }

  take(order: Exclude<Order, Space>): void {
    if (order.kind === "recall") return void (this.recalled = order.job);
    this.learn(order.news);
    if (order.kind === "job") this.waiting.push(order);
  }

  /** Works for a few milliseconds. Returns false if there is nothing to do until the next order. */
  step(): boolean {
    const { tree, waiting } = this;
    const { session } = this.search;
    if (this.scouting) return (this.scouting = this.scout());
    const running = (this.running ??= this.begin(waiting.shift()));
    if (!running) return false;
    const outcome = tree.advance(session.work + STEP_WORK);
    const isDue = session.work >= running.until && waiting.length > 0;
    if (outcome === "stopped") return false;
    if (outcome !== "paused" || isDue || (this.recalled === running.job && tree.open.size > 0)) this.report(running);
    return true;
  }

  /** Gives the LP's memory to the next one. */
  close(): void {
    this.search.lp.engine.arena.release();
  }

  private solveRoot(scout: boolean): void {
    const { search } = this;
    const { lp, domain, heuristics } = search;
    const basis = this.register.unpack(this.space.basis, []);
    lp.changeCuts(() => true, basis.cuts);
    if (!domain.propagate()) return;
    lp.followDomain();
    loadBasis(lp, basis);
    if (lp.solve(Infinity) !== "optimal" || !scout) return;
    heuristics.afterRootLp();
    if (!domain.infeasible && lp.solve(Infinity) === "optimal") heuristics.afterRootCuts();
  }

  private scout(): boolean {
    const { session } = this.search;
    const outcome = this.tree.advance(session.work + STEP_WORK);
    if (outcome === "closed" && session.unresolvedBound === Infinity) {
      this.send({ kind: "exhausted", space: this.space.space, cutoff: session.cutoff });
    }
    return outcome === "paused";
  }

  private begin(order: Job | undefined): RunningJob | undefined {
    if (!order) return undefined;
    const { session, lp } = this.search;
    const ancestors: Node[] = [];
    this.tree.adopt(unpackForest(order.subtrees, ancestors, this.register, lp.cuts));
    return { job: order.job, ancestors, until: session.work + Math.max(JOB_WORK, JOB_SHARE * session.work) };
  }

  private report({ job, ancestors, until }: RunningJob): void {
    const { session, pseudocosts } = this.search;
    const { cutoff, unresolvedBound, nodes, iterations } = session;
    const left = packForest(this.tree.giveUp(), ancestors, this.register);
    const wasShort = left.leaves.length === 0 && session.work < until;
    const observations = pseudocosts.takeJournal();
    this.send({
      kind: "job",
      space: this.space.space,
      job,
      left,
      cutoff,
      unresolvedBound,
      observations,
      nodes,
      iterations,
      wasShort,
    });
    session.nodes = session.iterations = 0;
    this.running = undefined;
  }

  private learn({ cutoff, incumbent, settlesIn, bounds, cuts, observations }: News): void {
    const { search } = this;
    const { session, domain } = search;
    if (incumbent && incumbent.objective < session.objective) {
      session.keep(incumbent.values, incumbent.objective);
      search.incumbent = incumbent.values;
      search.heuristics.onIncumbent();
    }
    session.lowerCutoff(cutoff);
    session.settlesAt = session.work + settlesIn;
    search.followCutoff();
    for (let k = 0; k < bounds.length; k += 2)
      domain.tightenGlobally(bounds[k] >> 1, (bounds[k] & 1) as Side, bounds[k + 1]);
    for (const cut of cuts) this.register.add(cut);
    search.pseudocosts.replay(observations);
  }
}
