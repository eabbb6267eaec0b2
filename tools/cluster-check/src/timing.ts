/** One distributed solve on fresh workers of one thread each, with what it has cost the coordinator and Redis. */
import { openCluster } from "@zerogap/cluster";
import type { Problem, Result } from "@zerogap/solver";
import { Redis } from "ioredis";
import { LocalCluster, until } from "./processes.js";

export interface Timing {
  readonly result: Result;
  /** From submitting to having the result. */
  readonly seconds: number;
  /** The coordinator's own account, if any job was done. */
  readonly traffic: string | undefined;
  readonly jobs: number;
  /** In and out, with checkpoints, progress and BullMQ's own commands. */
  readonly redisBytes: number;
  readonly redisSeconds: number;
}

export async function timeSolve(problem: Problem, count: number, seed: number, timeLimit: number): Promise<Timing> {
  const local = await LocalCluster.start();
  const cluster = openCluster(local.url);
  const redis = new Redis(local.url);
  const usage = async (): Promise<[bytes: number, seconds: number]> => {
    const info = await redis.info();
    const sum = (pattern: RegExp): number => [...info.matchAll(pattern)].reduce((all, [, own]) => all + Number(own), 0);
    return [sum(/^total_net_(?:in|out)put_bytes:(\d+)/gm), sum(/^used_cpu_(?:sys|user):([\d.]+)/gm)];
  };
  try {
    const workers = await Promise.all(Array.from({ length: count }, (_, k) => local.startWorker(`w${k}`)));
    const [before, began] = [await usage(), performance.now()];
    const result = await cluster.solve(problem, { distribute: true, seed, timeLimit });
    const [seconds, after] = [(performance.now() - began) / 1000, await usage()];
    const ending = /after [\d.]+ s(?:; ((\d+) jobs.*))?\n/;
    const [, traffic, jobs] = await until(
      "the end in a log",
      () => ending.exec(workers.map(({ log }) => log).join("")) ?? false,
    );
    return {
      result,
      seconds,
      traffic,
      jobs: Number(jobs ?? 0),
      redisBytes: after[0] - before[0],
      redisSeconds: after[1] - before[1],
    };
  } finally {
    redis.disconnect();
    await cluster.close();
    await local.stop();
  }
}
