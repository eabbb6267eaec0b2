import { checkFeasibility, objectiveValue, type Problem } from "@zerogap/model";
import fc from "fast-check";
import { knapsacks } from "@zerogap/testing";
import { expect, test } from "vitest";
import { branchAndCut } from "../src/index.js";
import type { Checkpoint, Result } from "../src/internal.js";
import { unpackNodes } from "../src/parallel/node-batch.js";
import type { Node } from "../src/tree/node.js";
import { identicalBins } from "./models.js";
import { RUNS } from "./oracles.js";
import { simulate, type Trace } from "./simulated-pool.js";

/** The best of all 0-1 points of a knapsack problem, by depth-first enumeration of those that fit. */
function enumerated({ matrix: { columns, start, index, value }, cost, rowUpper }: Problem): number {
  const room = rowUpper.slice();
  const move = (j: number, sign: number): void => {
    for (let k = start[j]; k < start[j + 1]; k++) room[index[k]] -= sign * value[k];
  };
  const best = (j: number): number => {
    if (j === columns) return 0;
    move(j, 1);
    const taken = room.every((left) => left >= 0) ? cost[j] + best(j + 1) : 0;
    move(j, -1);
    return Math.max(taken, best(j + 1));
  };
  return best(0);
}

const withOptimum = (problem: Problem, optimum = branchAndCut(problem, { gap: 0 }).objective as number) => ({
  problem,
  optimum,
});
type Case = ReturnType<typeof withOptimum>;

const small = [1, 2, 3, 4].map((seed) => knapsacks(seed, 5, 17)).map((own) => withOptimum(own, enumerated(own)));
const large = [1, 4, 3].map((seed) => withOptimum(knapsacks(seed, 5, 25)));
const symmetric = [2, 5].map((seed) => withOptimum(identicalBins(seed, 4, 12, 1)));
const BY_BRANCHING = { techniques: { heuristics: false, clauseLearning: false, cuts: false } };
const WITH_CUTS = { techniques: { ...BY_BRANCHING.techniques, cuts: true } };

function expectOptimum({ result, bounds }: Trace, { problem, optimum }: Case): void {
  expect([result?.status, result?.objective, result?.bound]).toEqual(["optimal", optimum, optimum]);
  expect(checkFeasibility(problem, result?.values ?? [])).toBeUndefined();
  expect(Math.min(...bounds.map(({ bound }) => bound))).toBeGreaterThanOrEqual(optimum);
}

const jobResults = ({ results }: Trace) => results.filter((result) => result.kind === "job");
const chance = (most: number) => fc.constantFrom(0, most / 4, most);

test("whatever the transport delays, repeats, reorders or drops, the optimum is right and no bound passes it", () => {
  const simulations = fc.record({
    seed: fc.nat(),
    size: fc.integer({ min: 1, max: 4 }),
    drop: chance(0.4),
    repeat: chance(0.6),
    delay: fc.constantFrom(0, 2, 6, 20),
    crash: chance(0.02),
    isQueue: fc.boolean(),
    options: fc.constantFrom({}, BY_BRANCHING, BY_BRANCHING, WITH_CUTS),
  });
  let workersNodes = 0;
  fc.assert(
    fc.property(fc.constantFrom(...small, ...symmetric), simulations, (own, simulation) => {
      const trace = simulate(own.problem, simulation);
      expectOptimum(trace, own);
      workersNodes += jobResults(trace).reduce((sum, { nodes }) => sum + nodes, 0);
    }),
    { numRuns: Math.ceil(0.4 * RUNS) },
  );
  expect(workersNodes).toBeGreaterThan(10 * RUNS);
});

test.each([0, 1, 2])("workers share the nodes of problem %i, and what they learn", (k) => {
  const trace = simulate(large[k].problem, { seed: k, size: k + 1, options: k === 0 ? {} : BY_BRANCHING });
  expectOptimum(trace, large[k]);
  const workersNodes = jobResults(trace).reduce((sum, { nodes }) => sum + nodes, 0);
  expect(workersNodes).toBeGreaterThan(0.1 * (trace.result?.nodes ?? Infinity));
  const facts = trace.requests.flatMap((request) => (request.kind === "update" ? request.facts : []));
  expect(facts.some(({ job, observations }) => job > 0 && observations.length > 0)).toBe(true);
});

test("a result is enough when every solution that is sent ahead of it is lost", () => {
  const tamper = (result: Result) => (result.kind === "solution" ? undefined : result);
  const traces = small.map((own, seed) => simulate(own.problem, { seed, size: 4, tamper, options: BY_BRANCHING }));
  traces.forEach((trace, k) => expectOptimum(trace, small[k]));
  expect(traces.flatMap(jobResults).some(({ solution }) => solution)).toBe(true);
});

test("workers race before there is a tree", () => {
  const trace = simulate(small[0].problem, { seed: 1, size: 3, options: { techniques: { restarts: false } } });
  expectOptimum(trace, small[0]);
  const racing = trace.requests.flatMap((request) => (request.kind === "problem" && request.isRacing ? request : []));
  expect(racing.map(({ worker }) => worker)).toEqual([0, 1, 2]);
});

test("a worker that fails loses no subtree", () => {
  const tamper = (): Result => ({ kind: "lost" });
  expectOptimum(simulate(large[1].problem, { seed: 1, tamper, options: BY_BRANCHING }), large[1]);
});

test("a silent worker's leases run out while the coordinator is busy", () => {
  const trace = simulate(large[1].problem, { seed: 2, tamper: () => undefined, options: BY_BRANCHING });
  expectOptimum(trace, large[1]);
  const jobs = trace.requests.flatMap((request) => (request.kind === "job" && request.subtrees.leaves ? request : []));
  // Without results, a worker gets a third job only after losing the first two.
  expect(jobs.length).toBeGreaterThan(4);
  expect(trace.busyWithdrawals).toBeGreaterThan(2);
});

