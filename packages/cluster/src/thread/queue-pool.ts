/** The cluster as a coordinator's pool of workers. They all draw on one queue, so it stores a problem once, and addresses no one. */
import type {
  Checkpoint,
  CheckpointStore,
  Hint,
  Pacing,
  SearchRequest,
  SearchResult,
  WorkerPool,
} from "@zerogap/solver/internal";
import { messageOf } from "../cluster-error.js";
import { decode, encode, MOST_BYTES } from "../encoding.js";
import type { Dispatch, Port, SolveRequest, Traffic } from "./messages.js";

/** Roughly, on one core. */
const WORK_PER_SECOND = 3e8;
/** A job lasts one to three seconds, and less under a short lease, which must cover its wait behind another. */
const SHORTEST_JOB_SECONDS = 1;
const JOBS_PER_LEASE = 10;
const JOB_GROWTH = 3;
/** Checkpoints are this many jobs apart, and take at most this share of the time. */
const JOBS_PER_CHECKPOINT = 2;
const CHECKPOINT_SHARE = 0.03;

const now = (): number => performance.now() / 1000;

export class QueuePool implements WorkerPool {
  readonly pacing: Pacing;
  readonly checkpoints: CheckpointStore;
  readonly traffic: Traffic = { jobs: 0, seconds: 0, checkpoints: 0, checkpointSeconds: 0, largestCheckpoint: 0 };
  private freeThreads: number;
  private storedProblem = 0;
  private outbox: Dispatch[] = [];
  /** When the present round began, and whether it has received anything. */
  private roundBegan: number | undefined = undefined;
  private hasReceived = false;
  private readonly checkpointInterval: number;
  /** Infinite while one is being written. */
  private checkpointDue = 0;
  private lastCheckpointSeconds = 0;
  private leaving: "no" | "asked" | "saved" = "no";

  constructor(
    private readonly port: Port,
    { freeThreads, leaseSeconds }: SolveRequest,
    latest: Checkpoint | undefined,
  ) {
    const jobSeconds = Math.min(SHORTEST_JOB_SECONDS, leaseSeconds / JOBS_PER_LEASE);
    const shortestJob = WORK_PER_SECOND * jobSeconds;
    this.pacing = { shortestJob, longestJob: JOB_GROWTH * shortestJob, overrun: 1, leaseSeconds };
    this.freeThreads = freeThreads;
    this.checkpointInterval = JOBS_PER_CHECKPOINT * jobSeconds;
    const isDue = (): boolean => this.leaving === "asked" || (this.leaving === "no" && now() >= this.checkpointDue);
    this.checkpoints = { latest, offer: (make) => void (isDue() && this.save(make)) };
  }

  size(): number {
    return this.freeThreads;
  }

  send(_worker: number, request: SearchRequest): void {
    const { problemId } = request;
    if (request.kind === "job") this.outbox.push({ kind: "job", bytes: encode(request), problemId, job: request.job });
    else if (request.kind !== "problem") this.broadcast(request);
    else if (problemId !== this.storedProblem) {
      this.outbox.push({ kind: "problem", bytes: encode(request) });
      this.storedProblem = problemId;
    }
  }

  broadcast(hint: Hint): void {
    const bytes = encode(hint);
    if (hint.kind !== "update") this.outbox.push({ ...hint, bytes });
    else this.outbox.push({ kind: "update", bytes, isSummary: !!hint.pseudocosts, hasIncumbent: !!hint.incumbent });
  }

  receive(): ReturnType<WorkerPool["receive"]> {
    this.roundBegan ??= now();
    for (let request = this.port.poll(); request; request = this.port.poll()) {
      if (request.kind === "size") this.freeThreads = request.freeThreads;
      else if (request.kind === "handBack") this.leaving = "asked";
      else if (request.kind === "saved") {
        const seconds = this.lastCheckpointSeconds + request.seconds;
        this.checkpointDue = now() + Math.max(this.checkpointInterval, seconds / CHECKPOINT_SHARE);
      } else if (request.kind === "result") {
        const result = this.read(request.bytes);
        if (result) return { worker: 0, result };
      }
    }
    return undefined;
  }

  flush(): void {
    const { outbox, roundBegan } = this;
    if (outbox.length > 0) {
      this.port.post({ kind: "dispatch", items: outbox });
      this.outbox = [];
    }
    if (roundBegan !== undefined && (this.hasReceived || outbox.length > 0)) this.traffic.seconds += now() - roundBegan;
    this.roundBegan = undefined;
    this.hasReceived = false;
  }

  /** What cannot be read is as good as lost, and its job's lease runs out. */
  private read(bytes: Uint8Array): SearchResult | undefined {
    this.hasReceived = true;
    try {
      const result = decode<SearchResult>(bytes, "a job's result");
      const isKnown =
        result.kind === "alive" ? Array.isArray(result.jobs) : /^(job|solution|declined)$/.test(result.kind);
      if (!isKnown) throw new Error("a job's result is of no known kind");
      if (result.kind === "job") this.traffic.jobs++;
      return result;
    } catch (error) {
      this.port.post({ kind: "warning", message: messageOf(error) });
      return undefined;
    }
  }

  private save(checkpoint: () => Checkpoint): void {
    const { traffic, port } = this;
    const began = now();
    const bytes = encode(checkpoint());
    const isLast = this.leaving === "asked";
    if (isLast) this.leaving = "saved";
    this.checkpointDue = Infinity;
    if (bytes.length <= MOST_BYTES) port.post({ kind: "checkpoint", bytes, isLast });
    else port.post({ kind: "warning", message: "the open nodes are too many to save; the last checkpoint stays" });
    this.lastCheckpointSeconds = now() - began;
    traffic.checkpoints++;
    traffic.checkpointSeconds += this.lastCheckpointSeconds;
    traffic.largestCheckpoint = Math.max(traffic.largestCheckpoint, bytes.length);
  }
}
