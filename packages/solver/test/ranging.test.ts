import { objectiveValue } from "@zerogap/model";
import { randomProblem } from "@zerogap/testing";
import fc from "fast-check";
import { expect, test } from "vitest";
import { createProblem, solve } from "../src/index.js";

const near = (end, from) => Math.min(Math.max(end, from - 50), from + 50);

test("at the ends of its range, a cost keeps the solution optimal and a right-hand side keeps the dual", () => {
  fc.assert(
    fc.property(fc.nat(), (seed) => {
      const problem = randomProblem(seed, { rows: 7, columns: 7 });
      const { status, objective, values, duals, activities, ranging } = solve(problem, { ranging: true });
      fc.pre(status === "optimal");
      problem.cost.forEach((cost, j) => {
        expect(ranging.costLower[j] <= cost && cost <= ranging.costUpper[j]).toBe(true);
        for (const end of [ranging.costLower[j], ranging.costUpper[j]]) {
          const moved = { ...problem, cost: problem.cost.with(j, near(end, cost)) };
          expect(solve(moved).objective).toBeCloseTo(objectiveValue(moved, values), 5);
        }
      });
      activities.forEach((activity, i) => {
        const [lower, upper] = [problem.rowLower[i], problem.rowUpper[i]];
        const tie = lower < upper && Math.abs(activity - lower - (upper - activity)) < 1e-9;
        const rhs = activity - lower < upper - activity ? lower : upper;
        for (const end of tie ? [] : [ranging.rhsLower[i], ranging.rhsUpper[i]].map((far) => near(far, rhs))) {
          const rowLower = problem.rowLower.with(i, lower === rhs ? end : Math.min(lower, end));
          const rowUpper = problem.rowUpper.with(i, upper === rhs ? end : Math.max(upper, end));
          expect(solve({ ...problem, rowLower, rowUpper }).objective).toBeCloseTo(
            objective + duals[i] * (end - rhs),
            5,
          );
        }
      });
    }),
  );
});

test("the ranges are as wide as they can be", () => {
  const rows = [
    { coefficients: [1, 0], upper: 4 },
    { coefficients: [0, 2], upper: 12 },
    { coefficients: [-3, -2], lower: -18 },
  ];
  const { ranging } = solve(createProblem({ sense: "maximize", cost: [3, 5], rows }), { ranging: true });
  expect(Object.values(ranging).map((ends) => Array.from(ends, Math.fround))).toEqual([
    [0, 2],
    [7.5, Infinity],
    [2, 6, -24],
    [Infinity, 18, -12],
  ]);
});
