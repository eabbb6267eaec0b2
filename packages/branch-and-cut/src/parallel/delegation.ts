/**
 * Shares one search with a crew. Until the tree has nodes to spare, workers scout for solutions. Then each holds two
 * jobs, so that it never waits for the next, and what is left of a job comes back to the one queue.
 */
import type { Symmetry } from "@zerogap/presolve/internal";
import { type StoredBasis, storeBasis } from "../lp/stored-basis.js";
import type { Search } from "../search.js";
import { objectiveTolerance } from "../session.js";
import type { Tree, TreeOutcome } from "../tree/tree.js";
import { Correspondent } from "./correspondent.js";
import { packForest, unpackForest } from "./forest.js";
import type { Crew, JobReport, Pause, Report } from "./protocol.js";

/** About two milliseconds. */
const WORK_BETWEEN_MEETINGS = 5e5;
const JOBS_IN_HAND = 2;
const LARGEST_BATCH = 256;
/** A scout turns to jobs once this many nodes are open. */
const FEWEST_OPEN = 4;
/** A search that has had nothing to do for this long takes its jobs back. At worst they are then done twice. */
const PATIENCE_SECONDS = 3;

export class Delegation {
  private readonly workers: Correspondent[] = [];
  private symmetry: Symmetry | undefined = undefined;
  private tree: Tree | undefined = undefined;
  private rootBasis: StoredBasis | undefined = undefined;
  private jobs = 0;
  private idleSince = Infinity;

  constructor(
    private readonly search: Search,
    private readonly crew: Crew,
  ) {}

  /** Explores the tree with the crew. */
  *explore(tree: Tree, symmetry: Symmetry | undefined): Generator<Pause, TreeOutcome> {
    const { session, domain, lp } = this.search;
    this.tree = tree;
    this.rootBasis = storeBasis(lp, true);
    this.symmetry = symmetry;
    for (;;) {
      const outcome = tree.advance(session.work + WORK_BETWEEN_MEETINGS);
      const isWaiting = !domain.globallyInfeasible && this.workers.some(({ leases }) => leases.length > 0);
      if (outcome !== "paused" && !(outcome === "closed" && isWaiting)) return outcome;
      if (outcome === "closed" && session.budget.isInterrupted()) return "stopped";
      yield tree.isIdle ? "idle" : "busy";
      this.exchange();
    }
  }

  /** Call between the steps of the root. */
  *meet(): Generator<Pause, void> {
    yield "busy";
    this.exchange();
  }

  /** Takes in reports, and sends orders. */
  private exchange(): void {
    const { crew, workers, search, tree } = this;
    this.spread(search.pseudocosts.takeJournal(), undefined);
    for (let mail = crew.receive(); mail; mail = crew.receive()) this.read(workers[mail.worker], mail.report);
    search.followCutoff();
    if (search.domain.globallyInfeasible) return;
    this.takeBackFromTheSilent();
    const hasJobs = tree !== undefined && tree.open.size >= FEWEST_OPEN;
    for (let k = 0, size = crew.size(); k < size; k++) {
      if (!workers[k] || (workers[k].isScout && hasJobs)) this.enlist(k, !hasJobs);
      if (!workers[k].absent && !workers[k].distrusted) this.keepBusy(k);
    }
    tree?.noteLent(workers.flatMap(({ leases }) => leases.flatMap(({ leaves }) => leaves)));
  }

  private enlist(k: number, scout: boolean): void {
    const { search, symmetry } = this;
    const { session, formulation, pseudocosts, lp } = search;
    const worker = (this.workers[k] = new Correspondent(search, ++session.spaces, scout));
    const basis = worker.register.pack(this.rootBasis ?? storeBasis(lp, true));
    pseudocosts.keepJournal();
    this.crew.send(k, {
      kind: "space",
      space: worker.space,
      problem: { ...formulation.problem, rowNames: undefined, colNames: undefined },
      implied: formulation.implied,
      grid: session.grid,
      options: session.workerOptions(k),
      symmetry,
      pseudocosts: pseudocosts.state(),
      news: worker.takeNews(),
      basis,
      scout,
    });
  }

  private keepBusy(k: number): void {
    const { crew, tree } = this;
    const worker = this.workers[k];
    while (tree && !worker.isScout && worker.leases.length < JOBS_IN_HAND) {
      const leaves = tree.lend(Math.min(worker.batch, Math.ceil(tree.open.size / (2 * this.workers.length + 2))));
      if (leaves.length === 0) break;
      const lease = { job: ++this.jobs, leaves, ancestors: [], recalled: false };
      const subtrees = packForest(leaves, lease.ancestors, worker.register);
      worker.leases.push(lease);
      crew.send(k, { kind: "job", job: lease.job, subtrees, news: worker.takeNews() });
    }
    if (worker.hasUrgentNews) crew.send(k, { kind: "news", news: worker.takeNews() });
    const [running] = worker.leases;
    if (!running || running.recalled || !this.isShortOfNodes()) return;
    running.recalled = true;
    crew.send(k, { kind: "recall", job: running.job });
  }

  private isShortOfNodes(): boolean {
    const { tree, workers } = this;
    return (
      tree?.open.size === 0 && (tree.isIdle || workers.some(({ leases, absent }) => leases.length === 0 && !absent))
    );
  }

  private read(worker: Correspondent | undefined, report: Report): void {
    if (!worker) return;
    if (report.kind === "lost") return this.takeBack(worker);
    if (report.space !== worker.space || worker.distrusted) return;
    const { search } = this;
    worker.absent = false;
    this.idleSince = Infinity;
    if (report.kind === "job") return this.settle(worker, report);
    if (report.kind === "solution") {
      search.offer(report.values, report.source);
      worker.distrusted = search.session.objective > report.objective + objectiveTolerance(report.objective);
      if (worker.distrusted) this.takeBack(worker);
      return;
    }
    search.session.lowerCutoff(report.cutoff);
    search.domain.failGlobally();
  }

  private settle(worker: Correspondent, report: JobReport): void {
    const { session, pseudocosts, lp } = this.search;
    const lease = worker.leases.find(({ job }) => job === report.job);
    if (!lease) return;
    worker.leases = worker.leases.filter((other) => other !== lease);
    worker.batch = report.wasShort ? Math.min(LARGEST_BATCH, 2 * worker.batch) : Math.ceil(0.8 * worker.batch);
    session.lowerCutoff(report.cutoff);
    session.unresolvedBound = Math.min(session.unresolvedBound, report.unresolvedBound);
    session.nodes += report.nodes;
    session.iterations += report.iterations;
    pseudocosts.replay(report.observations);
    this.spread(report.observations, worker);
    this.tree?.adopt(unpackForest(report.left, lease.ancestors, worker.register, lp.cuts));
  }

  private spread(observations: readonly number[], source: Correspondent | undefined): void {
    for (const worker of this.workers) {
      const listens = worker !== source && !worker.absent && !worker.distrusted && !worker.isScout;
      if (listens) for (const entry of observations) worker.observations.push(entry);
    }
  }

  private takeBackFromTheSilent(): void {
    const { seconds } = this.search.session.budget;
    this.idleSince = this.tree?.isIdle ? Math.min(this.idleSince, seconds) : Infinity;
    if (seconds < this.idleSince + PATIENCE_SECONDS) return;
    for (const worker of this.workers) if (worker.leases.length > 0) this.takeBack(worker);
  }

  private takeBack(worker: Correspondent): void {
    for (const { leaves } of worker.leases) this.tree?.adopt(leaves);
    worker.leases = [];
    worker.absent = true;
  }
}
