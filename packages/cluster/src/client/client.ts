/** The library's side of a cluster. It computes nothing and holds nothing that a solve needs, so it may go at any time. */
import { randomUUID } from "node:crypto";
import { Model, type ModelOptions, type ModelResult, OptionError, type Problem } from "@zerogap/solver";
import type { Progress, Result, SolveOptions } from "@zerogap/solver";
import { modelTask, ProgressSnapshot, type Task, validateTask, withLog } from "@zerogap/solver/internal";
import { ClusterError } from "../cluster-error.js";
import type { ClusterOptions, DistributeOption, FollowOptions, SolveState } from "../cluster.js";
import { decode, digestOf, encode, MOST_BYTES } from "../encoding.js";
import { parseAddress } from "../redis/address.js";
import { Connection } from "../redis/connection.js";
import { JobQueue } from "../redis/job-queue.js";
import { DEFAULT_NAME, isId, Keys } from "../redis/keys.js";
import { join } from "../redis/membership.js";
import { ANY_ATTEMPT, type RecordField, SolveStore, type Standing, unknownSolve } from "../redis/solve-store.js";
import { Subscriptions } from "../redis/subscriptions.js";
import type { SearchEvent, StoredTask } from "../stored-task.js";
import { checkClusterOptions, checkFollowing, expectObject, refuse } from "./client-options.js";
import { Follower } from "./follower.js";

export const DEFAULT_TIMEOUT = 5;
export const DEFAULT_KEEP = 86_400;

const CALLBACKS = ["lazy", "separator", "heuristic", "branch"];

type Options = (SolveOptions | ModelOptions) & DistributeOption & { readonly signal?: AbortSignal };

interface Prepared {
  readonly task: Task;
  readonly distribute: boolean;
  readonly finish: (result: Result) => Result | ModelResult;
}

export class Client {
  private readonly connection: Connection;
  private readonly subscriptions: Subscriptions;
  private readonly store: SolveStore;
  private readonly keep: number;
  private readonly followers = new Set<Follower>();
  private queue: JobQueue | undefined = undefined;

  constructor(url: string, options: ClusterOptions) {
    checkClusterOptions(options);
    const { name = DEFAULT_NAME, tls, timeout = DEFAULT_TIMEOUT, keep = DEFAULT_KEEP } = options;
    const keys = new Keys(name);
    this.connection = new Connection(parseAddress(url, tls), timeout);
    this.subscriptions = new Subscriptions(this.connection.another());
    this.store = new SolveStore(this.connection.redis, keys);
    this.keep = keep;
  }

  async submit(subject: Model | Problem, options: Options = {}): Promise<string> {
    expectObject(options);
    refuse(options, ["signal", "onProgress"], "is for solve or result, since submit does not wait");
    refuse(options, ["log"], "is for solve, since submit does not wait");
    const { task, distribute } = prepare(subject, options);
    const id = randomUUID();
    await this.enqueue(id, encodeTask(task, distribute));
    return id;
  }

  async solve(subject: Model | Problem, options: Options = {}): Promise<Result | ModelResult> {
    const { task: given, distribute, finish } = prepare(subject, options);
    const [task, closeLog] = withLog(given);
    const { signal } = options;
    if (signal?.aborted) return finish(closeLog(new ProgressSnapshot(task.problem).aborted()));
    const id = randomUUID();
    const encoded = encodeTask(task, distribute);
    const following = { signal, onProgress: task.options.onProgress };
    try {
      return finish(closeLog(await this.follow(id, following, () => this.enqueue(id, encoded))));
    } catch (error) {
      // The caller's own callback has thrown, and no one else knows the id.
      if (!(error instanceof ClusterError)) await this.abort(id).catch(() => {});
      throw error;
    }
  }

  async result(id: string, options: FollowOptions<never> & { model?: Model } = {}): Promise<Result | ModelResult> {
    expectObject(options, ["onProgress", "signal", "model"]);
    const { model, signal, onProgress } = options as FollowOptions<Progress> & { model?: Model };
    checkFollowing(onProgress, signal);
    expectId(id);
    if (model === undefined) return this.follow(id, { onProgress, signal });
    if (!(model instanceof Model)) throw new OptionError("model must be a Model");
    const task = modelTask(model, { onProgress });
    if (digestOfProblem(task) !== (await this.standing(id)).digest)
      throw new OptionError(`this model is not the one that was submitted as ${id}`);
    return task.finish(await this.follow(id, { onProgress: task.options.onProgress, signal }));
  }

