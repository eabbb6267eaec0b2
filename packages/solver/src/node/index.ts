/** The package under the `node` export condition: the same exports, with `solveAsync` on Node's threads. */
/// <reference types="node" />
import { Worker } from "node:worker_threads";
import type { StartThread } from "../async/protocol.js";
import { type SolveAsync, solveAsyncOn } from "../async/solve-async.js";

export * from "../index.js";

const startNodeWorker: StartThread = (onReply, onFailure) => {
  // The process's own flags, such as --input-type or --inspect, would make the worker fail.
  const worker = new Worker(new URL("./worker.js", import.meta.url), { execArgv: [] });
  worker.on("message", onReply);
  worker.on("error", onFailure);
  worker.on("exit", (code) => onFailure(new Error(`the solver's worker ended with code ${code}`)));
  return {
    post: (message) => worker.postMessage(message),
    setIdle: (idle) => (idle ? worker.unref() : worker.ref()),
    terminate: () => void worker.terminate(),
  };
};

export const solveAsync: SolveAsync = /* @__PURE__ */ solveAsyncOn(startNodeWorker);
