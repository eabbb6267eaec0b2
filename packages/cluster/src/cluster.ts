/** What the library promises. */
import type {
  AsyncOptions,
  Model,
  ModelOptions,
  ModelProgress,
  ModelResult,
  Problem,
  Progress,
  Result,
  SolveOptions,
} from "@zerogap/solver";

/** How to reach a cluster, beyond its URL. */
export interface ClusterOptions {
  /** Keeps several clusters on one Redis apart. Letters, digits, "_", "." and "-". Default "zerogap". */
  readonly name?: string;
  /** For a `rediss://` URL, in PEM: the authority to trust instead of Node's, and a client's certificate and key. */
  readonly tls?: { readonly ca?: string; readonly cert?: string; readonly key?: string };
  /** The seconds for which Redis may be silent before a call fails. Default 5. */
  readonly timeout?: number;
  /** The seconds for which the solves submitted from here are kept once they have ended. Default 86,400: a day. */
  readonly keep?: number;
}

/** The one option that a cluster adds to those of `solveAsync`. */
export interface DistributeOption {
  /** Whether all free workers share a MIP's search, and its open nodes are saved as it goes. Default false. */
  readonly distribute?: boolean;
}

/** The options of `solveAsync`, but for those that follow a solve. */
export type SubmitOptions<Options> = Omit<AsyncOptions<Options>, "signal" | "onProgress" | "log"> & DistributeOption;

/** How to follow a solve while waiting for its result. */
export interface FollowOptions<Event> {
  /** Sees the events from now on. If it returns "stop", the solve is aborted. */
  readonly onProgress?: (progress: Event) => unknown;
  /** Aborts the solve itself, for everyone. */
  readonly signal?: AbortSignal;
}

/** Where a solve stands. */
export interface SolveState {
  /** A solve that was aborted is "finished". One that is "failed" has no result. */
  readonly state: "waiting" | "running" | "finished" | "failed";
  /** The name of the worker that has it, or had it last. */
  readonly worker: string | undefined;
  /** How often a worker has taken it up. */
  readonly attempts: number;
  /** The time that it has run, on all its workers. */
  readonly seconds: number;
  /** Of a MIP, once its search has begun. */
  readonly search:
    | {
        readonly objective: number | undefined;
        readonly bound: number;
        readonly gap: number;
        readonly nodes: number;
        readonly openNodes: number;
      }
    | undefined;
}

/** The workers behind one Redis. Calls reject with a `ClusterError`, or for wrong options with an `OptionError`. */
export interface Cluster {
  /** Queues a solve, and gives its id. It goes on whether or not this process does. */
  submit(model: Model, options?: SubmitOptions<ModelOptions>): Promise<string>;
  /** Queues a solve, and gives its id. It goes on whether or not this process does. */
  submit(problem: Problem, options?: SubmitOptions<SolveOptions>): Promise<string>;
  /** Waits for a solve's result, to be read with `model`, which must have been built as the one that was submitted. */
  result(id: string, options: FollowOptions<ModelProgress> & { readonly model: Model }): Promise<ModelResult>;
  /** Waits for a solve's result, by column. Any process may ask, until the solve expires. */
  result(id: string, options?: FollowOptions<Progress>): Promise<Result>;
  /** Like `solveAsync`, on the cluster. */
  solve(model: Model, options?: AsyncOptions<ModelOptions> & DistributeOption): Promise<ModelResult>;
  /** Like `solveAsync`, on the cluster. */
  solve(problem: Problem, options?: AsyncOptions<SolveOptions> & DistributeOption): Promise<Result>;
  /** Where a solve stands, without waiting. */
  status(id: string): Promise<SolveState>;
  /** Ends a solve as "aborted", with its best solution so far. One that has ended keeps its result. */
  abort(id: string): Promise<void>;
  /** Closes the connections, which otherwise keep the process alive. Calls that still wait reject; their solves go on. */
  close(): Promise<void>;
}
