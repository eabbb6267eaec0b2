import { checkFeasibility, createProblem, objectiveValue } from "@zerogap/model";
import { enumeratedOptimum, randomProblem } from "@zerogap/testing";
import fc from "fast-check";
import { expect, test } from "vitest";
import { objectiveStep, splitComponents } from "../src/internal.js";
import { ChangeLoop } from "../src/change-loop.js";
import { takeSnapshot } from "../src/working/snapshot.js";
import { WorkingModel } from "../src/working/working-model.js";
import { patternedProblem } from "./patterned-problems.js";

test.each([
  [[6, -9, 0], 3],
  [[0.5, 1.25, 2], 0.25],
  [[0.1, 0.3, 7], 0.1],
  [[1 / 3, 2, 0.5], 1 / 6],
  [[1, Math.PI, 2], 0],
  [[0, 0, 0], 0],
])("costs %j have the step %d", (cost, step) => {
  expect(objectiveStep(createProblem({ cost, integer: [true, true, true] }))).toBeCloseTo(step, 12);
});

test("a continuous column with a cost leaves no step, unless it is implied integer", () => {
  const problem = createProblem({ cost: [4, 6, 0], integer: [true, false, false] });
  expect(objectiveStep(problem)).toBe(0);
  expect(objectiveStep(problem, Uint8Array.of(0, 1, 0))).toBe(2);
});

test("components are connected, cover the problem, and their optima add up to its own", () => {
  fc.assert(
    fc.property(fc.nat(), (seed) => {
      const problem = randomProblem(seed, { rows: 3, columns: 8, integerShare: 1 });
      const components = splitComponents(problem);
      expect(components.flatMap(({ columns }) => [...columns]).sort()).toEqual([...problem.cost.keys()]);
      expect(components.flatMap(({ rows }) => [...rows]).sort()).toEqual([...problem.rowLower.keys()]);
      expect(components.map((part) => splitComponents(part.problem).length)).toEqual(components.map(() => 1));
      const total = components.reduce((sum, part) => sum + (enumeratedOptimum(part.problem) ?? NaN), 0);
      expect(total).toBeCloseTo(enumeratedOptimum(problem) ?? NaN);
      const whole = problem.colLower;
      const parts = components.map((part) => ({ ...part, point: Array.from(part.columns, (j) => whole[j]) }));
      expect(parts.every((part) => !checkFeasibility(part.problem, part.point))).toBe(
        !checkFeasibility(problem, whole),
      );
      expect(parts.reduce((sum, part) => sum + objectiveValue(part.problem, part.point), 0)).toBeCloseTo(
        objectiveValue(problem, whole),
      );
    }),
  );
});

test("two blocks are two components", () => {
  const rows = [
    [1, 0, 1, 0, 0],
    [0, 1, 0, 1, 0],
    [0, 0, 0, 1, 1],
  ].map((coefficients) => ({ coefficients, upper: 1 }));
  const components = splitComponents(createProblem({ cost: [1, 2, 3, 4, 5], rows }));
  expect(components.map(({ columns }) => [...columns])).toEqual([
    [0, 2],
    [1, 3, 4],
  ]);
});

test("maintained activities and locks equal those computed afresh", () => {
  fc.assert(
    fc.property(fc.nat(), (seed) => {
      const problem = patternedProblem(seed, { patterns: 30, integerShare: 0.3, real: true });
      const model = new WorkingModel(problem, { dualReductions: false }, 100);
      new ChangeLoop(model).run();
      const { problem: left, rows, columns } = takeSnapshot(model);
      const fresh = new WorkingModel(left, {}, 0);
      expect(columns.map((j) => model.upLocks[j])).toEqual(fresh.upLocks);
      expect(columns.map((j) => model.downLocks[j])).toEqual(fresh.downLocks);
      rows.forEach((row, i) => {
        expect(model.least.minus(row, 0)).toBeCloseTo(fresh.least.minus(i, 0), 11);
        expect(model.most.minus(row, 0)).toBeCloseTo(fresh.most.minus(i, 0), 11);
      });
    }),
  );
});
