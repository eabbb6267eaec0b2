/** The presolved problems that a thread has loaded, and the job that it does in one of them. */
import { Budget } from "@zerogap/model";
import { validateLogicalProblem } from "@zerogap/model/internal";
import { type Hint, type Job, type PresolvedProblem, type SearchResult, SearchWorker } from "@zerogap/solver/internal";
import { messageOf } from "../cluster-error.js";
import { decode, encode } from "../encoding.js";
import type { Port, ThreadRequest } from "./messages.js";

const MILLISECONDS_BETWEEN_RENEWALS = 400;
/** A step of a job that is no longer wanted is cut off after this long, at the price of loading the problem again. */
const PATIENCE_MILLISECONDS = 500;

interface Running {
  readonly key: string;
  readonly job: number;
  readonly problemId: number;
  /** Its last message, which is posted once nothing more is taken from the port. */
  ending: SearchResult | undefined;
  unwantedSince: number;
  renewedAt: number;
}

export class Searches {
  /** An error stands for a problem that could not be loaded. */
  private readonly loaded = new Map<string, SearchWorker | Error>();
  /** Requests that have come in the middle of a step. */
  private readonly inbox: ThreadRequest[] = [];
  private running: Running | undefined = undefined;

  constructor(private readonly port: Port) {}

  handle(request: ThreadRequest): void {
    if (request.kind === "load") this.load(request.key, request.bytes, request.worker);
    else if (request.kind === "job") this.work(request.key, request.bytes);
    else if (request.kind === "drop") this.drop(request.key);
    else if (request.kind === "hint") this.hint(request.key, request.bytes);
    else if (request.kind === "handBack" && this.running) this.searcher(this.running.key).handBack();
  }

  private load(key: string, bytes: Uint8Array, worker: number): void {
    this.drop(key);
    try {
      const given = decode<PresolvedProblem>(bytes, "the presolved problem");
      validateLogicalProblem(given.problem);
      const budget = new Budget({ shouldAbort: () => this.isUnwanted() });
      this.loaded.set(key, new SearchWorker({ ...given, worker }, budget, (result) => this.report(result)));
    } catch (error) {
      this.loaded.set(key, new Error(messageOf(error)));
    }
  }

  private drop(key: string): void {
    const searcher = this.loaded.get(key);
    if (searcher instanceof SearchWorker) searcher.close();
    this.loaded.delete(key);
  }

  /** A search that has stumbled over a hint is in no known state. One that is damaged never reaches it. */
  private hint(key: string, bytes: Uint8Array): void {
    const hint = readHint(bytes);
    if (!hint || !(this.loaded.get(key) instanceof SearchWorker)) return;
    try {
      this.searcher(key).take(hint);
    } catch (error) {
      this.loaded.set(key, new Error(`a hint is malformed: ${messageOf(error)}`));
    }
  }

  private work(key: string, bytes: Uint8Array): void {
    const { port, inbox } = this;
    let ending: SearchResult | undefined;
    let message: string | undefined;
    try {
      const job = decode<Job>(bytes, "the job");
      const { problemId } = job;
      if (job.kind !== "job") throw new Error("the job is malformed");
      const running: Running = { key, problemId, job: job.job, ending, unwantedSince: Infinity, renewedAt: -Infinity };
      this.running = running;
      this.searcher(key).take(job);
      this.report({ kind: "alive", problemId, jobs: [job.job] });
      while (!running.ending && this.loaded.has(key) && this.searcher(key).step()) {
        this.collect();
        for (const request of inbox.splice(0)) this.handle(request);
      }
      ending = running.ending;
    } catch (error) {
      message = messageOf(error);
    }
    this.running = undefined;
    if (!ending) this.drop(key);
    for (const request of inbox.splice(0)) this.handle(request);
    port.post(ending ? { kind: "report", bytes: encode(ending), isLast: true } : { kind: "failed", message });
  }

  private searcher(key: string): SearchWorker {
    const searcher = this.loaded.get(key) ?? new Error("the job's problem is not loaded");
    if (searcher instanceof Error) throw searcher;
    return searcher;
  }

  private report(result: SearchResult): void {
    const { running } = this;
    if (!running) return;
    if (result.kind === "job" || result.kind === "declined") return void (running.ending = result);
    if (result.kind === "alive") {
      if (performance.now() < running.renewedAt + MILLISECONDS_BETWEEN_RENEWALS) return;
      running.renewedAt = performance.now();
    }
    this.port.post({ kind: "report", bytes: encode(result), isLast: false });
  }

  /** Only during a job, when no other job or solve can be among the requests. */
  private collect(): void {
    const { port, running } = this;
    for (let request = running && port.poll(); running && request; request = port.poll()) {
      this.inbox.push(request);
      if (endsJob(request, running)) running.unwantedSince = Math.min(running.unwantedSince, performance.now());
    }
  }

  private isUnwanted(): boolean {
    this.collect();
    return performance.now() > (this.running?.unwantedSince ?? Infinity) + PATIENCE_MILLISECONDS;
  }
}

/** Updates are far longer, and are not decoded twice. */
const LONGEST_RECALL = 4096;

function endsJob(request: ThreadRequest, { key, problemId, job }: Running): boolean {
  if (request.kind === "handBack") return true;
  if (request.kind === "drop") return request.key === key;
  const isShort = request.kind === "hint" && request.key === key && request.bytes.length < LONGEST_RECALL;
  const hint = isShort ? readHint(request.bytes) : undefined;
  return hint?.kind === "withdraw" && hint.problemId === problemId && hint.jobs.includes(job);
}

function readHint(bytes: Uint8Array): Hint | undefined {
  try {
    const hint = decode<Hint>(bytes, "a hint");
    return hint.kind === "update" || (/^(steal|withdraw)$/.test(hint.kind) && Array.isArray(hint.jobs))
      ? hint
      : undefined;
  } catch {
    return undefined;
  }
}
