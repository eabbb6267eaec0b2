/** Where a cluster's state is. BullMQ's own keys are under `NAME:jobs`. */
import { OptionError } from "@zerogap/solver";

export const DEFAULT_NAME = "zerogap";

/** Of a solve or an attempt at one. */
export function isId(id: unknown): id is string {
  return typeof id === "string" && /^[\w-]{1,64}$/.test(id);
}

/** The fields of an attempt's work. A problem is named by its digest. */
export const WORK = {
  problem: (digest: string): string => `problem:${digest}`,
  loads: (digest: string): string => `loads:${digest}`,
  job: (problemId: number, job: number): string => `job:${problemId}:${job}`,
  /** The latest updates of these two kinds, for workers that join late. */
  summary: "summary",
  incumbent: "incumbent",
};

export class Keys {
  /** The version that the cluster runs. */
  readonly version: string;
  /** The workers by when their heartbeats run out, and their threads that are free for searches. */
  readonly workers: string;
  readonly freeThreads: string;
  /** The ids of the solves that have not ended. */
  readonly unfinished: string;
  /** A channel for the ids of solves that have ended. */
  readonly endings: string;

  constructor(readonly name: string) {
    if (typeof name !== "string" || !/^[\w.-]{1,64}$/.test(name))
      throw new OptionError('a cluster\'s name must be up to 64 letters, digits, "_", "." and "-"');
    this.version = `${name}:version`;
    this.workers = `${name}:workers`;
    this.freeThreads = `${name}:free-threads`;
    this.unfinished = `${name}:unfinished`;
    this.endings = `${name}:endings`;
  }

  /** A hash of all that outlives an attempt: the task, the state, the incumbent, the checkpoint, the result. */
  solve(id: string): string {
    return `${this.name}:solve:${id}`;
  }

  /** A hash of the present attempt's presolved problem and jobs, and a list of their results. */
  work(id: string): string {
    return `${this.name}:solve:${id}:work`;
  }

  results(id: string, attempt: string): string {
    return `${this.name}:solve:${id}:results:${attempt}`;
  }

  /** Channels: to those who follow a solve, and to the workers of an attempt. */
  events(id: string): string {
    return `${this.name}:events:${id}`;
  }

  hints(attempt: string): string {
    return `${this.name}:hints:${attempt}`;
  }
}
