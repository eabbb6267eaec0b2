import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { type BarrierIteration, solveBarrier } from "@zerogap/barrier";
import { analyzeBarrier, finishAnalysis, solveAnalyzed } from "@zerogap/barrier/internal";
import { Budget, createProblem } from "@zerogap/model";
import { Simplex } from "@zerogap/simplex";
import { randomProblem } from "@zerogap/testing";
import { analyzed, assignment, badlyScaled, certified, gridFlow, regression } from "./problems.js";

describe("on random degenerate problems", () => {
  test.each([true, false])("agrees with the simplex, with crossover %s", (crossover) => {
    const statuses = new Set<string>();
    const property = fc.property(fc.nat(), fc.boolean(), (seed, planted) => {
      const problem = randomProblem(seed, { rows: 14, columns: 14, planted });
      const result = certified(problem, solveBarrier(problem, { crossover }));
      const simplex = new Simplex(problem);
      expect(result.status).toBe(simplex.solve());
      statuses.add(result.status);
      if (result.status !== "optimal") return;
      expect(result.objective).toBeCloseTo(simplex.objective, 4);
      expect(result.converged).toBe(true);
      expect(result.solution.basis !== undefined).toBe(crossover);
    });
    fc.assert(property, { numRuns: 300 });
    expect([...statuses].sort()).toEqual(["infeasible", "optimal", "unbounded"]);
  });

  test("converges whatever the units of the rows and columns", () => {
    fc.assert(
      fc.property(fc.nat(), (seed) => {
        const problem = badlyScaled(randomProblem(seed, { rows: 20, columns: 20, boxed: true }), seed);
        expect(certified(problem, solveBarrier(problem))).toMatchObject({ status: "optimal", converged: true });
      }),
    );
  });
});

test("without crossover a tie ends in the middle of the optimal face, and with it at a vertex", () => {
  const problem = createProblem({ sense: "maximize", cost: [1, 1], rows: [{ coefficients: [1, 1], upper: 2 }] });
  const [inside, vertex] = [false, true].map((crossover) => solveBarrier(problem, { crossover }));
  expect(inside).toMatchObject({ objective: expect.closeTo(2, 6), crossoverIterations: 0 });
  expect(inside.status === "optimal" && inside.solution.values[0]).toBeCloseTo(1, 6);
  expect(vertex.status === "optimal" && [...vertex.solution.values].sort()).toEqual([0, 2]);
});

test("pushes from the centre of an assignment problem, whose rows are dependent, to a permutation", () => {
  const problem = assignment(25);
  const result = certified(problem, solveBarrier(problem));
  expect(result).toMatchObject({ converged: true, simplexIterations: 0 });
  expect(result.crossoverIterations).toBeGreaterThan(25);
  expect(result.status === "optimal" && result.solution.values.filter((x) => x === 1).length).toBe(25);
});

test("huge bounds that stand in for infinity do no harm", () => {
  const plain = gridFlow(8);
  const expected = solveBarrier(plain);
  for (const huge of [1e9, 1e15, 1e25]) {
    const problem = { ...plain, colUpper: plain.colUpper.map(() => huge) };
    const result = certified(problem, solveBarrier(problem));
    expect(result).toMatchObject({ status: "optimal", converged: true, simplexIterations: 0 });
    expect(result.barrierIterations).toBeLessThan(2 * expected.barrierIterations);
  }
});

test.each(["equations", "inequalities"] as const)(
  "keeps dense free columns out of the factor of a regression with %s",
  (kind) => {
    const problem = regression(600, 5, kind);
    const analysis = analyzed(problem);
    expect(analysis.factorNonzeros).toBeLessThan(2 * problem.matrix.index.length);

    expect(certified(problem, solveAnalyzed(analysis))).toMatchObject({ converged: true, simplexIterations: 0 });
  },
);

test.each([
  ["no rows", { cost: [1, -1], colUpper: [3, 3] }, "optimal"],
  ["no columns", { cost: [], rows: [{ coefficients: [], upper: 1 }] }, "optimal"],
  [
    "only fixed columns",
    { cost: [2], colLower: [1], colUpper: [1], rows: [{ coefficients: [1], lower: 1 }] },
    "optimal",
  ],
  ["no bounds", { cost: [1], colLower: [-Infinity], rows: [{ coefficients: [2], lower: 1, upper: 1 }] }, "optimal"],
  ["a violated empty row", { cost: [1], rows: [{ coefficients: [0], lower: 1 }] }, "infeasible"],
  ["crossed bounds", { cost: [1], colLower: [2], colUpper: [1] }, "infeasible"],
  ["an empty improving column", { cost: [-1] }, "unbounded"],
])("a problem with %s", (_, description, status) => {
  expect(solveBarrier(createProblem(description)).status).toBe(status);
});

test("ignores integrality", () => {
  const problem = createProblem({ cost: [-1], rows: [{ coefficients: [2], upper: 1 }], integer: [true] });
  expect(solveBarrier(problem, { crossover: false })).toMatchObject({
    objective: expect.closeTo(-0.5, 6),
    crossoverIterations: 0,
  });
});

test("gives up early on an infeasible network", () => {
  const open = gridFlow(10);
  const problem = { ...open, colUpper: open.colUpper.map(() => 0.01) };
  const result = certified(problem, solveBarrier(problem));
  expect(result).toMatchObject({ status: "infeasible", converged: false });
  expect(result.barrierIterations).toBeLessThan(12);
});

test("reports each iteration, with objectives that meet", () => {
  const reports: BarrierIteration[] = [];
  const problem = { ...gridFlow(6), offset: 100 };
  const result = solveBarrier(problem, { onIteration: (report) => reports.push(report) });
  const objective = expect.closeTo(result.status === "optimal" ? result.objective : NaN, 4);
  expect(reports.map(({ iteration }) => iteration)).toEqual([...Array(result.barrierIterations + 1).keys()]);
  expect(reports.at(-1)).toMatchObject({ primalObjective: objective, dualObjective: objective });
});

test("stops in whichever phase the budget runs out", () => {
  const problem = assignment(20);
  const whole = new Budget();
  solveBarrier(problem, { budget: whole });
  for (const share of [0, 0.02, 0.1, 0.3, 0.5, 0.7, 0.9]) {
    expect(solveBarrier(problem, { budget: new Budget({ work: share * whole.work }) }).status).toBe("workLimit");
  }
  expect(solveBarrier(problem, { budget: new Budget({ shouldAbort: () => true }) }).status).toBe("aborted");
});

test("reports a factor that is over the memory limit", () => {
  expect(solveBarrier(gridFlow(10), { memoryLimit: 1000 })).toMatchObject({
    status: "memoryLimit",
    barrierIterations: 0,
  });
});

test("the analysis predicts the work of an iteration, and is not repeated", () => {
  const problem = gridFlow(30);
  const analysis = finishAnalysis(analyzed(problem));
  expect(finishAnalysis(analysis)).toBe(analysis);
  const budget = new Budget();
  const { barrierIterations } = solveAnalyzed(analysis, { budget, crossover: false });
  expect(budget.work / barrierIterations / analysis.workPerIteration).toBeCloseTo(1, 0);
  expect(analyzeBarrier(problem, new Budget().share(10)).status).toBe("workLimit");
});
