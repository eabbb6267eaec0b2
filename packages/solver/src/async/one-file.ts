/** The entry of the one-file browser build, which is also its own worker's script. */
import { type CreatePool, createPoolOn, defaultSolveAsync } from "./create-pool.js";
import { servePage } from "./serve-page.js";
import type { SolveAsync } from "./solve-async.js";
import { webHost } from "./web-host.js";

export * from "../index.js";

const WORKER_NAME = "zerogap-worker";
let script: string | undefined;

/** A worker's script must be of the page's origin, but may import from another. */
function workerScript(): string {
  const { url } = import.meta;
  if (new URL(url).origin === location.origin) return url;
  return URL.createObjectURL(new Blob([`import ${JSON.stringify(url)};`], { type: "text/javascript" }));
}

const browser = webHost(() => new Worker((script ??= workerScript()), { type: "module", name: WORKER_NAME }));

export const solveAsync: SolveAsync = defaultSolveAsync(browser);
export const createPool: CreatePool = createPoolOn(browser);

if ("WorkerGlobalScope" in globalThis && self.name === WORKER_NAME) servePage();
