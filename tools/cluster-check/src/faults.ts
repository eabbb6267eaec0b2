/** One distributed solve on two workers, in the middle of which a process is ended, and another started in its place. */
import { setTimeout as delay } from "node:timers/promises";
import { openCluster, type SolveState } from "@zerogap/cluster";
import type { Problem, Result, SolveOptions } from "@zerogap/solver";
import { Redis } from "ioredis";
import { LocalCluster, until } from "./processes.js";

export const VICTIMS = ["worker", "coordinator", "redis"] as const;

export interface Fault {
  readonly victim: (typeof VICTIMS)[number];
  /** Default SIGKILL. A process that gets SIGSTOP goes on once another has taken over the solve. */
  readonly signal?: "SIGKILL" | "SIGTERM" | "SIGSTOP";
  /** From when there is a checkpoint and the tree is being shared. */
  readonly afterSeconds: number;
}

export interface Survival {
  readonly result: Result;
  /** Just before the fault, and at the end. */
  readonly before: SolveState;
  readonly after: SolveState;
  /** The victim's exit status or signal, and its log. */
  readonly exit: number | string | undefined;
  readonly victimsLog: string;
  /** Of all workers. */
  readonly log: string;
  /** Those of the solve that are still in Redis. */
  readonly keys: readonly string[];
}

export async function surviveFault(problem: Problem, options: SolveOptions, fault: Fault): Promise<Survival> {
  const { victim, signal = "SIGKILL", afterSeconds } = fault;
  const flags = ["--lease", signal === "SIGTERM" ? "3600" : "2"];
  const local = await LocalCluster.start();
  const cluster = openCluster(local.url, { timeout: 30 });
  const redis = new Redis(local.url, { maxRetriesPerRequest: null }).on("error", () => {});
  try {
    const [a, b] = await Promise.all(["a", "b"].map((name) => local.startWorker(name, flags)));
    const workers = [a, b];
    const id = await cluster.submit(problem, { ...options, distribute: true });
    const waiting = cluster.result(id);
    waiting.catch(() => {});
    // Problems with an even number are those of a tree.
    const isShared = async (): Promise<SolveState | undefined> => {
      const state = await cluster.status(id);
      if (state.state === "finished" || state.state === "failed") throw new Error("the solve ended before the fault");
      const active = await redis.lrange("zerogap:jobs:active", 0, -1);
      const hasCheckpoint = await redis.hexists(`zerogap:solve:${id}`, "checkpoint");
      return hasCheckpoint && active.some((job) => /^(?!solve).*[02468]-\d+$/.test(job)) ? state : undefined;
    };
    await until("a shared tree", isShared);
    await delay(1000 * afterSeconds);
    const before = await until("a shared tree", isShared);
    const target = victim === "redis" ? undefined : (before.worker === "a") === (victim === "coordinator") ? a : b;
    let exit: number | string | undefined;
    if (!target) {
      await local.killRedis();
      await local.startRedis();
    } else if (signal === "SIGSTOP") {
      target.signal(signal);
      await until("another attempt", async () => (await cluster.status(id)).attempts > before.attempts);
      target.signal("SIGCONT");
    } else {
      exit = await target.kill(signal);
      workers.push(await local.startWorker("c", flags));
    }
    const result = await waiting;
    const logs = (): string => workers.map(({ log }) => log).join("");
    await until("the end in a log", () => logs().includes(`${id}: ${result.status} after`));
    const [after, keys] = await Promise.all([cluster.status(id), redis.keys(`*${id}*`)]);
    return { result, before, after, exit, victimsLog: target?.log ?? "", log: logs(), keys };
  } finally {
    redis.disconnect();
    await cluster.close();
    await local.stop();
  }
}
