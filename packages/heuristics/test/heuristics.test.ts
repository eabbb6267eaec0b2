import { Budget, createProblem, type Problem } from "@zerogap/model";
import { asMinimization, Random } from "@zerogap/model/internal";
import { enumeratedOptimum, randomProblem } from "@zerogap/testing";
import fc from "fast-check";
import { expect, test } from "vitest";
import { createHeuristics } from "../src/catalogue.js";
import { Context } from "../src/context.js";
import { HEURISTIC_NAMES, type HeuristicOptions } from "../src/index.js";
import { SmallSearch } from "./small-search.js";

const AMPLE_WORK = 2e6;

/** A knapsack with several rows: its LP solution is fractional, and 0 is feasible but poor. */
function knapsack(seed: number, columns = 14, rowCount = 3): Problem {
  const random = new Random(seed);
  const numbers = (): number[] => Array.from({ length: columns }, () => random.integer(10, 99));
  const rows = Array.from({ length: rowCount }, () => ({ coefficients: numbers(), upper: 25 * columns }));
  const cost = numbers().map((profit) => -profit);
  return createProblem({ cost, rows, colUpper: cost.map(() => 1), integer: cost.map(() => true) });
}

function only(name: string): HeuristicOptions {
  return { enabled: Object.fromEntries(HEURISTIC_NAMES.map((other) => [other, other === name])) };
}

/** Runs one heuristic at the root, after the zero solution has been given to those that need an incumbent. */
function runAlone(name: string, problem: Problem, start: Float64Array): { search: SmallSearch; improved: boolean } {
  const search = new SmallSearch(problem);
  const context = new Context(search, 0);
  const [heuristic] = createHeuristics().filter((candidate) => candidate.name === name);
  if (!heuristic.applies(context) && search.submit(start, "start")) context.solutions.push(start, start, start);
  if (!search.solveNode() || !heuristic.applies(context)) return { search, improved: false };
  context.node.read(search);
  context.root.read(search);
  return { search, improved: context.attempt(name, AMPLE_WORK, heuristic.run) };
}

const scheduled = createHeuristics().map(({ name }) => name);

test("every name has a heuristic", () => {
  expect([...scheduled, "start", "routes", "oneOpt"].sort()).toEqual([...HEURISTIC_NAMES].sort());
});

// A knapsack has no periods.
test.each(scheduled.filter((name) => name !== "timeWindow" && name !== "rollingHorizon"))(
  "%s finds a solution on most knapsacks",
  (name) => {
    const runs = [1, 2, 3, 4, 5].map((seed) => runAlone(name, knapsack(seed), new Float64Array(14)));
    const successes = runs.filter(({ search, improved }) => improved && search.foundBy.includes(name));
    expect(successes.length).toBeGreaterThanOrEqual(3);
  },
);

test.each(scheduled)("%s leaves the domain and the LP as it found them", (name) => {
  fc.assert(
    fc.property(fc.nat(), (seed) => {
      const problem = asMinimization(randomProblem(seed, { rows: 8, columns: 14, integerShare: 0.7, boxed: true }));
      fc.pre(problem.integer.includes(1));
      const { domain, lp } = runAlone(name, problem, problem.colLower).search;
      expect([domain.mark(), lp.saved, lp.ownObjective]).toEqual([0, undefined, true]);
      expect(domain.globallyInfeasible || domain.lower.every((bound, j) => bound === domain.globalLower[j])).toBe(true);
    }),
    { numRuns: 20 },
  );
});

test("a search that calls the heuristics at every chance still finds the optimum", () => {
  fc.assert(
    fc.property(fc.nat(), fc.boolean(), (seed, general) => {
      const shape = { rows: 5, columns: 7, integerShare: 1, planted: false };
      const problem = general ? asMinimization(randomProblem(seed, shape)) : knapsack(seed, 9);
      const search = new SmallSearch(problem, { effort: 1e4, seed }, new Budget());
      search.root();
      expect(search.branch()).toBe(true);
      expect(search.objective).toBe(enumeratedOptimum(problem) ?? Infinity);
    }),
    { numRuns: 60 },
  );
});

test("feasibility jump solves an assignment with general integers and continuous columns, without an LP", () => {
  const side = 6;
  const line = (along: (j: number) => number, k: number) => ({
    coefficients: Array.from({ length: side * side }, (_, j) => Number(along(j) === k)),
    lower: 7,
    upper: 7,
  });
  const rows = [...Array(side).keys()].flatMap((k) => [line((j) => j % side, k), line((j) => Math.floor(j / side), k)]);
  const cost = new Array<number>(side * side).fill(0);
  const problem = createProblem({ cost, rows, colUpper: cost.map(() => 3), integer: cost.map((_, j) => j % 5 > 0) });
  const search = new SmallSearch(problem, only("feasibilityJump"));
  expect(search.heuristics.beforeRootLp()).toBe(true);
  expect([search.foundBy, search.lp.iterations]).toEqual([["feasibilityJump"], 0]);
});

test("1-opt takes the most valuable moves that fit", () => {
  const rows = [{ coefficients: [3, 2, 4], upper: 11 }];
  const problem = createProblem({ cost: [-5, -1, -2], rows, colUpper: [3, 9, 9], integer: [true, true, true] });
  const search = new SmallSearch(problem, only("oneOpt"));
  search.submit(new Float64Array(3), "tree");
  expect(search.heuristics.onIncumbent()).toBe(true);
  expect([...(search.incumbent ?? [])]).toEqual([3, 1, 0]);
});

test("a full start is taken, a partial one is completed at its best, and a wrong one is repaired", () => {
  const problem = knapsack(1, 10);
  const startFrom = (values: number[]): SmallSearch => {
    const search = new SmallSearch(problem, only("start"));
    expect(search.heuristics.fromStart(values)).toBe(true);
    expect(search.domain.mark()).toBe(0);
    return search;
  };
  const full = [1, 0, 0, 0, 0, 0, 0, 0, 0, 1];
  expect([...(startFrom(full).incumbent ?? [])]).toEqual(full);
  const restricted = { ...problem, colUpper: problem.colUpper.slice().fill(0, 0, 3) };
  expect(startFrom(new Array<number>(10).fill(NaN).fill(0, 0, 3)).objective).toBe(enumeratedOptimum(restricted));
  expect(startFrom(new Array<number>(10).fill(1)).objective).toBeLessThan(0);
  expect(() => startFrom([1])).toThrow("the start has 1 values, but needs 10");
});

test("effort stays a small share of a long search, and runs repeat exactly", () => {
  const run = (options: HeuristicOptions): SmallSearch => {
    const search = new SmallSearch(knapsack(3, 60, 8), options, new Budget({ work: 2e7 }));
    search.root();
    search.branch();
    return search;
  };
  const { heuristics, domain } = run({});
  const share = heuristics.statistics.reduce((sum, { work }) => sum + work, 0) / domain.budget.work;
  expect(share).toBeGreaterThan(0.01);
  expect(share).toBeLessThan(0.4);
  expect(run({}).heuristics.statistics).toEqual(heuristics.statistics);
});

test("a heuristic that is switched off never runs", () => {
  const search = new SmallSearch(knapsack(2), {
    enabled: { rounding: false, feasibilityJump: false, fixAndPropagate: false },
  });
  search.root();
  expect(search.foundBy[0]).toBe("shifting");
  expect(new SmallSearch(knapsack(2), { effort: 0 }).heuristics.beforeRootLp()).toBe(false);
});
