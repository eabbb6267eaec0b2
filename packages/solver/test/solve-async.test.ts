import { execFileSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import { Worker as NodeWorker } from "node:worker_threads";
import { checkFeasibility, checkOptimality, createProblem } from "@zerogap/model";
import { Random } from "@zerogap/model/internal";
import { build } from "esbuild";
import { afterAll, describe, expect, test, vi } from "vitest";

// A worker cannot run TypeScript, so the source is bundled, as an application's bundler would.
const folder = mkdtempSync(join(tmpdir(), "zerogap-"));
writeFileSync(join(folder, "package.json"), '{"type":"module"}');
afterAll(() => {
  vi.unstubAllGlobals();
  rmSync(folder, { recursive: true });
});

async function bundled(platform, index, worker) {
  const source = (path) => fileURLToPath(new URL(`../src/${path}`, import.meta.url));
  const entryPoints = { index: source(index), worker: source(worker) };
  const outdir = join(folder, platform);
  await build({ entryPoints, outdir, platform, bundle: true, format: "esm", conditions: ["@zerogap/source"] });
  return import(pathToFileURL(join(outdir, "index.js")).href);
}

/** The browser's Worker, on a thread without shared memory. */
class WebWorker {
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
vi.stubGlobal("Worker", WebWorker);

const builds = [
  ["Node", await bundled("node", "node/index.ts", "node/worker.ts")],
  ["a browser", await bundled("browser", "index.ts", "async/worker.ts")],
];

function waitOnce(milliseconds) {
  const cell = new Int32Array(new SharedArrayBuffer(4));
  return () => void (Atomics.wait(cell, 0, 0, milliseconds), (cell[0] = 1));
}

function denseLp(size) {
  const random = new Random(1);
  const row = () => Array.from({ length: size }, () => (random.next() < 0.2 ? 1 + random.next() : 0));
  const rows = Array.from({ length: size }, () => ({ coefficients: row(), upper: 100 }));
  return createProblem({ sense: "maximize", cost: Array(size).fill(1), rows });
}

let onOneThread;

describe.each(builds)("in %s", (where, { Model, solve, solveAsync, sum }) => {
  /** Market split: solutions are easy to find, and with six rows the proof takes hours. */
  function marketSplit(rows) {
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

  test("solves side by side give what solve gives", async () => {
    const problems = [1, 2].map((rows) => marketSplit(rows).toProblem());
    const results = await Promise.all(problems.map((problem) => solveAsync(problem, { threads: 1 })));
    expect(results).toEqual(problems.map((problem) => ({ ...solve(problem), seconds: expect.any(Number) })));
  });

  test("a search on two threads ends at the optimum of one", async () => {
    const problem = marketSplit(3).toProblem();
    const { objective } = (onOneThread ??= solve(problem));
    // Waiting at the first event makes the solve old enough for threads, however fast the machine is.
    const options = { threads: 2, settings: { quickStart: false } };
    const result =
      where === "Node" ? solve(problem, { ...options, onProgress: waitOnce(800) }) : await solveAsync(problem, options);
    expect([result.status, result.objective]).toEqual(["optimal", expect.closeTo(objective, 6)]);
  });

  test("a long search recruits threads, and stops at its time limit with a checked solution", async () => {
    const model = marketSplit(6);
    const result = await solveAsync(model, { threads: 3, timeLimit: 2 });
    expect(result.status).toBe("timeLimit");
    expect(checkFeasibility(model.toProblem(), result.values)).toBeUndefined();
  });

  test.each(["auto", "barrier"])("an LP solved by %s on three threads has a certificate", async (method) => {
    const problem = denseLp(450);
    const options = { method, threads: 3 };
    for (const result of [
      await solveAsync(problem, options),
      solve(problem, { ...options, onProgress: waitOnce(400) }),
    ]) {
      expect(
        checkFeasibility(problem, result.values) ?? checkOptimality(problem, result.values, result.duals),
      ).toBeUndefined();
    }
  });

  test("aborting gives the best solution so far, and the next solve works", async () => {
    const model = marketSplit(6);
    const controller = new AbortController();
    const seen = [];
    const onProgress = (event) => {
      if (event.kind === "incumbent" && seen.push(event.value(model.variable("miss(0)"))) === 2) controller.abort();
    };
    const result = await solveAsync(model, { signal: controller.signal, onProgress });
    expect([result.status, seen.length, result.value(model.variable("miss(0)"))]).toEqual(["aborted", 2, seen[1]]);
    expect(checkFeasibility(model.toProblem(), result.values)).toBeUndefined();
    expect(await solveAsync(model, { nodeLimit: 0 })).toMatchObject({ status: "nodeLimit" });
  });

  test("events count the cuts by family, and an aborted result keeps the last count", async () => {
    const controller = new AbortController();
    const events = [];
    const onProgress = (event) => {
      if ("nodes" in event) events.push(event);
      if (event.kind === "cutRound" && event.cuts > 0) controller.abort();
    };
    const total = ({ cutsApplied }) => Object.values(cutsApplied).reduce((a, b) => a + b, 0);
    const result = await solveAsync(marketSplit(6), { signal: controller.signal, onProgress, nodeLimit: 1 });
    expect([result.status, result.cutsApplied]).toEqual(["aborted", events.at(-1).cutsApplied]);
    expect(total(result)).toBeGreaterThanOrEqual(events.at(-1).cuts);
    events.length = 0;
    solve(marketSplit(6), { onProgress, nodeLimit: 1 });
    expect(total(events[0])).toBe(0);
  });

  test("a signal that is already aborted starts nothing", async () => {
    const result = await solveAsync(marketSplit(6), { signal: AbortSignal.abort() });
    expect([result.status, result.objective, result.bound]).toEqual(["aborted", undefined, -Infinity]);
  });

  test("a warning has the names of a problem's rows", async () => {
    const model = new Model();
    model.add("lopsided", model.continuous("x").times(1e12).plus(model.continuous("y")).atMost(5));
    const problem = { ...model.toProblem(), rowNames: ["lopsided"] };
    expect((await solveAsync(problem)).warnings[0].message).toContain("row lopsided");
  });

  test("mistakes reject", async () => {
    await expect(solveAsync(marketSplit(1), { timelimit: 1 })).rejects.toThrow('no option "timelimit"');
    await expect(solveAsync(marketSplit(1), { lazy: () => [] })).rejects.toThrow("use solve");
    const onProgress = () => JSON.parse("{");
    await expect(solveAsync(marketSplit(6), { onProgress })).rejects.toThrow(SyntaxError);
  });
});

test("the idle worker lets a process end, and the browser's build has nothing of Node", () => {
  const script = `import { createProblem, solveAsync } from "./node/index.js";
    for (const offset of [1, 2]) console.log((await solveAsync(createProblem({ cost: [1], offset }))).objective);`;
  const options = { cwd: folder, encoding: "utf8", timeout: 60_000 };
  expect(execFileSync(process.execPath, ["--input-type=module", "-e", script], options)).toBe("1\n2\n");
  expect(readFileSync(join(folder, "browser/index.js"), "utf8")).not.toMatch(/"node:/);
});
