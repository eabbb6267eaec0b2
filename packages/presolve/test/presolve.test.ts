import { Budget, checkFeasibility, createProblem, objectiveValue, type Problem } from "@zerogap/model";
import { Random } from "@zerogap/model/internal";
import { Simplex } from "@zerogap/simplex";
import { matrixFromTriplets, type Triplet } from "@zerogap/sparse";
import { feasiblePoints } from "@zerogap/testing";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { presolve, type PresolveOptions, type Reduced, type Reduction } from "../src/index.js";
import { perReduction } from "../src/options.js";
import { patternedProblem } from "./patterned-problems.js";
import { assertBasisOf, solutionOf, verifyLp, verifyMip } from "./verification.js";

function reduce(problem: Problem, options?: PresolveOptions): Reduced {
  const result = presolve(problem, options);
  if (result.status !== "reduced") throw new Error(`presolve says ${result.status}`);
  return result;
}

function only(...names: Reduction[]): PresolveOptions {
  return { reductions: perReduction((name) => names.includes(name)) };
}

function binaryProblem(cost: number[], rows: Parameters<typeof createProblem>[0]["rows"]): Problem {
  return createProblem({ cost, rows, colUpper: cost.map(() => 1), integer: cost.map(() => true) });
}

describe("worked examples", () => {
  test("choosing a 30-second job decides how the rest of the minute is spent", () => {
    const problem = binaryProblem(
      [1, 1, 1, 1, 1, 1, 1, 1],
      [{ coefficients: [40, 30, 60, 60, 30, 20, 60, 40], lower: 60, upper: 60 }],
    );
    problem.colLower[1] = 1;
    const result = reduce(problem, only("fixedColumns", "boundStrengthening"));
    expect([...result.postsolve.values([])]).toEqual([0, 1, 0, 0, 1, 0, 0, 0]);
  });

  test("a big M shrinks to the bound of its column", () => {
    const rows = [{ coefficients: [1, -1e8], upper: 0 }];
    const problem = createProblem({ cost: [-1, 3], rows, colUpper: [7.5, 1], integer: [false, true] });
    const { matrix, rowUpper } = reduce(problem, only("coefficientTightening")).problem;
    expect([...matrix.value, ...rowUpper]).toEqual([1, -7.5, 0]);
  });

  test("a covering row is rounded to a stronger one", () => {
    const problem = createProblem({
      cost: [1, 1],
      rows: [{ coefficients: [15, 29], lower: 31 }],
      integer: [true, true],
    });
    const { matrix, rowLower } = reduce(problem, only("coefficientTightening")).problem;
    expect([...matrix.value, ...rowLower]).toEqual([1, 2, 3]);
  });

  test("an equation whose side is no multiple of its divisor is infeasible", () => {
    const rows = [{ coefficients: [0.6, -0.9, 1.5], lower: 1, upper: 1 }];
    expect(presolve(createProblem({ cost: [1, 1, 1], rows, integer: [true, true, true] })).status).toBe("infeasible");
  });

  test("three conflicts merge into one clique", () => {
    const rows = [
      [1, 1, 0],
      [0, 1, 1],
      [1, 0, 1],
    ].map((coefficients) => ({ coefficients, upper: 1 }));
    const { matrix, rowUpper } = reduce(binaryProblem([-1, -1, -1], rows), only("cliqueMerging")).problem;
    expect([...matrix.value, ...rowUpper]).toEqual([1, 1, 1, 1]);
  });

  test("a column that covers more for less displaces another", () => {
    const rows = [
      [1, 1, 1, 0],
      [1, 0, 0, 1],
    ].map((coefficients) => ({ coefficients, lower: 1 }));
    const { postsolve } = reduce(binaryProblem([2, 3, 1, 1], rows), only("dominatedColumns"));
    expect([...postsolve.originalColumns]).toEqual([0, 2, 3]);
  });

  test("an implied integer is reported, and stays continuous", () => {
    const rows = [
      { coefficients: [1, 2, -3, 0], lower: 1, upper: 1 },
      { coefficients: [1, 0, 0, 0.3], upper: 4 },
    ];
    const problem = createProblem({ cost: [1, 1, 1, -1], rows, integer: [false, true, true, false] });
    const result = reduce(problem, only("impliedIntegers"));
    expect([...result.impliedInteger]).toEqual([1, 0, 0, 0]);
    expect([...result.problem.integer]).toEqual([0, 1, 1, 0]);
  });

  test("parallel rows that contradict each other are infeasible, though a column is free", () => {
    const rows = [
      { coefficients: [5, 1, 4], lower: 23, upper: 23 },
      { coefficients: [-10, -2, -8], upper: -50 },
    ];
    expect(
      presolve(
        createProblem({ cost: [1, 0, 3], rows, colLower: [-Infinity, 0, 0] }),
        only("parallelRows", "substitution"),
      ).status,
    ).toBe("infeasible");
  });

  test("columns merged into a free one come back at their bounds", () => {
    const rows = [{ coefficients: [1, -5], lower: -5 }];
    for (const lower of [0, -2])
      verifyLp(createProblem({ cost: [0, 0], rows, colLower: [lower, 0] }), only("parallelColumns"));
  });
});

