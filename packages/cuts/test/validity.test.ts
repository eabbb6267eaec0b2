import { createProblem, type Problem } from "@zerogap/model";
import { asMinimization } from "@zerogap/model/internal";
import { randomProblem } from "@zerogap/testing";
import { describe, expect, test } from "vitest";
import { CUT_FAMILIES, type CutFamily, type CutSwitches } from "../src/index.js";
import { cuttingLoop, only, worstViolation } from "./cutting-loop.js";
import {
  randomCapacities,
  randomKnapsacks,
  randomNetwork,
  randomPacking,
  randomSwitchedIntegers,
} from "./structured-problems.js";

const SEEDS = 40;

const mixed = (seed: number): Problem =>
  asMinimization(randomProblem(seed, { rows: 6, columns: 8, integerShare: 0.6 }));
const pure = (seed: number): Problem => asMinimization(randomProblem(seed, { rows: 6, columns: 6, integerShare: 1 }));

/** Subtour cuts need models too large for this check, and have their own. */
const MODELS: Record<Exclude<CutFamily, "subtour">, ((seed: number) => Problem)[]> = {
  impliedBound: [mixed, randomNetwork],
  clique: [randomPacking, randomKnapsacks],
  knapsackCover: [randomSwitchedIntegers, mixed, randomKnapsacks, randomNetwork],
  gubCover: [randomKnapsacks],
  flowCover: [randomSwitchedIntegers, mixed, randomNetwork],
  mir: [randomSwitchedIntegers, mixed, pure, randomKnapsacks, randomNetwork],
  network: [mixed, randomNetwork],
  capacity: [randomCapacities, mixed, randomNetwork],
  zeroHalf: [pure, randomPacking, randomKnapsacks],
  gomory: [randomSwitchedIntegers, mixed, pure, randomKnapsacks, randomNetwork],
};

/** Checks the cuts of many models, and returns how many there were. */
function checkCuts(models: ((seed: number) => Problem)[], switches: CutSwitches): number {
  let count = 0;
  for (const model of models) {
    for (let seed = 0; seed < SEEDS; seed++) {
      const problem = model(seed);
      const { cuts } = cuttingLoop(problem, switches, 5, seed % 3 === 0);
      expect(worstViolation(problem, cuts), `${model.name}(${seed})`).toBeLessThan(1e-7);
      for (const { integral, index, value, upper } of cuts) {
        if (!integral) continue;
        expect(index.every((j) => problem.integer[j] === 1) && [...value, upper].every(Number.isInteger)).toBe(true);
      }
      count += cuts.length;
    }
  }
  return count;
}

describe("no cut removes a feasible point", () => {
  test.each(CUT_FAMILIES.filter((family) => family !== "subtour"))("%s", (family) => {
    expect(checkCuts(MODELS[family], only(family))).toBeGreaterThan(5);
  });

  test("all families together", () => {
    expect(checkCuts([mixed, pure, randomKnapsacks, randomNetwork, randomPacking], {})).toBeGreaterThan(100);
  });
});

test("the check rejects a cut that removes only a point with a fractional continuous column", () => {
  const rows = [{ coefficients: [2, 1], upper: 3 }];
  const problem = createProblem({ cost: [0, 0], rows, colUpper: [9, 1], integer: [false, true] });
  const cut = { index: Int32Array.of(0), value: Float64Array.of(1), lower: -Infinity, upper: 1 };
  expect(worstViolation(problem, [{ ...cut, family: "mir", integral: false }])).toBeCloseTo(0.5);
});
