/**
 * Shares one run with a pool of workers. Until the tree has nodes to spare, workers race on the whole problem. Then each
 * holds two jobs, so that it never waits for the next, and what is left of a job comes back to the one queue.
 *
 * Every open node is in the tree or under a lease, so the search cannot end, nor its bound pass a node, on anyone's silence.
 */
import type { Symmetry } from "@zerogap/presolve/internal";
import type { Engine, EngineOutcome } from "../engines/engine.js";
import { type StoredBasis, storeBasis } from "../lp/stored-basis.js";
import type { Run } from "../run.js";
import type { Strategy } from "../strategy.js";
import type { Node } from "../tree/node.js";
import type { Tree } from "../tree/tree.js";
import { CutRegister } from "./cut-register.js";
import { areSound } from "./fact-exchange.js";
import { type Lease, Leases } from "./leases.js";
import { packNodeBatch, unpackNodeBatch } from "./node-batch.js";
import type { FoundPoint, Hint, JobResult, Pacing, PresolvedProblem, Result, WorkerPool } from "./protocol.js";
import { UpdateFeed } from "./update-feed.js";

/** From some 60 ms to 1.5 s. */
const THREAD_PACING: Pacing = { shortestJob: 2e7, longestJob: 5e8, overrun: 100, leaseSeconds: 3 };
/** A job's share of the run's work so far. */
const JOB_SHARE = 0.05;
/** A turn at racing is as long as this many jobs, since the root answers seldom. */
const RACING_FACTOR = 4;
const JOBS_IN_HAND = 2;
const LARGEST_BATCH = 1024;
/** Racing ends once this many nodes are open. */
const FEWEST_OPEN = 4;

/** The race, or the sharing of the tree. */
interface Phase {
  readonly given: Omit<PresolvedProblem, "worker">;
  readonly register: CutRegister;
  readonly feed: UpdateFeed;
  /** The workers that have been sent the problem, and those that have shown that they have it. */
  readonly introduced: Set<number>;
  readonly answering: Set<number>;
}

export class Coordinator {
  private readonly pacing: Pacing;
  private readonly leases: Leases;
  private readonly firstWork: number;
  private readonly stolen = new WeakSet<Lease>();
  /** By worker: subtrees per job. */
  private readonly batches: number[] = [];
  private phase: Phase | undefined = undefined;
  private shared: { tree: Tree; symmetry: Symmetry | undefined; basis: StoredBasis } | undefined = undefined;
  private notedNodes: readonly Node[] = [];
  private jobs = 0;

  /** `strategy` is the one that the workers' derive from. `onOpenNodes` may ask for all open nodes, between any two steps. */
  constructor(
    private readonly run: Run,
    private readonly strategy: Strategy,
    private readonly pool: WorkerPool,
    private readonly onOpenNodes?: (openNodes: () => Node[]) => void,
  ) {
    this.pacing = pool.pacing ?? THREAD_PACING;
    this.leases = new Leases(this.pacing.leaseSeconds, run.effort.budget);
    this.firstWork = run.effort.work;
  }

  get activeWorkers(): number {
    return [...(this.phase?.introduced ?? [])].filter((worker) => !this.leases.isPaused(worker)).length;
  }

  /** The tree and the workers together, as one engine. */
  share(tree: Tree, symmetry: Symmetry | undefined): Engine {
    this.shared = { tree, symmetry, basis: storeBasis(this.run.lp, true) };
    return { advance: (work) => this.advance(tree, work) };
  }

  /** Takes in results, and sends requests. */
  synchronise(): void {
    const { pool, run, leases } = this;
    for (let message = pool.receive(); message; message = pool.receive()) this.read(message.worker, message.result);
    run.local.followCutoff();
    if (!run.domain.globallyInfeasible) {
      const expired = leases.expired();
      this.takeBack(expired);
      for (const worker of new Set(expired.map(({ worker }) => worker))) this.noteFailure(worker);
      this.takeBack(leases.all.filter(({ leaves, lowerBound }) => leaves.length > 0 && lowerBound > run.domain.cutoff));
      this.employ(pool.size());
    }
    if (leases.nodes !== this.notedNodes) this.shared?.tree.noteDispatched((this.notedNodes = leases.nodes));
    pool.flush?.();
  }

  /** Call when the run has ended, for whatever reason. */
  close(): void {
    this.takeBack(this.leases.all);
    this.pool.flush?.();
  }

