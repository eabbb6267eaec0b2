/** The package under the `node` export condition: the same exports, on Node's threads. */
/// <reference types="node" />
import type { Host } from "../async/protocol.js";
import { type SolveAsync, solveAsyncOn } from "../async/solve-async.js";
import { type Solve, solveOn } from "../solve.js";
import { nodePlatform, workerThreads } from "./platform.js";

export * from "../index.js";

const workerFile = (): URL => new URL("./worker.js", import.meta.url);

const node: Host = {
  start(onReply, onFailure) {
    // The process's own flags, such as --input-type or --inspect, would make the worker fail.
    const worker = new (workerThreads().Worker)(workerFile(), { execArgv: [] });
    worker.on("message", onReply);
    worker.on("error", onFailure);
    worker.on("exit", (code) => onFailure(new Error(`the solver's worker ended with code ${code}`)));
    return {
      post: (message) => worker.postMessage(message),
      setIdle: (idle) => (idle ? worker.unref() : worker.ref()),
      terminate: () => void worker.terminate(),
    };
  },
  cores: () => process.getBuiltinModule("node:os").availableParallelism(),
  isLive: true,
};

/** Solves a model or a problem. What the result claims has been checked. */
export const solve: Solve = /* @__PURE__ */ solveOn(/* @__PURE__ */ nodePlatform(workerFile));
/** Like `solve`, in a worker. Aborting its `signal` gives the best solution so far. */
export const solveAsync: SolveAsync = /* @__PURE__ */ solveAsyncOn(node);
