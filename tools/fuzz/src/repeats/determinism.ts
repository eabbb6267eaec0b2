/** Solves each model three times, the last time against busy threads, and compares every bit of the answers. */
import { createHash } from "node:crypto";
import { once } from "node:events";
import { availableParallelism } from "node:os";
import { Worker } from "node:worker_threads";

export interface Run {
  readonly status: string;
  readonly nodes: number;
  readonly iterations: number;
  readonly bound?: number;
  readonly values?: ArrayLike<number>;
}

export interface Subject {
  readonly name: string;
  readonly solve: () => Run;
}

const BUSY_THREADS_PER_CORE = 2;

export function fingerprint({ status, nodes, iterations, bound = NaN, values = [] }: Run): string {
  const digest = createHash("sha256").update(Float64Array.of(bound)).update(Float64Array.from(values)).digest("hex");
  return `${status}, ${nodes} nodes, ${iterations} iterations, solution ${digest.slice(0, 12)}`;
}

/** Returns whether all runs agree. The second goes backwards, so that no solve follows the same one as before. */
export async function checkDeterminism(subjects: readonly Subject[], print: (line: string) => void): Promise<boolean> {
  const timed = (title: string, order: readonly Subject[]): string[] => {
    const started = performance.now();
    const prints = order.map(({ solve }) => fingerprint(solve()));
    print(`${title}: ${((performance.now() - started) / 1000).toFixed(1)} s`);
    return prints;
  };
  const first = timed("first run", subjects);
  const second = timed("second run, backwards", subjects.toReversed()).reverse();
  const loaded = await underLoad((threads) => timed(`third run, beside ${threads} busy threads`, subjects));
  let differing = 0;
  subjects.forEach(({ name }, k) => {
    if (first[k] === second[k] && first[k] === loaded[k]) return;
    differing++;
    print(`${name} differs:\n  ${first[k]}\n  ${second[k]}\n  ${loaded[k]}`);
  });
  print(`${subjects.length} models: ${differing} differ in status, nodes, iterations, bound or solution`);
  return differing === 0;
}

async function underLoad<T>(task: (threads: number) => T): Promise<T> {
  const length = BUSY_THREADS_PER_CORE * availableParallelism();
  const workers = Array.from({ length }, () => new Worker("for (;;);", { eval: true, execArgv: [] }));
  try {
    await Promise.all(workers.map((worker) => once(worker, "online")));
    return task(length);
  } finally {
    await Promise.all(workers.map((worker) => worker.terminate()));
  }
}