  async status(id: string): Promise<SolveState> {
    const { state, worker, attempts, seconds } = await this.standing(id);
    const last = await this.read<SearchEvent>(id, "progress");
    const result = last && state === "finished" ? await this.read<Result>(id, "result") : undefined;
    if (last && result) {
      const { objective, nodes } = result;
      const { bound, gap } = "bound" in result ? result : last;
      const openNodes = ["optimal", "infeasible"].includes(result.status) ? 0 : last.openNodes;
      return { state, worker, attempts, seconds, search: { objective, bound, gap, nodes, openNodes } };
    }
    if (!last) return { state, worker, attempts, seconds, search: undefined };
    const { objective, bound, gap, nodes, openNodes } = last;
    return { state, worker, attempts, seconds, search: { objective, bound, gap, nodes, openNodes } };
  }

  /** The result is made here, from what is stored, so it does not wait for a worker that may be busy or dead. */
  async abort(id: string): Promise<void> {
    const { state, seconds } = await this.standing(id);
    if (state !== "waiting" && state !== "running") return;
    const snapshot = new ProgressSnapshot(await this.problemOf(id));
    // Asked for together, so that the incumbent is the one that the last event speaks of.
    const events = await Promise.all([this.read<SearchEvent>(id, "incumbent"), this.read<SearchEvent>(id, "progress")]);
    for (const event of events) if (event) snapshot.note(event);
    const result = encode({ ...snapshot.aborted(), seconds });
    await this.connection.within(() => this.store.end(id, ANY_ATTEMPT, { result }), result.length);
  }

  /** With its names. */
  async problemOf(id: string): Promise<Problem> {
    expectId(id);
    const task = await this.read<StoredTask>(id, "task");
    if (!task) throw unknownSolve(id);
    return task.problem;
  }

  async close(): Promise<void> {
    this.connection.close();
    this.subscriptions.close();
    for (const follower of this.followers) follower.wake();
  }

  private async enqueue(id: string, { bytes, digest }: EncodedTask): Promise<void> {
    const { connection, store } = this;
    await connection.within(() => join(connection.redis, store.keys, "this client"));
    await connection.within(() => store.create(id, bytes, digest, this.keep), bytes.length);
    const queue = (this.queue ??= new JobQueue(connection, store.keys));
    await connection.within(() => queue.add([{ kind: "solve", solve: id }]));
  }

  /** `begin` is called once no event can be missed. */
  private async follow(id: string, options: FollowOptions<Progress>, begin?: () => Promise<void>): Promise<Result> {
    const { subscriptions, followers, store } = this;
    const follower = new Follower(options);
    const stopListening = await subscriptions.listen(store.keys.events(id), (message) => follower.hear(message));
    followers.add(follower);
    try {
      await begin?.();
      for (; ; await follower.nextLook()) {
        if (follower.wantsAbort()) await this.abort(id);
        const { state, error, worker } = await this.standing(id);
        if (state === "failed") throw new ClusterError("failed", `the solve ${id} has failed on ${worker}: ${error}`);
        if (state === "finished") break;
      }
      const result = await this.read<Result>(id, "result");
      if (options.onProgress) await subscriptions.drain();
      follower.rethrow();
      if (!result) throw unknownSolve(id);
      return result;
    } finally {
      followers.delete(follower);
      stopListening();
    }
  }

  private async standing(id: string): Promise<Standing> {
    expectId(id);
    return this.connection.within(() => this.store.standing(id));
  }

  private async read<Record>(id: string, field: RecordField): Promise<Record | undefined> {
    const bytes = await this.connection.within(() => this.store.read(id, field));
    return bytes && decode<Record>(bytes, `the ${field} of the solve ${id}`);
  }
}

function expectId(id: unknown): void {
  if (!isId(id)) throw new OptionError("the id must be one that submit gave");
}

function prepare(subject: Model | Problem, given: Options): Prepared {
  expectObject(given);
  const { signal, distribute = false, ...options } = given;
  refuse(options, CALLBACKS, "is code, which cannot be sent to a worker; use solve from @zerogap/solver");
  checkFollowing(undefined, signal);
  if (typeof distribute !== "boolean") throw new OptionError("distribute must be true or false");
  const { finish, ...task } =
    subject instanceof Model
      ? modelTask(subject, options as ModelOptions)
      : { problem: subject, options: options as SolveOptions, finish: (result: Result) => result };
  validateTask(task);
  return { task, distribute, finish };
}

interface EncodedTask {
  readonly bytes: Buffer;
  readonly digest: string;
}

/** Call before anything is awaited, since the caller may then edit the problem. */
function encodeTask(task: Task, distribute: boolean): EncodedTask {
  const { problem, objectives } = task;
  const options = { ...task.options, onProgress: undefined, log: undefined };
  const bytes = encode({ problem, objectives, options, distribute } satisfies StoredTask);
  if (bytes.length > MOST_BYTES)
    throw new ClusterError("data", `the model has ${bytes.length} bytes, and Redis takes ${MOST_BYTES}`);
  return { bytes, digest: digestOfProblem(task) };
}

function digestOfProblem({ problem, objectives }: Task): string {
  return digestOf(encode([problem, objectives]));
}