describe("tolerances", () => {
  const needing = (total: number): Problem =>
    createProblem({ cost: [1, 1], rows: [{ coefficients: [1, 1], lower: total }], colUpper: [1, 1] });

  test("a row missed within tolerance is met, and one missed by more is not", () => {
    expect([...reduce(needing(2 + 1e-8)).postsolve.values([])]).toEqual([1, 1]);
    expect(presolve(needing(2 + 1e-5)).status).toBe("infeasible");
  });

  test("large terms that cancel leave no false infeasibility", () => {
    const x = 1e11 + 0.1;
    const rows = [{ coefficients: [0.3, -0.1, -0.2], lower: 0, upper: 0 }];
    expect(presolve(createProblem({ cost: [1, 1, 1], rows, colLower: [x, x, x], colUpper: [x, x, x] })).status).toBe(
      "reduced",
    );
  });

  test("a free column is not substituted on a tiny pivot", () => {
    const rows = [{ coefficients: [1e-9, 1, 1], lower: 1, upper: 1 }];
    const problem = createProblem({ cost: [1, 1, 1], rows, colLower: [-Infinity, 0, 0] });
    expect(reduce(problem, only("substitution")).statistics.columnsRemoved).toBe(0);
  });

  test("badly scaled problems keep their optimum", () => {
    fc.assert(
      fc.property(fc.nat(), (seed) => void verifyLp(patternedProblem(seed, { patterns: 12, real: true, decades: 2 }))),
    );
  });
});

