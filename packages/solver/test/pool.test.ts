import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { Worker as NodeWorker } from "node:worker_threads";
import { checkFeasibility, checkOptimality, createProblem } from "@zerogap/model";
import { describe, expect, onTestFinished, test } from "vitest";
import { bundleBoth, denseLp, marketSplitOf, WebWorker } from "./async-fixtures.js";

const { folder, builds } = await bundleBoth();

const tiny = (least) => createProblem({ cost: [1], colLower: [least - 0.5], integer: [true] });

describe.each(builds)("in %s", (where, library) => {
  const endless = () => marketSplitOf(library, 6);
  const script = (name) => pathToFileURL(join(folder, where === "Node" ? "node" : "browser", name));
  const start = (name) =>
    where === "Node" ? new NodeWorker(script(name), { execArgv: [] }) : new WebWorker(script(name));
  const crash = (worker) => (where === "Node" ? worker.terminate() : worker.onerror(new Error("it crashed")));

  function poolOf(size, name = "worker.js") {
    const workers = [];
    const pool = library.createPool({ size, worker: () => workers[workers.push(start(name)) - 1] });
    onTestFinished(pool.close);
    return { ...pool, workers };
  }

  test("many solves at once share a few workers", async () => {
    const { solveAsync, workers } = poolOf(2);
    const wanted = [...Array(100).keys()];
    const results = await Promise.all(wanted.map((k) => solveAsync(tiny(k), { threads: 1 })));
    expect([results.map(({ objective }) => objective + 0), workers.length]).toEqual([wanted, 2]);
  });

  test("a waiting solve keeps its time and its data, and an abort removes it", async () => {
    const { solveAsync, workers } = poolOf(1);
    const first = solveAsync(endless(), { timeLimit: 2.1 });
    const controller = new AbortController();
    const removed = solveAsync(endless(), { signal: controller.signal });
    const problem = tiny(3);
    const last = solveAsync(problem, { timeLimit: 2 });
    problem.cost[0] = 2;
    controller.abort();
    expect(await Promise.race([first, removed])).toMatchObject({ status: "aborted", nodes: 0 });
    expect([(await first).status, (await last).objective, workers.length]).toEqual(["timeLimit", 3, 1]);
  });

  test.each([0, 1])("closing a pool of %d aborts what runs or waits, and refuses more", async (size) => {
    const { solveAsync, close, workers } = poolOf(size);
    const solves = [solveAsync(endless()), solveAsync(endless())];
    await close();
    expect((await Promise.all(solves)).map(({ status }) => status)).toEqual(["aborted", "aborted"]);
    expect(workers.map((worker) => (worker.thread ?? worker).threadId)).toEqual(Array(size).fill(-1));
    await expect(solveAsync(tiny(1))).rejects.toThrow("the pool is closed");
  });

  test("solves that run together divide the threads, and the last has them all again", async () => {
    const { solveAsync, workers } = poolOf(2);
    void solveAsync(endless());
    const shares = [];
    const post = workers[0].postMessage.bind(workers[0]);
    workers[0].postMessage = (message, transfer) => (shares.push(message.share), post(message, transfer));
    await solveAsync(tiny(1));
    expect(shares).toEqual([1, 2]);
  });

  test("a solve whose worker dies starts again from its incumbent, with a warning", async () => {
    const { solveAsync, workers } = poolOf(1);
    let before;
    const onProgress = ({ kind, objective }) => {
      if (kind !== "incumbent") return undefined;
      if (workers.length > 1) return "stop";
      if (before === undefined) crash(workers[0]);
      return (before = objective);
    };
    const { objective, warnings } = await solveAsync(endless(), { onProgress });
    expect(objective).toBeLessThanOrEqual(before + 1e-6);
    expect(warnings).toEqual([{ kind: "worker", message: expect.stringContaining("started again"), rows: [] }]);
  });

  test("a solve that kills two workers rejects, and the pool goes on", async () => {
    const { solveAsync, workers } = poolOf(1);
    await expect(solveAsync(endless(), { onProgress: () => void crash(workers.at(-1)) })).rejects.toThrow("twice");
    expect((await solveAsync(tiny(1))).objective).toBe(1);
  });

  test("a worker that does not load is tried once, and the solves run here with a warning", async () => {
    const { solveAsync, workers } = poolOf(1, "missing.js");
    for (const { objective, warnings } of await Promise.all([solveAsync(tiny(2)), solveAsync(tiny(2))])) {
      expect([objective, warnings[0].message]).toEqual([2, expect.stringContaining("give createPool a worker")]);
    }
    expect(workers).toHaveLength(1);
  });

  test.each([0, 1])("in a pool of %d, a rejecting onProgress rejects the solve", async (size) => {
    const onProgress = async () => JSON.parse("{");
    await expect(poolOf(size).solveAsync(endless(), { onProgress })).rejects.toThrow(SyntaxError);
  });
});

describe("with no workers", () => {
  const [[, library]] = builds;
  const { solveAsync } = library.createPool({ size: 0 });

  test("searches that take turns each give what solve gives", async () => {
    const problems = [1, 2, 2].map((rows) => marketSplitOf(library, rows).toProblem());
    const results = await Promise.all(problems.map((problem) => solveAsync(problem)));
    expect(results).toEqual(problems.map((problem) => ({ ...library.solve(problem), seconds: expect.any(Number) })));
  });

  test("an LP solved in slices has a certificate", async () => {
    const problem = denseLp(450);
    const { values, duals } = await solveAsync(problem, { method: "dual" });
    expect(checkFeasibility(problem, values) ?? checkOptimality(problem, values, duals)).toBeUndefined();
  });

  test.each([
    ["a search", () => marketSplitOf(library, 6), "incumbent"],
    ["the simplex", () => denseLp(1000), "lpMethod"],
  ])("%s hears an abort from a timer", async (_, subject, event) => {
    const controller = new AbortController();
    const onProgress = ({ kind }) => kind === event && setTimeout(() => controller.abort());
    const options = { method: "dual", signal: controller.signal, onProgress };
    expect((await solveAsync(subject(), options)).status).toBe("aborted");
  });
});

test("a pool's wrong options are named", () => {
  const [[, { createPool }]] = builds;
  expect(() => createPool({ size: 1.5 })).toThrow("size must be a whole number");
  expect(() => createPool({ workers: 1 })).toThrow('no option "workers"');
  expect(() => createPool({ worker: "worker.js" })).toThrow("worker must be a function");
});
