import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import { Worker as NodeWorker } from "node:worker_threads";
import { createProblem } from "@zerogap/model";
import { Random } from "@zerogap/model/internal";
import { build } from "esbuild";
import { afterAll, vi } from "vitest";

// A worker cannot run TypeScript, so the source is bundled, as an application's bundler would.

async function bundled(folder, platform, index, worker) {
  const source = (path) => fileURLToPath(new URL(`../src/${path}`, import.meta.url));
  const entryPoints = { index: source(index), worker: source(worker) };
  const outdir = join(folder, platform);
  await build({ entryPoints, outdir, platform, bundle: true, format: "esm", conditions: ["@zerogap/source"] });
  return import(pathToFileURL(join(outdir, "index.js")).href);
}

/** The browser's Worker, on a thread without shared memory. */
export class WebWorker {
  constructor(url) {
    const code = `const { parentPort } = require("node:worker_threads");
      delete globalThis.SharedArrayBuffer;
      globalThis.self = { postMessage: (data, { transfer }) => parentPort.postMessage(data, transfer) };
      import(${JSON.stringify(url.href)}).then(() => parentPort.on("message", (data) => self.onmessage({ data })));`;
    this.thread = new NodeWorker(code, { eval: true, execArgv: [] });
    this.thread.on("message", (data) => this.onmessage({ data })).on("error", (error) => this.onerror(error));
    this.thread.unref();
  }
  postMessage = (data, transfer) => this.thread.postMessage(data, transfer);
  terminate = () => this.thread.terminate();
}

/** The package as built for each platform. Call it at the top level. */
export async function bundleBoth() {
  const folder = mkdtempSync(join(tmpdir(), "zerogap-"));
  writeFileSync(join(folder, "package.json"), '{"type":"module"}');
  vi.stubGlobal("Worker", WebWorker);
  afterAll(() => {
    vi.unstubAllGlobals();
    rmSync(folder, { recursive: true });
  });
  const builds = [
    ["Node", await bundled(folder, "node", "node/index.ts", "node/worker.ts")],
    ["a browser", await bundled(folder, "browser", "index.ts", "async/worker.ts")],
  ];
  return { folder, builds };
}

export function waitOnce(milliseconds) {
  const cell = new Int32Array(new SharedArrayBuffer(4));
  return () => void (Atomics.wait(cell, 0, 0, milliseconds), (cell[0] = 1));
}

export function denseLp(size) {
  const random = new Random(1);
  const row = () => Array.from({ length: size }, () => (random.next() < 0.2 ? 1 + random.next() : 0));
  const rows = Array.from({ length: size }, () => ({ coefficients: row(), upper: 100 }));
  return createProblem({ sense: "maximize", cost: Array(size).fill(1), rows });
}

/** Market split: solutions are easy to find, and with six rows the proof takes hours. */
export function marketSplitOf({ Model, sum }, rows) {
  const random = new Random(rows);
  const model = new Model();
  const x = [...model.binary("x", Array(9 * rows).keys())];
  const miss = model.continuous("miss", Array(rows).keys());
  for (const slack of miss)
    model.add(
      sum(x, (item) => item.times(random.integer(1, 99)))
        .plus(slack)
        .equals(225 * rows),
    );
  return model.minimize(sum(miss));
}
