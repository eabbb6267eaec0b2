import { Worker } from "node:worker_threads";
import type { Finding } from "./trial.js";

/**
 * Runs the seeds in order on a worker, which posts one finding for each. A seed that takes more than `seconds` is a
 * hang, and one that ends the worker is a crash. A new worker then goes on with the rest. The peer can hang too, so such a
 * seed first gets a second worker, which has it as its argument and does not ask the peer about it.
 */
export async function watch(
  script: URL,
  seeds: readonly number[],
  seconds: number,
  report: (seed: number, finding: Finding) => void,
): Promise<void> {
  for (let done = 0, retried = -1; done < seeds.length;) {
    const worker = new Worker(script, { workerData: seeds.slice(done), execArgv: [], argv: [seeds[retried]] });
    const failure = await new Promise<Finding | undefined>((resolve) => {
      const end = (finding?: Finding): void => {
        clearTimeout(timer);
        worker.removeAllListeners("message");
        resolve(finding);
      };
      const timer = setTimeout(() => end({ verdict: "hang", detail: `no verdict in ${seconds} s` }), 1000 * seconds);
      worker.on("error", (error: Error) => end({ verdict: "crash", detail: error.stack ?? error.message }));
      worker.on("message", (finding: Finding) => {
        timer.refresh();
        report(seeds[done++], finding);
        if (done === seeds.length) end();
      });
    });
    await worker.terminate();
    if (failure?.verdict === "hang" && retried < done) retried = done;
    else if (failure) report(seeds[done++], failure);
  }
}
