import { checkFeasibility, createProblem, objectiveValue } from "@zerogap/model";
import { Random } from "@zerogap/model/internal";
import { presolve } from "@zerogap/presolve";
import { Simplex } from "@zerogap/simplex";
import { feasiblePoints, knapsacks, randomProblem } from "@zerogap/testing";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { branchAndCut } from "../src/index.js";
import { anyTechniques, bestByAssignment, denseRows, RUNS, travellingSalesman, withRandomLogic } from "./oracles.js";

/** `ranking` holds the best objective of each feasible assignment of the integers, best first. */
function expectRanking(problem, options, ranking) {
  const result = branchAndCut(problem, { gap: 0, ...options });
  const expected = ranking.length === 0 ? "infeasible" : Number.isFinite(ranking[0]) ? "optimal" : "unbounded";
  expect(result.status).toBe(expected);
  if (expected === "infeasible") return result;
  for (const { values, objective } of result.solutions) {
    expect(values.length).toBe(problem.cost.length);
    expect(checkFeasibility(problem, values)).toBeUndefined();
    expect(objectiveValue(problem, values)).toBeCloseTo(objective, 7);
    expectExactZeros(problem, values);
  }
  expect(result.values).toEqual(result.solutions[0].values);
  if (expected === "unbounded") return result;
  const best = ranking.slice(0, options.solutionCount ?? 1);
  expect(result.solutions.map(({ objective }) => objective)).toEqual(best.map((value) => expect.closeTo(value, 4)));
  const assignments = result.solutions.map(({ values }) => values.filter((_, j) => problem.integer[j]).join());
  expect(new Set(assignments).size).toBe(best.length);
  expect(result.bound).toBe(result.objective);
  return result;
}

function expectExactZeros({ semiContinuous, sets = [], colLower, colUpper }, values) {
  semiContinuous?.forEach((flag, j) => {
    if (flag && (values[j] < colLower[j] || values[j] > colUpper[j])) expect(values[j]).toBe(0);
  });
  for (const { type, columns } of sets) {
    const places = columns.flatMap((j, k) => (values[j] === 0 ? [] : [k]));
    expect(Math.max(...places) - Math.min(...places)).toBeLessThan(type);
  }
}

/** Takes out about half of the rows without an indicator, and gives them back through a callback. */
function withLazyRows(problem, seed, style) {
  const random = new Random(seed);
  const rows = denseRows(problem);
  const hidden = rows.filter((_, i) => !problem.indicators?.some(({ row }) => row === i) && random.next() < 0.6);
  const visible = {
    ...problem,
    rowLower: problem.rowLower.map((limit, i) => (hidden.includes(rows[i]) ? -Infinity : limit)),
    rowUpper: problem.rowUpper.map((limit, i) => (hidden.includes(rows[i]) ? Infinity : limit)),
  };
  const given = new Set();
  const lazy = (values) => {
    expect(checkFeasibility(visible, values)).toBeUndefined();
    if (style === "all") return hidden;
    const violated = hidden.find((row) => {
      const activity = row.value.reduce((sum, entry, j) => sum + entry * values[j], 0);
      return !given.has(row) && Math.max(row.lower - activity, activity - row.upper) > 1e-7;
    });
    given.add(violated);
    return violated ? [violated] : [];
  };
  return { visible, lazy };
}

const shapes = fc.record({
  rows: fc.constant(6),
  columns: fc.constant(7),
  integerShare: fc.constantFrom(0, 0.3, 0.7),
  boxed: fc.boolean(),
  planted: fc.boolean(),
});
const lazyStyles = fc.constantFrom("all", "firstOnce");

describe("under any switches, the answer is that of enumeration", () => {
  test("with logical constraints, whether or not columns are bounded", () => {
    const property = fc.property(fc.nat(), shapes, anyTechniques, (seed, shape, techniques) => {
      const problem = withRandomLogic(randomProblem(seed, shape), seed);
      expectRanking(problem, { techniques }, bestByAssignment(problem));
    });
    fc.assert(property, { numRuns: RUNS });
  });

  test("with lazy rows", () => {
    const property = fc.property(fc.nat(), shapes, anyTechniques, lazyStyles, (seed, shape, techniques, style) => {
      const problem = randomProblem(seed, shape);
      const { visible, lazy } = withLazyRows(problem, seed, style);
      const { values } = expectRanking(visible, { techniques, lazy }, bestByAssignment(problem));
      expect(values && checkFeasibility(problem, values)).toBeUndefined();
    });
    fc.assert(property, { numRuns: RUNS });
  });

  test("for the best solutions", () => {
    const counts = fc.integer({ min: 2, max: 12 });
    const property = fc.property(fc.nat(), shapes, anyTechniques, counts, (seed, shape, techniques, solutionCount) => {
      const problem = randomProblem(seed, shape);
      expectRanking(problem, { techniques, solutionCount }, bestByAssignment(problem));
    });
    fc.assert(property, { numRuns: RUNS });
  });

  test("with all three together", () => {
    const property = fc.property(fc.nat(), shapes, anyTechniques, lazyStyles, (seed, shape, techniques, style) => {
      const problem = withRandomLogic(randomProblem(seed, shape), seed);
      const { visible, lazy } = withLazyRows(problem, seed, style);
      expectRanking(visible, { techniques, lazy, solutionCount: 1 + (seed % 4) }, bestByAssignment(problem));
    });
    fc.assert(property, { numRuns: RUNS });
  });
});