const SPOILERS: Record<string, (result: Extract<Result, { kind: "job" }>) => object> = {
  "a solution that does not stand": ({ solution }) => ({
    solution: solution && { ...solution, values: solution.values.fill(1) },
  }),
  "no solution behind its cutoff": ({ cutoff, left }) => ({
    cutoff: Math.min(cutoff, 0) - 1e6,
    restsOn: -1e6,
    left: { ...left, leaves: 0 },
  }),
  "a parent that does not exist": ({ left }) => ({ left: { ...left, links: left.links.fill(1e6) } }),
  "a bound on a column that does not exist": ({ facts }) => ({ facts: { ...facts, bounds: Float64Array.of(1e6, 0) } }),
  "parts missing": () => ({ left: undefined, setAside: undefined }),
};

test.each(Object.keys(SPOILERS))("a result with %s is refused whole", (name) => {
  const tamper = (result: Result): Result | undefined =>
    result.kind === "job" ? { ...result, ...SPOILERS[name](result) } : undefined;
  const traces = small.map((own, seed) => simulate(own.problem, { seed, size: 4, tamper, options: BY_BRANCHING }));
  traces.forEach((trace, k) => expectOptimum(trace, small[k]));
  expect(traces.flatMap(jobResults).some(({ solution }) => solution)).toBe(true);
});

/** Each coordinator dies after `life` checkpoints, and the next goes on from the last of them. */
function solveInLives(problem: Problem, seed: number, life: number, options: object) {
  const saved: Checkpoint[] = [];
  for (let lives = 1; ; lives++) {
    const until = saved.length + life * lives;
    const checkpoints = {
      latest: saved.at(-1),
      offer: (make: () => Checkpoint) => void saved.push(structuredClone(make())),
    };
    const dies = (): boolean => saved.length >= until;
    const trace = simulate(problem, { seed: seed + lives, drop: 0.1, delay: 2, options, checkpoints, dies });
    if (trace.result) return { trace, lives, saved };
  }
}

test("a search that is resumed from any checkpoint, again and again, ends at the optimum", () => {
  let resumptions = 0;
  const options = fc.constantFrom({}, BY_BRANCHING, { quickStart: true });
  fc.assert(
    fc.property(fc.constantFrom(...small, ...symmetric), fc.nat(), fc.nat(4), options, (own, seed, life, given) => {
      const { trace, lives } = solveInLives(own.problem, seed, life + 1, given);
      expectOptimum(trace, own);
      resumptions += lives - 1;
    }),
    { numRuns: Math.ceil(0.12 * RUNS) },
  );
  expect(resumptions).toBeGreaterThan(0.06 * RUNS);
});

test("until the optimum is known, each checkpoint has an open node that holds it, whoever works on that node", () => {
  const options = { techniques: { ...BY_BRANCHING.techniques, presolve: false, symmetry: false } };
  const holds = (node: Node, point: Float64Array): boolean => {
    const excess = point[node.branchBound >> 1] - node.branchValue;
    return !node.parent || ((node.branchBound & 1 ? excess >= 0 : excess <= 0) && holds(node.parent, point));
  };
  let checked = 0;
  for (const [seed, own] of [...small, ...large].entries()) {
    const saved: Checkpoint[] = [];
    const offer = (make: () => Checkpoint): void => void saved.push(structuredClone(make()));
    const checkpoints = { latest: undefined, offer };
    const trace = simulate(own.problem, { seed, size: 8, delay: 10, drop: 0.5, options, checkpoints });
    expectOptimum(trace, own);
    const point = trace.result?.values as Float64Array;
    for (const { open, incumbent } of saved) {
      if (incumbent && objectiveValue(own.problem, incumbent) === own.optimum) break;
      expect(unpackNodes(open, [], point.length).some((node) => holds(node, point))).toBe(true);
      checked++;
    }
  }
  expect(checked).toBeGreaterThan(20);
});

test("a resumed search repeats the restarts, and keeps the open nodes", () => {
  // The root's reduced costs fix the columns of little worth, which calls for a restart.
  const base = knapsacks(4, 5, 36);
  const own = withOptimum({ ...base, cost: base.cost.map((worth, j) => (j < 24 ? worth : Math.ceil(worth / 3))) });
  const { saved, trace } = solveInLives(own.problem, 1, Infinity, { techniques: { cuts: false } });
  const latest = saved.at(-1) as Checkpoint;
  expect(latest.restarts.length).toBeGreaterThan(0);
  const resume = (from: Checkpoint): Trace =>
    simulate(own.problem, { seed: 1, size: 0, checkpoints: { latest: from, offer: () => {} } });
  const nodesAfter = ({ result }: Trace): number => (result?.nodes ?? NaN) - latest.nodes;
  const [kept, lost] = [resume(latest), resume({ ...latest, fingerprint: 0 })];
  for (const each of [trace, kept, lost]) expectOptimum(each, own);
  expect(nodesAfter(kept)).toBeLessThan(nodesAfter(lost) / 2);
});

test("a checkpoint of another problem, or one whose incumbent does not stand, is not believed", () => {
  const saved = solveInLives(large[0].problem, 1, Infinity, BY_BRANCHING).saved.at(-1) as Checkpoint;
  const spoilt = { ...saved, incumbent: saved.incumbent?.map(() => 1) };
  for (const [own, latest] of [[large[1], saved] as const, [large[0], spoilt] as const])
    expectOptimum(simulate(own.problem, { seed: 1, checkpoints: { latest, offer: () => {} } }), own);
});
