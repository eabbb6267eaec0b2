/** A worker's side of the protocol, for one problem: it does jobs in turn, and answers each with a result or by declining. */
import type { Budget } from "@zerogap/model";
import type { Hint, Job, PresolvedProblem, Result } from "./protocol.js";
import { WorkerRun } from "./worker-run.js";

/** About a tenth of a second. */
const WORK_BETWEEN_RENEWALS = 3e7;
/** It remembers this many of the jobs that it has done or been warned of. */
const MOST_REMEMBERED = 4096;

export class SearchWorker {
  private readonly problemId: number;
  private readonly budget: Budget;
  private readonly run: WorkerRun;
  private waiting: Job[] = [];
  private running: { readonly job: Job; readonly since: number } | undefined = undefined;
  private readonly notes = new Map<number, "steal" | "withdraw" | "done">();
  private nextRenewal = 0;

  constructor(
    given: PresolvedProblem,
    budget: Budget,
    private readonly send: (result: Result) => void,
  ) {
    const { problemId } = given;
    this.problemId = problemId;
    // A budget is asked even in the middle of a long LP.
    this.budget = budget.until((work) => (this.renewLeases(work), false));
    this.run = new WorkerRun(given, this.budget, (solution) => send({ kind: "solution", problemId, solution }));
  }

  take(request: Job | Hint): void {
    const { notes } = this;
    if (request.problemId !== this.problemId) return;
    if (request.kind === "update") return this.run.learn(request, (job) => notes.get(job) === "done");
    if (request.kind === "job") this.waiting.push(request);
    else for (const job of request.jobs) if ((notes.get(job) ?? "steal") === "steal") this.note(job, request.kind);
  }

  /** Works for a few milliseconds. Returns false if there is nothing to do until the next request. */
  step(): boolean {
    const { run, notes } = this;
    const running = (this.running ??= this.begin());
    if (!running) return false;
    const { job, work, mostWork } = running.job;
    if (notes.get(job) === "withdraw") {
      run.giveUp();
      this.running = undefined;
      this.decline(job);
      return true;
    }
    const outcome = run.advance();
    if (outcome === "stopped") return false;
    const spent = this.budget.work - running.since;
    const isDue = spent >= (this.waiting.length > 0 ? work : mostWork);
    const isStolen = notes.get(job) === "steal" && run.hasNodesToShare;
    if (outcome !== "paused" || isDue || isStolen) this.report(job, outcome === "closed" && spent < work);
    return true;
  }

  /** Before it leaves: reports what it has done of the present job, and declines the others. */
  handBack(): void {
    for (const { job } of this.waiting.splice(0)) this.decline(job);
    if (this.running && !this.budget.stopReason()) this.report(this.running.job.job, false);
  }

  /** Gives the LP's memory to the next one. */
  close(): void {
    this.run.close();
  }

  private begin(): { job: Job; since: number } | undefined {
    for (let job = this.waiting.shift(); job; job = this.waiting.shift()) {
      if (this.notes.get(job.job) !== "withdraw" && this.tryToBegin(job)) return { job, since: this.budget.work };
      this.decline(job.job);
    }
    return undefined;
  }

  /** False if the job is malformed. */
  private tryToBegin(job: Job): boolean {
    if (!(job.work >= 0 && job.mostWork >= 0)) return false;
    try {
      this.run.begin(job);
      return true;
    } catch {
      return false;
    }
  }

  private report(job: number, wasShort: boolean): void {
    this.running = undefined;
    this.note(job, "done");
    this.send({ kind: "job", problemId: this.problemId, job, wasShort, ...this.run.conclude() });
  }

  private decline(job: number): void {
    this.send({ kind: "declined", problemId: this.problemId, job });
  }

  private renewLeases(work: number): void {
    const { running, waiting, problemId } = this;
    if (work < this.nextRenewal || !running) return;
    this.nextRenewal = work + WORK_BETWEEN_RENEWALS;
    this.send({ kind: "alive", problemId, jobs: [running.job, ...waiting].map(({ job }) => job) });
  }

  private note(job: number, note: "steal" | "withdraw" | "done"): void {
    const { notes } = this;
    notes.set(job, note);
    if (notes.size > MOST_REMEMBERED) notes.delete(notes.keys().next().value as number);
  }
}
