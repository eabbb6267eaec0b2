/** The package under the `node` export condition: the same exports, on Node's threads. */
/// <reference types="node" />
import type { Worker } from "node:worker_threads";
import { type CreatePool, createPoolOn, defaultSolveAsync } from "../async/create-pool.js";
import type { Host } from "../async/protocol.js";
import type { SolveAsync } from "../async/solve-async.js";
import { type Solve, solveOn } from "../solve.js";
import { usableCores } from "../threads/usable-cores.js";
import { nodePlatform, startWorker } from "./platform.js";

export * from "../index.js";

const node: Host = {
  hasWorkers: () => true,
  create: () => startWorker(),
  connect(created, onReply, onFailure) {
    const worker = created as Worker;
    worker.on("message", onReply);
    worker.on("error", onFailure);
    worker.on("exit", (code) => onFailure(new Error(`it ended with code ${code}`)));
    return {
      post: (message) => worker.postMessage(message),
      setIdle: (idle) => (idle ? worker.unref() : worker.ref()),
      terminate: () => worker.terminate(),
    };
  },
  cores: () =>
    usableCores(process.getBuiltinModule("node:os").availableParallelism(), (file) =>
      process.getBuiltinModule("node:fs").readFileSync(file, "utf8"),
    ),
  isLive: true,
};

/** Solves a model or a problem. What the result claims has been checked. */
export const solve: Solve = /* @__PURE__ */ solveOn(nodePlatform);
/** Like `solve`, in a worker. Aborting its `signal` gives the best solution so far. */
export const solveAsync: SolveAsync = /* @__PURE__ */ defaultSolveAsync(node);
/** Makes a pool of workers with its own `solveAsync`. */
export const createPool: CreatePool = /* @__PURE__ */ createPoolOn(node);
