import { Budget, checkFeasibility, createProblem, type Problem } from "@zerogap/model";
import { expect, test } from "vitest";
import { type ClauseLearningOptions, solveByClauseLearning } from "../src/index.js";
import { allPoints, toleranceOf } from "./oracle.js";
import { smallProblem, weightedClauses } from "./problems.js";
import { forSeeds } from "./runs.js";

test("a maximisation gets the enumerated optimum, from any start", () => {
  forSeeds(300, (seed) => {
    const minimization = smallProblem(seed, { logic: seed % 2 === 0 });
    const points = allPoints(minimization);
    const cost = minimization.cost.map((entry) => -entry);
    const problem: Problem = { ...minimization, sense: "maximize", cost, offset: -minimization.offset };
    const start = [undefined, points.at(-1)?.values, problem.colUpper][seed % 3];
    const result = solveByClauseLearning(problem, { seed, start });
    expect(result.status).toBe(points.length > 0 ? "optimal" : "infeasible");
    if (result.status !== "optimal") return void expect(result.bound).toBe(-Infinity);
    expect(checkFeasibility(problem, result.values)).toBeUndefined();
    expect(Math.abs(result.objective + points[0].objective)).toBeLessThanOrEqual(
      toleranceOf(minimization, -result.objective),
    );
    expect(result.bound).toBe(result.objective);
  });
});

test("a huge offset hides no difference", () => {
  const problem = createProblem({ cost: [-1e-9, -2e-9], offset: 1e12, colUpper: [1, 1], integer: [true, true] });
  expect(solveByClauseLearning(problem).values).toEqual(Float64Array.of(1, 1));
});

test("a limit gives the best point so far and a bound", () => {
  const result = solveByClauseLearning(weightedClauses(1, 400, 2.5), { budget: new Budget({ work: 3e6 }) });
  expect(result.status).toBe("workLimit");
  expect(result.bound).toBeLessThan(result.objective ?? NaN);
});

test("an unbounded problem is inconclusive, one with fractional columns unsuitable, and an empty one optimal", () => {
  expect(solveByClauseLearning(createProblem({ cost: [-1], integer: [true] }))).toMatchObject({
    status: "inconclusive",
    bound: -Infinity,
  });
  const rows = [{ coefficients: [Math.PI, 1], lower: 1 }];
  expect(solveByClauseLearning(createProblem({ cost: [1, 1], rows })).status).toBe("unsuitable");
  expect(solveByClauseLearning(createProblem({ cost: [], offset: 2 }))).toMatchObject({
    status: "optimal",
    objective: 2,
  });
});

const problem = createProblem({ cost: [1], integer: [true] });

test.each<[unknown, unknown, ErrorConstructor, RegExp]>([
  [undefined, {}, TypeError, /problem has no matrix/],
  [{ ...problem, cost: [1] }, {}, TypeError, /problem.cost is no Float64Array/],
  [{ ...problem, matrix: {} }, {}, TypeError, /problem.matrix.start/],
  [{ ...problem, colLower: Float64Array.of(NaN) }, {}, RangeError, /colLower\[0\] is NaN/],
  [{ ...problem, integer: Uint8Array.of(2) }, {}, RangeError, /problem.integer/],
  [problem, null, TypeError, /options/],
  [problem, { timeLimit: 1 }, RangeError, /no option "timeLimit"/],
  [problem, { budget: 5 }, TypeError, /budget/],
  [problem, { seed: 0.5 }, RangeError, /seed/],
  [problem, { start: 1 }, TypeError, /start/],
  [problem, { start: [] }, RangeError, /start has 0 entries/],
  [problem, { start: [NaN] }, RangeError, /start\[0\]/],
])("malformed input %# is named", (input, options, type, message) => {
  const solve = (): unknown => solveByClauseLearning(input as Problem, options as ClauseLearningOptions);
  expect(solve).toThrow(type);
  expect(solve).toThrow(message);
});
