import { checkFeasibility } from "@zerogap/model";
import { createProblem, Model, type Progress, solve } from "@zerogap/solver";
import type { Hint } from "@zerogap/solver/internal";
import { enumeratedOptimum, knapsacks, randomProblem } from "@zerogap/testing";
import { Queue } from "bullmq";
import { Redis } from "ioredis";
import { afterAll, expect, test } from "vitest";
import { LocalCluster, until } from "../../../tools/cluster-check/src/processes.js";
import { decode, encode } from "../src/encoding.js";
import { openCluster } from "../src/index.js";
import { ENDLESS } from "./models.js";

const local = await LocalCluster.start();
const [cluster, other] = [openCluster(local.url, { timeout: 30 }), openCluster(local.url, { timeout: 30 })];
const redis = new Redis(local.url);
afterAll(async () => {
  redis.disconnect();
  await Promise.all([cluster.close(), other.close()]);
  await local.stop();
});
const workers = await Promise.all(
  ["a", "b"].map((name) => local.startWorker(name, ["--max-job", "1", "--lease", "4"])),
);
const logs = (): string => workers.map(({ log }) => log).join("");
const SMALL = knapsacks(1, 3, 12);

test("500 small models through two workers each have exactly one result, the right one", async () => {
  const shape = { rows: 6, columns: 8, integerShare: 1, planted: false };
  const problems = Array.from({ length: 500 }, (_, seed) => randomProblem(seed, shape));
  const ids = await Promise.all(problems.map((problem) => cluster.submit(problem)));
  const results = await Promise.all(ids.map((id) => other.result(id)));
  const optima = problems.map((problem) => enumeratedOptimum(problem));
  expect(results.map(({ objective }) => objective)).toEqual(optima);
  expect(results.map(({ status }) => status)).toEqual(
    optima.map((own) => (own === undefined ? "infeasible" : "optimal")),
  );
  results.forEach(({ values }, k) => values && expect(checkFeasibility(problems[k], values)).toBeUndefined());
  const endings = (log: string): string[] =>
    [...log.matchAll(/(\S+): (?:optimal|infeasible) after/g)].map(([, id]) => id);
  await until("the workers' logs", () => endings(logs()).length >= ids.length);
  expect(endings(logs()).sort()).toEqual(ids.toSorted());
  expect(workers.map(({ log }) => endings(log).length > 0)).toEqual([true, true]);
  await until("an empty queue", async () => (await redis.keys("zerogap:jobs:solve-*")).length === 0);
  expect(await redis.scard("zerogap:unfinished")).toBe(0);
});

test.each([
  ["an LP with ranging", randomProblem(3, { rows: 8, columns: 8, boxed: true }), { ranging: true }],
  ["an infeasible LP", createProblem({ cost: [1], rows: [{ coefficients: [1], upper: -1 }] }), {}],
  ["an unbounded LP", createProblem({ cost: [-1] }), {}],
  ["a MIP with several solutions", SMALL, { solutions: 3, seed: 5, start: Array(12).fill(NaN) }],
  ["a MIP at its node limit", knapsacks(1, 5, 30), { nodeLimit: 20, settings: { cuts: false } }],
])("%s has the result that it has at home", async (_, problem, options) => {
  const expected = { ...solve(problem, options), seconds: expect.any(Number) };
  expect(await cluster.solve(problem, options)).toEqual(expected);
  expect(await cluster.solve(problem, { ...options, distribute: true })).toEqual(expected);
});

function plan(most: number) {
  const model = new Model();
  const [x, y] = ["x", "y"].map((name) => model.integer(name, { upper: most }));
  model.add(x.plus(y).atMost(9));
  model.maximize(x.plus(y));
  model.thenMinimize(x);
  return { model, x };
}

test("a Model with two objectives is read by its variables, also where it has been built again", async () => {
  const [first, again] = [plan(7), plan(7)];
  const direct = await cluster.solve(first.model);
  const id = await cluster.submit(first.model);
  const later = await other.result(id, { model: again.model });
  expect([direct.values && direct.value(first.x), later.values && later.value(again.x)]).toEqual([2, 2]);
  await expect(other.result(id, { model: plan(8).model })).rejects.toThrow(/not the one that was submitted/);
});

test("progress is followed, and stop gives the best solution so far", async () => {
  const events: Progress[] = [];
  const result = await cluster.solve(ENDLESS, {
    onProgress: (event) => (events.push(event), event.kind === "nodes" && "stop"),
  });
  expect(events.map(({ kind }) => kind)).toEqual(expect.arrayContaining(["presolved", "incumbent", "rootLp", "nodes"]));
  expect(result.status).toBe("aborted");
  expect(result.objective).toBeGreaterThanOrEqual(
    events.findLast((event) => event.kind === "incumbent")?.objective ?? NaN,
  );
  expect(checkFeasibility(ENDLESS, result.values ?? [])).toBeUndefined();
});

