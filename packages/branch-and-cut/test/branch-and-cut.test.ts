import { Budget, checkFeasibility, createProblem, objectiveValue } from "@zerogap/model";
import { Simplex } from "@zerogap/simplex";
import { enumeratedOptimum, knapsacks, randomProblem } from "@zerogap/testing";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { branchAndCut } from "../src/index.js";
import { TECHNIQUES } from "../src/internal.js";
import { openSolve } from "../src/solve.js";
import { fixedCharge, identicalBins } from "./models.js";

const PLAIN = Object.fromEntries(TECHNIQUES.map((name) => [name, false]));
const techniques = fc.oneof(
  fc.constant({}),
  fc.record(Object.fromEntries(TECHNIQUES.map((name) => [name, fc.boolean()]))),
);

function lpOptimum(problem) {
  const simplex = new Simplex(problem);
  return simplex.solve() === "optimal" ? simplex.objective : undefined;
}

function expectOptimum(problem, options, optimum) {
  const result = branchAndCut(problem, { gap: 0, ...options });
  expect(result.status).toBe(optimum === undefined ? "infeasible" : "optimal");
  if (optimum === undefined) return result;
  expect(result.objective).toBeCloseTo(optimum, 5);
  expect(result.bound).toBe(result.objective);
  expect(checkFeasibility(problem, result.values)).toBeUndefined();
  expect(objectiveValue(problem, result.values)).toBeCloseTo(result.objective, 9);
  return result;
}

describe("under any switches, the optimum is that of enumeration", () => {
  test("on pure integer problems", () => {
    fc.assert(
      fc.property(fc.nat(), fc.boolean(), techniques, (seed, planted, techniques) => {
        const problem = randomProblem(seed, { rows: 8, columns: 8, integerShare: 1, planted });
        expectOptimum(problem, { techniques }, enumeratedOptimum(problem));
      }),
      { numRuns: 400 },
    );
  });

  test("on mixed problems", () => {
    fc.assert(
      fc.property(fc.nat(), fc.boolean(), techniques, (seed, planted, techniques) => {
        const problem = randomProblem(seed, { rows: 8, columns: 8, integerShare: 0.6, boxed: true, planted });
        expectOptimum(problem, { techniques }, enumeratedOptimum(problem, lpOptimum));
      }),
      { numRuns: 300 },
    );
  });

  test("on knapsacks", () => {
    fc.assert(
      fc.property(fc.nat(), techniques, (seed, techniques) => {
        const problem = knapsacks(seed, 3, 11);
        expectOptimum(problem, { techniques }, enumeratedOptimum(problem));
      }),
      { numRuns: 60 },
    );
  });

  test("on fixed charges with a big M, which leaks through the integrality tolerance", () => {
    fc.assert(
      fc.property(fc.nat(), fc.constantFrom(50, 1e6, 1e9), techniques, (seed, bigM, techniques) => {
        expectOptimum(
          fixedCharge(seed, 5, bigM),
          { techniques },
          enumeratedOptimum(fixedCharge(seed, 5, 50), lpOptimum),
        );
      }),
    );
  });
});

test("symmetry handling keeps the optimum of plain branching, in fewer nodes", () => {
  const nodes = { plain: 0, symmetric: 0 };
  fc.assert(
    fc.property(fc.nat(), fc.constantFrom(1, 2), (seed, copies) => {
      const problem = identicalBins(seed, 3, copies === 1 ? 7 : 4, copies);
      const plain = branchAndCut(problem, { gap: 0, techniques: PLAIN });
      nodes.plain += plain.nodes;
      nodes.symmetric += expectOptimum(problem, { techniques: { ...PLAIN, symmetry: true } }, plain.objective).nodes;
      expectOptimum(problem, {}, plain.objective);
    }),
    { numRuns: 25 },
  );
  expect(nodes.symmetric).toBeLessThan(nodes.plain);
});

test("no step loses a known optimal solution", () => {
  fc.assert(
    fc.property(fc.nat(), fc.boolean(), (seed, binary) => {
      const problem = binary ? knapsacks(seed, 4, 20) : fixedCharge(seed, 12, 100);
      const { values, objective } = branchAndCut(problem, { gap: 0, techniques: PLAIN });
      expectOptimum(problem, { knownSolution: values, techniques: { heuristics: false } }, objective);
    }),
    { numRuns: 20 },
  );
});