  private advance(tree: Tree, work: number): EngineOutcome {
    const { domain, solutions } = this.run;
    const { leases } = this;
    this.synchronise();
    if (!domain.globallyInfeasible) this.onOpenNodes?.(() => [...tree.nodes, ...leases.nodes]);
    const outcome = tree.advance(work);
    if (outcome !== "closed" || domain.globallyInfeasible || leases.nodes.length === 0) return outcome;
    solutions.raiseBound(Math.min(...leases.all.map(({ lowerBound }) => lowerBound)));
    return domain.budget.isInterrupted() || domain.budget.stopReason() ? "stopped" : "waiting";
  }

  private employ(size: number): void {
    const { leases, pool } = this;
    // Jobs that wait in a queue have no one left to take them.
    if (size === 0) this.takeBack(leases.all);
    const phase = size > 0 ? this.choosePhase() : this.phase;
    if (!phase) return;
    const workers = Array.from({ length: size }, (_, worker) => worker).filter((worker) => !leases.isPaused(worker));
    const newcomers = workers.filter((worker) => !phase.introduced.has(worker));
    for (const worker of newcomers) {
      pool.send(worker, { ...phase.given, worker });
      phase.introduced.add(worker);
    }
    if (newcomers.length > 0 || phase.feed.isDue) this.broadcast(phase.feed.next(newcomers.length > 0));
    for (let held = 0; held < JOBS_IN_HAND; held++)
      for (const worker of workers) if (leases.heldBy(worker).length === held) this.dispatch(phase, worker, size);
    if (!phase.given.isRacing) this.steal(phase, workers);
  }

  private choosePhase(): Phase | undefined {
    const { run, shared, phase, strategy } = this;
    const isRacing = !shared || shared.tree.open.size < FEWEST_OPEN;
    if (phase && (isRacing || !phase.given.isRacing)) return phase;
    // Workers start from the root's basis.
    if (!shared && run.lp.status !== "optimal") return undefined;
    this.takeBack(this.leases.all);
    const { problem, implied } = run.formulation;
    const { step, gaps } = run.solutions;
    const problemId = 2 * run.index + (isRacing ? 1 : 2);
    const basis = shared?.basis ?? storeBasis(run.lp, true);
    const register = new CutRegister(basis.cuts);
    const unnamed = { ...problem, rowNames: undefined, colNames: undefined };
    const terms = { implied, step, gaps, strategy, symmetry: shared?.symmetry, basis, isRacing };
    return (this.phase = {
      given: { kind: "problem", problemId, problem: unnamed, ...terms },
      register,
      feed: new UpdateFeed(run, problemId, register),
      introduced: new Set(),
      answering: new Set(),
    });
  }

  private dispatch({ given, register }: Phase, worker: number, size: number): void {
    const { run, pacing } = this;
    const { problemId, isRacing } = given;
    const tree = isRacing ? undefined : this.shared?.tree;
    const leaves =
      tree?.dispatch(Math.min(this.batches[worker] ?? 1, Math.ceil(tree.open.size / (2 * size + 2)))) ?? [];
    if (!isRacing && leaves.length === 0) return;
    const ancestors: Node[] = [];
    const subtrees = packNodeBatch(leaves, ancestors, register);
    const grown = Math.max(pacing.shortestJob, JOB_SHARE * (run.effort.work - this.firstWork));
    const work = isRacing ? RACING_FACTOR * pacing.shortestJob : Math.min(grown, pacing.longestJob);
    const job = ++this.jobs;
    this.leases.grant(job, worker, leaves, ancestors);
    const { cutoff } = run.solutions;
    this.pool.send(worker, { kind: "job", problemId, job, subtrees, cutoff, work, mostWork: pacing.overrun * work });
  }

  /** When nodes run short, each worker is asked for those of its oldest job. */
  private steal({ given: { problemId } }: Phase, workers: readonly number[]): void {
    const { leases, stolen } = this;
    const tree = this.shared?.tree;
    if (tree?.open.size !== 0 || !(tree.isIdle || workers.some((worker) => leases.heldBy(worker).length === 0))) return;
    const wanted = leases.all.filter((lease) => !stolen.has(lease) && leases.heldBy(lease.worker)[0] === lease);
    for (const lease of wanted) stolen.add(lease);
    if (wanted.length > 0) this.broadcast({ kind: "steal", problemId, jobs: wanted.map(({ job }) => job) });
  }

  private broadcast(hint: Hint): void {
    const { pool } = this;
    if (pool.broadcast) pool.broadcast(hint);
    else for (const worker of this.phase?.introduced ?? []) pool.send(worker, hint);
  }