test("solves are aborted while they run or wait, by id or by signal, and their workers go on", async () => {
  const [first, second] = [await cluster.submit(ENDLESS), await cluster.submit(ENDLESS)];
  for (const id of [first, second]) await until("a solution", async () => (await other.status(id)).search?.objective);
  const waiting = await cluster.submit(SMALL);
  expect(await other.status(waiting)).toMatchObject({ state: "waiting", attempts: 0, search: undefined });
  await other.abort(waiting);
  await other.abort(first);
  const results = [await cluster.result(first), await other.result(second, { signal: AbortSignal.timeout(1) })];
  for (const { status, values } of results)
    expect([status, checkFeasibility(ENDLESS, values ?? [])]).toEqual(["aborted", undefined]);
  expect(await cluster.result(waiting)).toMatchObject({ status: "aborted", bound: Infinity });
  const done = await cluster.submit(SMALL);
  await cluster.result(done);
  await cluster.abort(done);
  expect((await cluster.result(done)).status).toBe("optimal");
});

test("a distributed solve ends at its time limit, and one whose callback throws is aborted", async () => {
  expect((await cluster.solve(ENDLESS, { distribute: true, timeLimit: 1 })).status).toBe("timeLimit");
  const onProgress = (): never => {
    throw new Error("mine");
  };
  await expect(cluster.solve(ENDLESS, { onProgress })).rejects.toThrow("mine");
  expect(await redis.scard("zerogap:unfinished")).toBe(0);
});

test("the other worker searches subtrees of a distributed solve, and what it learns is passed on", async () => {
  const listener = new Redis(local.url);
  const hints: Hint[] = [];
  listener.on("pmessageBuffer", (_pattern, _channel, bytes) => hints.push(decode<Hint>(bytes, "a hint")));
  await listener.psubscribe("zerogap:hints:*");
  const id = await cluster.submit(knapsacks(2, 6, 60), { distribute: true });
  // Problems with an even number are those of a tree.
  const isRelayed = (hint: Hint): boolean =>
    hint.kind === "update" &&
    hint.problemId % 2 === 0 &&
    hint.facts.some((own) => own.job > 0 && own.observations.length > 0);
  await until("a job's facts", () => hints.some(isRelayed));
  listener.disconnect();
  await cluster.abort(id);
  expect(await redis.keys(`zerogap:solve:${id}:work`)).toEqual([]);
});

test("a finished solve expires", async () => {
  const brief = openCluster(local.url, { keep: 0.2 });
  const id = await brief.submit(SMALL);
  await brief.close();
  await until("its keys to go", async () => (await redis.keys(`*${id}*`)).length === 0);
  expect(logs()).toContain(`${id}: optimal`);
  await expect(cluster.result(id)).rejects.toMatchObject({ reason: "unknown" });
});

test("malformed and oversized jobs fail alone", async () => {
  const queue = new Queue("jobs", { connection: redis, prefix: "zerogap" });
  const task = { problem: SMALL, options: {}, distribute: false };
  const tasks: [Buffer, RegExp][] = [
    [Buffer.from("process.exit(1)"), /not a record of zerogap/],
    [encode(task).fill(7, 60, 70), /is damaged/],
    [encode(task).fill(9, 5, 6), /has format 9/],
    [encode({ ...task, options: { lazy: "process.exit(1)" } }), /lazy must be a function/],
    [encode({ ...task, problem: { ...SMALL, cost: new Float64Array(1) } }), /cost/],
    [encode(null), /./],
  ];
  for (const data of [null, { kind: "solve", solve: {} }, { kind: "solve", solve: "none" }])
    await queue.add("junk", data);
  await redis.hset("zerogap:solve:s:work", "job:2:1", "junk", "problem:p", "junk");
  await queue.add("search", { kind: "search", solve: "s", attempt: "t", problem: "p", problemId: 2, job: 1 });
  for (const [k, [bytes, message]] of tasks.entries()) {
    await redis.hset(`zerogap:solve:bad${k}`, { state: "waiting", task: bytes, keep: 60_000 });
    await queue.add("solve", { kind: "solve", solve: `bad${k}` });
    await expect(cluster.result(`bad${k}`)).rejects.toMatchObject({
      reason: "failed",
      message: expect.stringMatching(message),
    });
  }
  await expect(cluster.solve(knapsacks(1, 100, 1000))).rejects.toThrow(
    /the task has \d+ bytes, and the limit is 1000000/,
  );
  expect((await cluster.solve(SMALL)).status).toBe("optimal");
  await until("the workers' logs", () => /not a job of zerogap/.test(logs()) && /declined a job of s:/.test(logs()));
  expect(await redis.zcard("zerogap:workers")).toBe(2);
});

test("a solve whose client died before it was queued is found, and one that kills its workers is given up", async () => {
  const task = encode({ problem: SMALL, options: {}, distribute: false });
  await redis.hset("zerogap:solve:orphan", { state: "waiting", task, keep: 60_000 });
  await redis.hset("zerogap:solve:deadly", { state: "running", task, keep: 60_000, deaths: 9 });
  await redis.sadd("zerogap:unfinished", "orphan", "deadly");
  expect((await cluster.result("orphan")).status).toBe("optimal");
  await expect(cluster.result("deadly")).rejects.toThrow(/10 workers have died/);
});