test("the known-solution check throws for a point that the search must lose", () => {
  const problem = knapsacks(1, 3, 12);
  expect(() => branchAndCut(problem, { knownSolution: problem.colUpper })).toThrow("known solution");
});

describe("limits", () => {
  const problem = knapsacks(5, 4, 20);
  const optimum = branchAndCut(problem, { gap: 0 }).objective;

  test.each([
    ["nodeLimit", { nodeLimit: 3 }],
    ["workLimit", { budget: new Budget({ work: 500_000 }) }],
    ["timeLimit", { budget: new Budget({ seconds: 0 }) }],
  ])("%s leaves a true bound", (status, options) => {
    const result = branchAndCut(problem, options);
    expect(result.status).toBe(status);
    expect(result.bound).toBeGreaterThanOrEqual(optimum);
    expect(result.objective ?? -Infinity).toBeLessThanOrEqual(optimum);
  });

  /** The bounds at ever later stops, for as long as those come before the end of the first LP. */
  function interimBounds(stopped) {
    const bounds = [];
    for (let work = 20_000, isSolved = false; ; work *= 1.3) {
      const onProgress = ({ kind }) => void (isSolved ||= kind === "rootLp");
      const { status, bound } = branchAndCut(stopped, { techniques: PLAIN, budget: new Budget({ work }), onProgress });
      if (isSolved || status !== "workLimit") return bounds;
      bounds.push(bound);
    }
  }

  test("a stop within the first LP leaves a bound that improves with the work", () => {
    const large = knapsacks(1, 80, 200);
    const bounds = interimBounds(large).filter(Number.isFinite);
    expect(bounds.at(-1)).toBeLessThan(bounds[0]);
    expect(bounds.at(-1)).toBeGreaterThanOrEqual(Math.floor(lpOptimum(large)));
  });

  test("that bound holds where columns are free", () => {
    for (let seed = 0; seed < 30; seed++) {
      const random = { ...randomProblem(seed, { rows: 120, columns: 150, planted: true }), sense: "minimize" };
      const bounds = interimBounds({ ...random, integer: random.integer.map((_, j) => Number(j === 0)) });
      expect(Math.max(...bounds)).toBeLessThanOrEqual((lpOptimum(random) ?? -Infinity) + 1e-6);
    }
  });

  test("a gap leaves a true bound within that gap", () => {
    const result = branchAndCut(problem, { gap: 0.05 });
    expect(result.status).toBe("optimal");
    expect(result.bound).toBeGreaterThanOrEqual(optimum);
    expect(result.gap).toBeLessThanOrEqual(0.05);
  });

  test("a larger objective step after a restart says nothing of the solutions that the gap had dropped", () => {
    const { solutions, reporter, effort } = openSolve(createProblem({ cost: [1], integer: [true] }), { gap: 0.05 });
    effort.budget.spend(1e9);
    solutions.widenStep({ offset: 0, step: 1 }, true);
    solutions.offer(Float64Array.of(100), "start");
    solutions.widenStep({ offset: 0, step: 50 }, false);
    solutions.raiseBound(Infinity);
    expect(reporter.result("optimal").bound).toBe(95);
  });

  test("an abort at any moment leaves a true bound", () => {
    for (let polls = 0; polls < 40; polls++) {
      let left = polls;
      const result = branchAndCut(problem, { budget: new Budget({ shouldAbort: () => left-- <= 0 }) });
      expect(result.status).toBe("aborted");
      expect(result.bound).toBeGreaterThanOrEqual(optimum);
    }
  });

  test("a start is the first incumbent", () => {
    const start = new Float64Array(20).with(0, 1);
    const result = branchAndCut(problem, { start, budget: new Budget({ seconds: 0 }) });
    expect(result.values).toEqual(start);
  });

  test("a run can be repeated exactly", () => {
    expect(branchAndCut(problem, { seed: 3 })).toEqual(branchAndCut(problem, { seed: 3 }));
  });
});

test.each([{}, PLAIN])("an unbounded relaxation is told from an infeasible problem", (techniques) => {
  const withRow = (lower, upper) =>
    createProblem({ cost: [-1, 0], rows: [{ coefficients: [0, 2], lower, upper }], integer: [true, true] });
  expect(branchAndCut(withRow(1, 2), { techniques }).status).toBe("unbounded");
  expect(branchAndCut(withRow(1, 1), { techniques }).status).toBe("infeasible");
});
