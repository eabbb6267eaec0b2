import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { checkFeasibility, checkOptimality, createProblem } from "@zerogap/model";
import { describe, expect, test, vi } from "vitest";
import { bundleBoth, denseLp, marketSplitOf, waitOnce } from "./async-fixtures.js";

const { folder, builds } = await bundleBoth();

let onOneThread;

describe.each(builds)("in %s", (where, { allDifferent, max, Model, noOverlap, solve, solveAsync, sum, tour }) => {
  const marketSplit = (rows) => marketSplitOf({ Model, sum }, rows);

  test("solves side by side give what solve gives", async () => {
    const problems = [1, 2].map((rows) => marketSplit(rows).toProblem());
    const results = await Promise.all(problems.map((problem) => solveAsync(problem, { threads: 1 })));
    expect(results).toEqual(problems.map((problem) => ({ ...solve(problem), seconds: expect.any(Number) })));
  });

  test("global constraints are solved, and their helpers stay out of events and results", async () => {
    const model = new Model();
    const [start, rank, use] = [model.continuous(3), model.integer(3, { upper: 5 }), model.binary(4, 4)];
    const arcs = [0, 1, 2, 3].flatMap((from) => [0, 1, 2, 3].map((to) => ({ from, to, when: use(from, to) })));
    model.add([noOverlap(start, (at) => ({ start: at, duration: 2 })), allDifferent(rank), tour(arcs)]);
    // Two cycles of two would cost 4.
    const length = sum(arcs, ({ from, to, when }) => when.times(from >> 1 === to >> 1 ? 1 : 10));
    const lengths = new Set();
    const onProgress = ({ kind, values }) => kind === "incumbent" && lengths.add(values.length);
    const result = await solveAsync(model.minimize(sum([max(start), ...rank, length])), { onProgress });
    expect([result.objective, result.values.length, [...lengths]]).toEqual([4 + 3 + 22, 22, [22]]);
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

test.each(builds)("with the build for %s, the log is printed on the caller's thread", async (_, { solveAsync }) => {
  const log = vi.spyOn(console, "log").mockImplementation(() => {});
  const rows = [{ coefficients: [2, 3], upper: 7 }];
  await solveAsync(createProblem({ sense: "maximize", cost: [3, 5], rows, integer: [true, true] }), { log: true });
  const printed = log.mock.calls.join("\n");
  log.mockRestore();
  expect(printed).toMatch(/^Model .*Incumbent.*Objective +11\n/s);
});