describe("options", () => {
  test("a stop at any point leaves an equivalent problem", () => {
    fc.assert(
      fc.property(fc.nat(), fc.integer({ min: 0, max: 1500 }), fc.constantFrom(0, 0.6), (seed, work, integerShare) => {
        verifyMip(patternedProblem(seed, { patterns: 6, integerShare }), { budget: new Budget({ work }) });
      }),
    );
  });

  test("protected columns keep every combination of values, at its best objective", () => {
    const bestByProtected = (problem: Problem, points: Float64Array[], flags: Uint8Array): Map<string, number> => {
      const better = problem.sense === "minimize" ? Math.min : Math.max;
      const best = new Map<string, number>();
      for (const point of points) {
        const key = point.filter((_, j) => flags[j]).join();
        const objective = objectiveValue(problem, point) + 0;
        best.set(key, better(best.get(key) ?? objective, objective));
      }
      return best;
    };
    fc.assert(
      fc.property(fc.nat(), (seed) => {
        const problem = patternedProblem(seed, { patterns: 4, integerShare: 1 });
        const random = new Random(seed);
        const protectedColumns = problem.integer.map(() => Number(random.next() < 0.4));
        const result = presolve(problem, { protectedColumns });
        const restored =
          result.status === "reduced" ? feasiblePoints(result.problem).map((x) => result.postsolve.values(x)) : [];
        expect(bestByProtected(problem, restored, protectedColumns)).toEqual(
          bestByProtected(problem, feasiblePoints(problem), protectedColumns),
        );
      }),
    );
  });

  test("the forward map follows merged columns", () => {
    const problem = binaryProblem([-2, -2, -3], [{ coefficients: [2, 2, 3], upper: 5 }]);
    const { problem: reduced, postsolve } = reduce(problem, only("parallelColumns"));
    expect([...postsolve.reduce([1, 1, 0])]).toEqual([2, 0]);
    expect(checkFeasibility(reduced, [2, 0])).toBeUndefined();
  });

  test("the problem given is not changed", () => {
    const problem = patternedProblem(1, { patterns: 30, integerShare: 0.5 });
    const copy = structuredClone(problem);
    presolve(problem);
    expect(problem).toEqual(copy);
  });

  test("misuse is reported", () => {
    const problem = binaryProblem([1, 1], []);
    expect(() => presolve(problem, { reductions: { probbing: false } as object })).toThrow(/no reduction "probbing"/);
    expect(() => presolve(problem, { protectedColumns: new Uint8Array(3) })).toThrow(/needs 2/);
    const { postsolve } = reduce(problem);
    const none = new Float64Array(0);
    expect(() => postsolve.values([1])).toThrow(/needs 0/);
    expect(() => postsolve.solution({ values: none, duals: none, reducedCosts: none })).toThrow(/no duals/);
  });
});

describe("work grows linearly", () => {
  /** Nonnegative columns of cost 1, and rows with lower sides. */
  function sparseProblem(triplets: Triplet[], rowLower: number[], columns: number, isInteger: boolean): Problem {
    const plain = createProblem({ cost: new Array(columns).fill(1), integer: new Array(columns).fill(isInteger) });
    return {
      ...plain,
      matrix: matrixFromTriplets(rowLower.length, columns, triplets),
      rowLower: Float64Array.from(rowLower),
      rowUpper: new Float64Array(rowLower.length).fill(Infinity),
    };
  }
  const upTo = (n: number): number[] => Array.from({ length: n }, (_, k) => k);
  const families: Record<string, (n: number) => Problem> = {
    "ever tighter singleton rows": (n) =>
      sparseProblem(
        upTo(n).map((i) => [i, 0, 1]),
        upTo(n),
        1,
        false,
      ),
    "a chain of bounds through a long row": (n) => {
      const chain = upTo(n - 1).flatMap((i): Triplet[] => [
        [i, i, 1],
        [i, i + 1, -1],
      ]);
      const long = upTo(n).map((j): Triplet => [n - 1, j, -1 - (j % 7)]);
      return sparseProblem([...chain, ...long], [...upTo(n - 1).fill(1), -4 * n * n], n, true);
    },
  };

  test.each(Object.keys(families))("on %s", (name) => {
    const [small, large] = [500, 4000].map((n) => reduce(families[name](n)).statistics.work);
    expect(large).toBeLessThan(12 * small);
  });
});

test("the check of a basis rejects a wrong one", () => {
  const problem = createProblem({ cost: [1, 2], rows: [{ coefficients: [1, 1], lower: 1 }] });
  const simplex = new Simplex(problem);
  simplex.solve();
  const wrong = { columns: Uint8Array.of(1, 0), rows: Uint8Array.of(1) };
  expect(() => assertBasisOf(problem, solutionOf(simplex), wrong)).toThrow(/nonbasic variable 0/);
});

test("an abort at any moment leaves an equivalent problem", () => {
  const property = fc.property(fc.nat(), fc.nat(30), (seed, polls) => {
    let left = polls;
    const budget = new Budget({ shouldAbort: () => left-- <= 0 });
    verifyMip(patternedProblem(seed, { patterns: 6, integerShare: 0.5 }), { budget });
  });
  fc.assert(property);
});