describe("logical constraints", () => {
  const eitherLimit = createProblem({
    sense: "maximize",
    cost: [1, 0],
    rows: [
      { coefficients: [1, 0], upper: 3e8 },
      { coefficients: [1, 0], upper: 5 },
    ],
    colUpper: [Infinity, 1],
    integer: [false, true],
    indicators: [
      { row: 0, column: 1, value: 1 },
      { row: 1, column: 1, value: 0 },
    ],
  });

  test("bound a problem whose relaxation is unbounded", () => {
    expect(branchAndCut(eitherLimit)).toMatchObject({ status: "optimal", values: Float64Array.of(3e8, 1) });
  });

  test("hold to the unit where values are large", () => {
    const problem = createProblem({
      sense: "maximize",
      cost: [1, 1, 100],
      rows: [{ coefficients: [1, -1, 0], upper: 0 }],
      colUpper: [1e7 + 4, 1e7, 1],
      integer: [false, false, true],
      indicators: [{ row: 0, column: 2, value: 1 }],
    });
    expect(branchAndCut(problem).values).toEqual(Float64Array.of(1e7, 1e7, 1));
  });

  test("are refused by algorithms that cannot enforce them", () => {
    expect(() => new Simplex(eitherLimit)).toThrow("indicator constraints");
    expect(() => presolve(eitherLimit)).toThrow("indicator constraints");
  });

  test("a start is the first incumbent, and events carry the problem's own columns", () => {
    const property = fc.property(fc.nat(), shapes, (seed, shape) => {
      const problem = withRandomLogic(randomProblem(seed, shape), seed);
      const { values: start } = branchAndCut(problem);
      const events = [];
      if (start) branchAndCut(problem, { start, onProgress: (event) => events.push(event) });
      if (start) expect(events[0]).toMatchObject({ kind: "incumbent", source: "start", values: start });
    });
    fc.assert(property, { numRuns: RUNS / 5 });
  });
});

describe("lazy rows", () => {
  const open = createProblem({ sense: "maximize", cost: [1] });

  test("find the shortest tour that all subtour rows given up front do", () => {
    const property = fc.property(fc.nat(), anyTechniques, (seed, techniques) => {
      const { problem, lazy, upFront } = travellingSalesman(seed, 9);
      const { solutions } = branchAndCut(upFront(), { solutionCount: 3 });
      const ranking = solutions.map(({ objective }) => objective);
      expectRanking(problem, { techniques, lazy }, ranking);
      expectRanking(problem, { techniques, lazy, solutionCount: 3 }, ranking);
    });
    fc.assert(property, { numRuns: Math.ceil(RUNS / 30) });
  });

  test("give 30 cities one tour, whatever the switches", () => {
    const { problem, lazy } = travellingSalesman(1, 30);
    const { objective, values } = branchAndCut(problem, { lazy, gap: 0 });
    expect(lazy(values)).toEqual([]);
    expectRanking(problem, { lazy, techniques: { presolve: false, cuts: false, heuristics: false } }, [objective]);
  });

  test("may bound the objective very far out", () => {
    const lazy = ([x]) => (x > 1e13 ? [{ index: [0], value: [1], lower: -Infinity, upper: 1e13 }] : []);
    expect(branchAndCut(open, { lazy })).toMatchObject({ status: "optimal", objective: 1e13 });
  });

  test("hold to the unit where values are large", () => {
    const lazy = () => [{ index: [0], value: [1], lower: -Infinity, upper: 1e7 }];
    expect(branchAndCut({ ...open, colUpper: Float64Array.of(1e7 + 2) }, { lazy }).objective).toBe(1e7);
  });

  test("bound integers whose ray passes few whole points", () => {
    const problem = createProblem({ sense: "maximize", cost: [1, 1], integer: [true, true] });
    const ratio = { index: [0, 1], value: [7, -13], lower: 0, upper: 0 };
    const cap = { index: [0], value: [1], lower: -Infinity, upper: 1300 };
    const lazy = ([x, y]) => (7 * x !== 13 * y ? [ratio] : x > 1300 ? [cap] : []);
    expect(branchAndCut(problem, { lazy })).toMatchObject({ status: "optimal", objective: 2000 });
  });

  test("that are always new but never violated end nothing but the search", () => {
    let calls = 0;
    const lazy = () => [{ index: [0], value: [1], lower: -++calls, upper: Infinity }];
    expect(branchAndCut(open, { lazy }).status).toBe("unbounded");
    expect(branchAndCut({ ...open, colUpper: Float64Array.of(4) }, { lazy }).objective).toBe(4);
  });

  test.each([
    [undefined, "array of rows"],
    [[{ index: [1], value: [1], lower: 0, upper: 1 }], "no such column"],
    [[{ index: [0], value: [NaN], lower: 0, upper: 1 }], "coefficient NaN"],
    [[{ index: [0], value: [1], upper: 1 }], "limits undefined and 1"],
  ])("that are malformed are named", (rows, message) => {
    expect(() => branchAndCut(open, { lazy: () => rows })).toThrow(message);
  });
});

test("the best solutions of knapsacks are those of enumeration, where the tree and restarts have work to do", () => {
  const property = fc.property(
    fc.nat(),
    anyTechniques,
    fc.integer({ min: 2, max: 30 }),
    (seed, techniques, solutionCount) => {
      const problem = knapsacks(seed, 3, 11);
      const ranking = feasiblePoints(problem).map((point) => objectiveValue(problem, point));
      expectRanking(
        problem,
        { techniques, solutionCount },
        ranking.sort((a, b) => b - a),
      );
    },
  );
  fc.assert(property, { numRuns: Math.ceil(RUNS / 15) });
});

test("the best solutions of an unbounded integer column come in order", () => {
  const problem = createProblem({ cost: [2], colLower: [3], integer: [true] });
  expectRanking(problem, { solutionCount: 4 }, [6, 8, 10, 12]);
  expect(() => branchAndCut(problem, { solutionCount: 0 })).toThrow("solutionCount");
});
