import { Budget, createProblem } from "@zerogap/model";
import { knapsacks, randomProblem, randomRoutes } from "@zerogap/testing";
import { describe, expect, test } from "vitest";
import { branchAndCut } from "../src/index.js";
import { fixedCharge, identicalBins } from "./models.js";
import { bestByAssignment, RUNS, withRandomLogic } from "./oracles.js";

const seeds = (count) => Array.from({ length: count }, (_, seed) => seed);

/** With neither presolve nor heuristics before it, clause learning sees the problem as it is. */
const BARE = {
  gap: 0,
  clauseLearningFirst: true,
  probingLevel: 0,
  techniques: { presolve: false, heuristics: false },
};

function solveWithSources(problem, options) {
  const sources = [];
  const onProgress = (event) => void (event.kind === "incumbent" && sources.push(event.source));
  return { ...branchAndCut(problem, { ...options, onProgress }), sources };
}

describe("clause learning in the search agrees with enumeration", () => {
  test.each([
    ["integer columns", (seed) => randomProblem(seed, { rows: 5, columns: 6, integerShare: 1 })],
    ["continuous columns too", (seed) => randomProblem(seed, { rows: 5, columns: 6, integerShare: 0.5 })],
    ["logic", (seed) => withRandomLogic(randomProblem(seed, { rows: 4, columns: 4, integerShare: 0.5 }), seed)],
  ])("on %s", (_, model) => {
    let found = 0;
    for (const seed of seeds(RUNS)) {
      const problem = model(seed);
      const [best] = bestByAssignment(problem);
      const { status, objective, sources } = solveWithSources(problem, { ...BARE, seed });
      const expected = best === undefined ? "infeasible" : Number.isFinite(best) ? "optimal" : "unbounded";
      expect(status, `seed ${seed}`).toBe(expected);
      if (status === "optimal") expect(objective, `seed ${seed}`).toBeCloseTo(best, 5);
      found += Number(sources.includes("clauseLearning"));
    }
    expect(found).toBeGreaterThan(RUNS / 10);
  });

  test("on routes, where the tree has subtour cuts", () => {
    for (const seed of seeds(12)) {
      const { problem, plans } = randomRoutes(seed, 6);
      const best = plans().reduce(
        (least, plan) =>
          Math.min(
            least,
            plan.reduce((sum, x, j) => sum + x * problem.cost[j], 0),
          ),
        Infinity,
      );
      for (const options of [BARE, { gap: 0 }]) expect(branchAndCut(problem, options).objective).toBeCloseTo(best, 6);
    }
  });
});

test.each([
  ["knapsacks", (seed) => knapsacks(seed, 4, 26)],
  ["identical bins", (seed) => identicalBins(seed, 4, 10, 1)],
  ["fixed charges", (seed) => fixedCharge(seed, 14, 100)],
])("the two engines in turn keep a known optimum of %s", (_, model) => {
  for (const seed of seeds(3)) {
    const problem = model(seed);
    const alone = branchAndCut(problem, { gap: 0, techniques: { clauseLearning: false } });
    for (const knownSolution of [alone.values, undefined]) {
      const both = branchAndCut(problem, { ...BARE, techniques: { heuristics: false }, knownSolution });
      expect(both.objective).toBeCloseTo(alone.objective, 5);
    }
  }
});

/** One more pigeon than holes, with a clause for each pair in a hole. */
function pigeonholes(holes) {
  const row = (columns, limits) => ({
    coefficients: seeds(holes * (holes + 1)).map((j) => Number(columns.includes(j))),
    ...limits,
  });
  const pigeons = seeds(holes + 1);
  const housed = pigeons.map((p) =>
    row(
      seeds(holes).map((h) => p * holes + h),
      { lower: 1 },
    ),
  );
  const apart = seeds(holes).flatMap((h) =>
    pigeons.flatMap((p) => seeds(p).map((q) => row([p * holes + h, q * holes + h], { upper: 1 }))),
  );
  const ones = housed[0].coefficients.map(() => 1);
  return createProblem({ cost: ones, rows: [...housed, ...apart], colUpper: ones, integer: ones.map(Boolean) });
}

test("a proof by clause learning ends the solve before any LP", () => {
  expect(branchAndCut(pigeonholes(5), BARE)).toMatchObject({ status: "infeasible", iterations: 0 });
});

test("its switch keeps it out", () => {
  const options = { ...BARE, techniques: { ...BARE.techniques, clauseLearning: false } };
  expect(solveWithSources(knapsacks(0, 3, 12), BARE).sources).toContain("clauseLearning");
  expect(solveWithSources(knapsacks(0, 3, 12), options).sources).not.toContain("clauseLearning");
});

test("the engines share the work in the same way each time", () => {
  const run = () => {
    const budget = new Budget({ work: 6e7 });
    const { nodes, iterations, objective, sources } = solveWithSources(knapsacks(1, 5, 60), { ...BARE, budget });
    return { nodes, iterations, objective, sources, work: budget.work };
  };
  expect(run()).toEqual(run());
});
