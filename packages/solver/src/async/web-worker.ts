import { type CreatePool, createPoolOn, defaultSolveAsync } from "./create-pool.js";
import type { SolveAsync } from "./solve-async.js";
import { webHost } from "./web-host.js";

// Bundlers recognise exactly this form, and build the worker too.
const browser = /* @__PURE__ */ webHost(() => new Worker(new URL("./worker.js", import.meta.url), { type: "module" }));

/** Like `solve`, in a worker. Aborting its `signal` gives the best solution so far. */
export const solveAsync: SolveAsync = /* @__PURE__ */ defaultSolveAsync(browser);
/** Makes a pool of workers with its own `solveAsync`. */
export const createPool: CreatePool = /* @__PURE__ */ createPoolOn(browser);