  private read(worker: number, result: Result): void {
    const { leases, phase } = this;
    if (result.kind === "lost") {
      leases.noteLoss(worker);
      phase?.introduced.delete(worker);
      return this.takeBack(leases.heldBy(worker));
    }
    // The race and the tree of one run have the same columns.
    if (!phase || Math.ceil(result.problemId / 2) !== this.run.index + 1) return;
    if (result.kind === "solution" || result.kind === "job") this.offer(result.solution);
    if (result.kind === "solution" || result.problemId !== phase.given.problemId) return;
    for (const job of result.kind === "alive" ? result.jobs : [result.job]) {
      const lease = leases.find(job);
      if (!lease) continue;
      if (result.kind !== "declined") phase.answering.add(lease.worker);
      if (result.kind === "alive") leases.renew(job);
      else if (result.kind === "declined" || !this.take(phase, lease, result)) {
        // A worker whose cutoff does not stand must start afresh.
        if (result.kind === "job") phase.answering.delete(lease.worker);
        this.takeBack([lease]);
        this.noteFailure(lease.worker);
      }
    }
  }

  /** It is postsolved, and checked on the original problem. */
  private offer(solution: FoundPoint | undefined): void {
    const { local, formulation } = this.run;
    if (solution?.values?.length !== formulation.problem.matrix.columns) return;
    if (solution.values.every(Number.isFinite)) local.offer(solution.values, String(solution.source));
  }

  /** Replaces the lease's nodes by those that are left. Returns false, having changed nothing, if the result does not stand. */
  private take(phase: Phase, lease: Lease, result: JobResult): boolean {
    const { solutions, effort, local, domain } = this.run;
    const { cutoff, restsOn, wasShort } = result;
    const isJustified = restsOn < Infinity && solutions.objective <= restsOn + solutions.tolerance;
    const left =
      (cutoff >= solutions.cutoff || (isJustified && cutoff > -Infinity)) && this.unpack(phase, lease, result);
    if (!left) return false;
    this.leases.end(lease);
    solutions.lowerCutoff(cutoff);
    solutions.putAside(result.setAside);
    local.followCutoff();
    phase.feed.learn(result.facts, lease.job);
    if (phase.given.isRacing) {
      if (result.bound === Infinity) domain.failGlobally();
      else solutions.raiseBound(result.bound);
    } else {
      const batch = this.batches[lease.worker] ?? 1;
      this.batches[lease.worker] = wasShort ? Math.min(LARGEST_BATCH, 2 * batch) : Math.ceil(0.8 * batch);
      effort.countNodes(result.nodes);
      effort.countIterations(result.iterations);
      this.shared?.tree.adopt(left);
    }
    // A race that has ended without a proof cannot go on.
    if (phase.given.isRacing && wasShort) this.leases.noteFailure(lease.worker);
    else this.leases.noteSuccess(lease.worker);
    return true;
  }

  /** Undefined if any part of the result is malformed. */
  private unpack({ register }: Phase, lease: Lease, result: JobResult): Node[] | undefined {
    const { formulation, lp } = this.run;
    try {
      const { cutoff, bound, nodes, iterations, setAside, facts, left } = result;
      const numbers = [cutoff, bound, nodes, iterations, setAside.tied, setAside.unresolved];
      if (!numbers.every((entry) => typeof entry === "number" && !Number.isNaN(entry))) return undefined;
      if (!areSound(facts, formulation.problem.matrix.columns)) return undefined;
      return unpackNodeBatch(left, [...lease.ancestors], register, formulation.problem, lp.cuts);
    } catch {
      return undefined;
    }
  }

  /** A worker that has never answered may lack the problem, and is sent it again. */
  private noteFailure(worker: number): void {
    const { phase, leases } = this;
    leases.noteFailure(worker);
    if (!phase || phase.answering.has(worker)) return;
    this.takeBack(leases.heldBy(worker));
    phase.introduced.delete(worker);
  }

  /** Their nodes return to the tree, and whatever is said of these jobs later is ignored. */
  private takeBack(leases: readonly Lease[]): void {
    if (leases.length === 0 || !this.phase) return;
    for (const lease of leases) {
      this.leases.end(lease);
      this.shared?.tree.adopt(lease.leaves);
    }
    this.broadcast({ kind: "withdraw", problemId: this.phase.given.problemId, jobs: leases.map(({ job }) => job) });
  }
}
