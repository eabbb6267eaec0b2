import { Budget, checkFeasibility, createProblem, objectiveValue } from "@zerogap/model";
import { Random } from "@zerogap/model/internal";
import { enumeratedOptimum, randomBlocks } from "@zerogap/testing";
import { afterEach, expect, test, vi } from "vitest";
import { solveKnapsack } from "../src/decomposition/knapsack-pricing.js";
import { DantzigWolfe } from "../src/engines/dantzig-wolfe.js";
import { branchAndCut } from "../src/index.js";

const times = (count, make) => Array.from({ length: count }, (_, k) => make(k));

const WIDTHS = [35, 38, 41, 43, 46, 48];
const DEMANDS = [10, 10, 11, 10, 10, 10];

afterEach(() => vi.restoreAllMocks());

/** Kantorovich's model: a roll has a binary, and a count for each width. */
function cuttingStock(widths, demands, capacity, rolls, furtherRows = []) {
  const size = widths.length + 1;
  const ofRoll = (r) => ({ index: times(size, (k) => r * size + k), value: [-capacity, ...widths], upper: 0 });
  const ofWidth = (lower, w) => ({ index: times(rolls, (r) => r * size + w + 1), value: times(rolls, () => 1), lower });
  return createProblem({
    cost: times(rolls * size, (j) => Number(j % size === 0)),
    colUpper: times(rolls * size, (j) => (j % size === 0 ? 1 : capacity)),
    integer: times(rolls * size, () => true),
    rows: [...times(rolls, ofRoll), ...demands.map(ofWidth), ...furtherRows],
  });
}

test("the knapsack's table agrees with enumeration, for any signs and bounds", () => {
  let solved = 0;
  for (let seed = 0; seed < 200; seed++) {
    const random = new Random(seed);
    const colLower = times(5, () => random.integer(-1, 1));
    const coefficients = times(5, () => random.integer(-6, 9) || 1);
    const problem = createProblem({
      cost: times(5, () => 10 * random.next() - 6),
      colLower,
      colUpper: colLower.map((lower) => lower + random.integer(0, 3)),
      integer: times(5, () => true),
      rows: [{ coefficients, [seed % 2 ? "upper" : "lower"]: random.integer(-5, 20) }],
    });
    const [values, best] = [solveKnapsack(problem, new Budget()), enumeratedOptimum(problem)];
    expect(values === undefined, `seed ${seed}`).toBe(best === undefined);
    if (!values) continue;
    expect(checkFeasibility(problem, values)).toBeUndefined();
    expect(objectiveValue(problem, values)).toBeCloseTo(best, 9);
    solved++;
  }
  expect(solved).toBeGreaterThan(150);
});

test.each([
  ["copies of a knapsack", { copies: [4], columns: 6, rows: 1, linkingRows: 3 }],
  ["two kinds of copies, and a loose column", { copies: [3, 3], columns: 4, rows: 2, linkingRows: 2, looseColumns: 1 }],
  ["continuous columns", { copies: [3], columns: 6, rows: 3, linkingRows: 2, looseColumns: 1, integerShare: 0.6 }],
  ["blocks that differ", { copies: [1, 1, 1, 1], columns: 5, rows: 4, linkingRows: 2 }],
])("column generation in the lead keeps the optimum, and no bound passes it, on %s", (_, shape) => {
  vi.spyOn(DantzigWolfe.prototype, "prospects", "get").mockReturnValue({ promise: 1, delay: 0, headStart: 1e7 });
  const turns = vi.spyOn(DantzigWolfe.prototype, "advance");
  const techniques = { presolve: false, cuts: false, clauseLearning: false };
  let bounded = 0;
  for (let seed = 0; seed < 15; seed++) {
    const problem = randomBlocks(seed, shape);
    const expected = branchAndCut(problem, { gap: 0, techniques: { decomposition: false } });
    const sign = problem.sense === "minimize" ? 1 : -1;
    const onProgress = ({ bound }) =>
      expect(sign * bound).not.toBeGreaterThan(sign * (expected.objective ?? NaN) + 1e-6);
    turns.mockClear();
    const { status, objective = 0 } = branchAndCut(problem, { gap: 0, probingLevel: 0, techniques, onProgress });
    expect(status, `seed ${seed}`).toBe(expected.status);
    expect(objective, `seed ${seed}`).toBeCloseTo(expected.objective ?? 0, 5);
    bounded += Number(turns.mock.contexts.some(({ bound }) => bound > -Infinity));
  }
  expect(bounded).toBeGreaterThan(5);
});

test("cutting stock is proved where the LP bound is far off", () => {
  // No roll holds more than two pieces, so 61 pieces need 31, and pairing widest with narrowest fits. The LP bound is 26.
  const problem = cuttingStock(WIDTHS, DEMANDS, 100, 40);
  const solve = (decomposition) =>
    branchAndCut(problem, {
      budget: new Budget({ work: 2e8 }),
      techniques: { decomposition, cuts: false, presolve: false },
    });
  expect(solve(true)).toMatchObject({ status: "optimal", objective: 31 });
  expect(solve(false).status).toBe("workLimit");
});

const solveBare = (problem) =>
  branchAndCut(problem, { budget: new Budget({ work: 2e8 }), techniques: { cuts: false, presolve: false } });

test("one roll too few is proved infeasible, with an objective or without", () => {
  const problem = cuttingStock(WIDTHS, DEMANDS, 100, 30);
  expect(solveBare(problem).status).toBe("infeasible");
  expect(solveBare({ ...problem, cost: problem.cost.map(() => 0) }).status).toBe("infeasible");
});

test("rows that order the rolls do not hide that they are copies", () => {
  const ordering = times(39, (r) => ({ index: [7 * r, 7 * (r + 1)], value: [1, -1], lower: 0 }));
  expect(solveBare(cuttingStock(WIDTHS, DEMANDS, 100, 40, ordering))).toMatchObject({
    status: "optimal",
    objective: 31,
  });
});
