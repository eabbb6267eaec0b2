import { createProblem, type Problem } from "@zerogap/model";
import { Random } from "@zerogap/model/internal";
import { describe, expect, test } from "vitest";
import { STRATEGIES } from "../src/internal.js";
import { allPoints } from "./oracle.js";
import { groupedProblem, jobShop, smallProblem, symmetricProblem, weightedClauses, withFarBounds } from "./problems.js";
import { expectOptimum, expectTruth, forSeeds, startRun } from "./runs.js";

const FAMILIES: [string, number, (seed: number) => Problem][] = [
  ["general integers", 300, (seed) => smallProblem(seed)],
  ["integers near 1e8", 100, (seed) => smallProblem(seed, { shift: 1e8 })],
  ["indicators, sets and semi-integers", 200, (seed) => smallProblem(seed, { logic: true })],
  ["continuous columns that are mostly implied integral", 100, (seed) => smallProblem(seed, { continuous: "network" })],
  ["other continuous columns", 100, (seed) => smallProblem(seed, { continuous: "any" })],
  ["logic on implied integral columns", 60, (seed) => smallProblem(seed, { continuous: "network", logic: true })],
  ["logic on other continuous columns", 60, (seed) => smallProblem(seed, { continuous: "any", logic: true })],
  ["rows over at-most-one sums", 100, groupedProblem],
  ["interchangeable blocks", 60, symmetricProblem],
  ["weighted clauses", 20, (seed) => weightedClauses(seed, 12, 3)],
  ["job shops", 10, (seed) => jobShop(seed, 3, 2, seed % 2 === 0)],
];

describe.each(FAMILIES)("%s", (_, runs, generate) => {
  test("each strategy proves the optimum, and keeps the known solution", () => {
    forSeeds(runs, (seed) => {
      const problem = generate(seed);
      const points = allPoints(problem);
      for (const strategies of [STRATEGIES, ...STRATEGIES.map((name) => [name])]) {
        const run = startRun(problem, { seed, strategies, knownSolution: points[0]?.values });
        run.engine.advance(Infinity);
        expectOptimum(run, points);
      }
    });
  });

  test("at every pause the bound, the fixings and the clauses are true", () => {
    forSeeds(runs, (seed) => {
      const [problem, random] = [generate(seed), new Random(seed)];
      const points = allPoints(problem);
      const run = startRun(problem, { seed, strategies: [STRATEGIES[seed % STRATEGIES.length]] });
      while (run.engine.advance(random.integer(1, 200)) === "paused") expectTruth(run, points.slice(0, 20));
      expectOptimum(run, points);
    });
  });
});

test("bounds up to 9e18 that rows make small still give a proof", () => {
  forSeeds(300, (seed) => {
    const problem = smallProblem(seed, seed % 3 ? {} : { continuous: "network" });
    const run = startRun(withFarBounds(problem, seed, true), { seed });
    run.engine.advance(Infinity);
    expectOptimum(run, allPoints(problem));
  });
});

test("with bounds up to 9e18 that nothing makes small, no claim excludes a feasible point", () => {
  forSeeds(150, (seed) => {
    const problem = smallProblem(seed, { shift: seed % 2 ? 0 : 1e8 });
    const run = startRun(withFarBounds(problem, seed, false), { seed });
    run.engine.advance(3e5);
    expectTruth(run, allPoints(problem));
  });
});

test("a problem whose only points lie beyond the range of the search is not called infeasible", () => {
  const chain = [
    [1, -1500, 0, 0],
    [0, 1, -1500, 0],
    [0, 0, 1, -1500],
  ];
  const { engine } = startRun(
    createProblem({
      cost: [0, 0, 0, 1],
      rows: [...chain.map((coefficients) => ({ coefficients, lower: 0 })), { coefficients: [0, 0, 1, 1], lower: 1502 }],
      integer: [true, true, true, true],
      colLower: [0, 0, 0, 0],
      colUpper: [9e18, 9e18, 9e18, 9e18],
    }),
    {},
  );
  expect(engine.advance(Infinity)).toBe("exhausted");
  expect(engine.bound).toBeLessThanOrEqual(0);
  expect(engine.globalBounds()).toEqual([]);
});

test("a cost that scaling rounds away still counts in the bound", () => {
  const run = startRun(createProblem({ cost: [1e6, -1e-10], integer: [true, true], colUpper: [1, 1e9] }));
  run.engine.advance(1e6);
  expect(run.engine.bound).toBeLessThanOrEqual(-0.1 + 1e-9);
});

test("a column that a row makes binary is not taken as true in a later at-most-one row", () => {
  const rows = [
    { coefficients: [1, 0, 0], lower: 0 },
    { coefficients: [1, 1, 1], upper: 1 },
  ];
  const problem = createProblem({
    cost: [0, -1, -2],
    rows,
    integer: [true, true, true],
    colLower: [-3, 0, 0],
    colUpper: [1, 1, 1],
  });
  const run = startRun(problem);
  run.engine.advance(Infinity);
  expectOptimum(run, allPoints(problem));
});

test("the checks reject a wrong answer", () => {
  const problem = weightedClauses(1, 10, 2);
  const points = allPoints(problem);
  const run = startRun(problem);
  run.engine.advance(Infinity);
  expect(() => expectTruth(run, [{ ...points[0], objective: points[0].objective - 1 }])).toThrow(/above/);
  expect(() => expectOptimum(run, points.slice(-1))).toThrow(/is not/);
});
