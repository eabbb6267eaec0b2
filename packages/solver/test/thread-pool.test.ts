import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { Budget } from "@zerogap/model";
import { expect, test } from "vitest";
import { LpJob } from "../src/lp/lp-job.js";
import { Race } from "../src/lp/race.js";
import { memoryShares } from "../src/threads/memory-shares.js";
import { ThreadPool } from "../src/threads/thread-pool.js";
import { usableCores } from "../src/threads/usable-cores.js";
import { bundleBoth, denseLp, marketSplitOf, waitOnce } from "./async-fixtures.js";

const { folder, builds } = await bundleBoth();

test("a search whose helper dies under it reaches the optimum, with a warning", () => {
  const [[, library]] = builds;
  const dying = `import { workerData } from "node:worker_threads";
    let requests = 0;
    workerData.port.on("message", ({ kind }) => kind === "job" && ++requests === 2 && process.exit(1));`;
  writeFileSync(join(folder, "node/worker.js"), dying);
  const problem = marketSplitOf(library, 3).toProblem();
  const result = library.solve(problem, { threads: 2, settings: { quickStart: false }, onProgress: waitOnce(800) });
  expect([result.status, result.objective]).toEqual(["optimal", expect.closeTo(library.solve(problem).objective, 6)]);
  expect(result.warnings).toEqual([{ kind: "worker", message: expect.stringContaining("a worker failed"), rows: [] }]);
});

test.each([
  ["dies", { hasDied: true, share: 2 }, 1],
  ["loses its core to another solve", { hasDied: false, share: 1 }, 0],
])("a barrier that %s is out of the race", async (_, change, warnings) => {
  const state = { hasDied: false, share: 2 };
  const helper = { terminate() {}, hasDied: () => state.hasDied };
  const pool = new ThreadPool({ spawn: () => helper, defer() {}, poll() {}, share: () => state.share }, 1, () => 1);
  const race = new Race(denseLp(5), new LpJob({}, new Budget(), pool), pool, true);
  let work = 0;
  const isRacing = () => race.hasBarrier && (race.isOver((work += 1e8)), race.hasBarrier);
  expect(isRacing()).toBe(true);
  Object.assign(state, change);
  await expect.poll(isRacing, { timeout: 60_000 }).toBe(false);
  expect(pool.warnings).toHaveLength(warnings);
});

test.each([0, 1e6, 1e8, 1e10])("the threads together have a memory limit of %d", (limit) => {
  const { workers, coordinatorBytes, workerBytes } = memoryShares(31, limit);
  expect(coordinatorBytes + workers * workerBytes).toBeCloseTo(limit);
});

test.each([
  ["no control groups", undefined, {}, 32],
  ["no quota", "0::/", { "cpu.max": "max 100000\n" }, 32],
  ["a container's quota", "0::/", { "cpu.max": "200000 100000\n" }, 2],
  ["a part of a core", "0::/hidden", { "cpu.max": "10000 100000\n" }, 1],
  ["a parent's quota", "0::/a/b", { "a/cpu.max": "300000 100000\n", "a/b/cpu.max": "800000 100000\n" }, 3],
  ["version 1", "3:cpu,cpuacct:/x", { "cpu/cpu.cfs_quota_us": "400000\n", "cpu/cpu.cfs_period_us": "100000\n" }, 4],
  ["version 1 and no quota", "3:cpu:/", { "cpu/cpu.cfs_quota_us": "-1\n", "cpu/cpu.cfs_period_us": "100000\n" }, 32],
])("the usable cores with %s", (_, groups, files, cores) => {
  const read = (file) =>
    (file === "/proc/self/cgroup" ? groups : files[file.replace("/sys/fs/cgroup/", "")]).toString();
  expect(usableCores(32, read)).toBe(cores);
});
