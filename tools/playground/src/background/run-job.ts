import type { Jobs, Reply, Request } from "./jobs.js";

/** Kept between jobs, with its compiled code. */
let idle: Worker | undefined;

/** Runs a job in a worker. Aborting ends the worker at once, and rejects with the signal's reason. */
export function runJob<Job extends keyof Jobs>(
  signal: AbortSignal,
  job: Job,
  ...inputs: Parameters<Jobs[Job]>
): Promise<Awaited<ReturnType<Jobs[Job]>>> {
  return new Promise((resolve, reject) => {
    signal.throwIfAborted();
    const worker = idle ?? new Worker(new URL("./worker.ts", import.meta.url), { type: "module" });
    idle = undefined;
    const fail = (reason: unknown): void => {
      signal.removeEventListener("abort", abort);
      worker.onmessage = null;
      worker.terminate();
      reject(reason);
    };
    const abort = (): void => fail(signal.reason);
    signal.addEventListener("abort", abort);
    worker.onerror = ({ message }) => fail(new Error(`the worker failed: ${message ?? "it did not load"}`));
    worker.onmessageerror = () => fail(new Error("the worker's answer is too large for this browser"));
    worker.onmessage = ({ data }: MessageEvent<Reply>) => {
      if ("failure" in data) return fail(new Error(data.failure));
      signal.removeEventListener("abort", abort);
      idle?.terminate();
      idle = worker;
      resolve(data.output as Awaited<ReturnType<Jobs[Job]>>);
    };
    worker.postMessage({ job, inputs } satisfies Request);
  });
}
