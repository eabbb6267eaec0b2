import { Budget, createProblem } from "@zerogap/model";
import { Random } from "@zerogap/model/internal";
import { randomProblem } from "@zerogap/testing";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { Simplex } from "../src/index.js";
import { expectCertified } from "./certify.js";

/** The same problem in other units, from 1e-3 to 1e3 for each row and column. */
function rescaled(problem, random) {
  const factors = (length) => Array.from({ length }, () => 10 ** (6 * random.next() - 3));
  const { rows, columns, start, index, value } = problem.matrix;
  const [row, column] = [factors(rows), factors(columns)];
  const scaled = value.slice();
  for (let j = 0; j < columns; j++)
    for (let k = start[j]; k < start[j + 1]; k++) scaled[k] *= row[index[k]] * column[j];
  return {
    ...problem,
    matrix: { ...problem.matrix, value: scaled },
    cost: problem.cost.map((cost, j) => cost * column[j]),
    colLower: problem.colLower.map((bound, j) => bound / column[j]),
    colUpper: problem.colUpper.map((bound, j) => bound / column[j]),
    rowLower: problem.rowLower.map((bound, i) => bound * row[i]),
    rowUpper: problem.rowUpper.map((bound, i) => bound * row[i]),
  };
}

describe.each(["dual", "primal"])("the %s simplex", (method) => {
  test("certifies every status on degenerate random LPs", () => {
    const seen = new Set();
    fc.assert(
      fc.property(fc.nat(), fc.boolean(), fc.constantFrom(4, 15, 80), (seed, planted, size) => {
        const problem = randomProblem(seed, { rows: size, columns: size, planted });
        const simplex = new Simplex(problem);
        const status = simplex.solve({ method });
        expectCertified(problem, simplex, status);
        seen.add(status);
      }),
      { numRuns: 1500 },
    );
    expect(seen.size).toBe(3);
  });

  test("finds the same optimum in other units", () => {
    fc.assert(
      fc.property(fc.nat(), (seed) => {
        const problem = randomProblem(seed, { rows: 25, columns: 25, boxed: true });
        const other = rescaled(problem, new Random(seed));
        const [plain, scaled] = [new Simplex(problem), new Simplex(other)];
        plain.solve();
        expectCertified(other, scaled, scaled.solve({ method }));
        expect(scaled.objective).toBeCloseTo(plain.objective, 4);
      }),
      { numRuns: 300 },
    );
  });

  test("does not cycle on Beale's example", () => {
    const rows = [
      { coefficients: [0.25, -60, -0.04, 9], upper: 0 },
      { coefficients: [0.5, -90, -0.02, 3], upper: 0 },
      { coefficients: [0, 0, 1, 0], upper: 1 },
    ];
    const simplex = new Simplex(createProblem({ cost: [-0.75, 150, -0.02, 6], rows }));
    expect(simplex.solve({ method })).toBe("optimal");
    expect(simplex.objective).toBeCloseTo(-0.05, 12);
  });

  test("stops at its limits, and goes on from there", () => {
    const problem = randomProblem(12, { rows: 150, columns: 150, boxed: true });
    const simplex = new Simplex(problem);
    expect(simplex.solve({ method, iterationLimit: 2 })).toBe("iterationLimit");
    expect(simplex.iterations).toBe(2);
    expect(simplex.solve({ method, budget: new Budget({ seconds: 0 }) })).toBe("timeLimit");
    expectCertified(problem, simplex, simplex.solve({ method }));
  });
});

test("a cutoff stops the dual only if the optimum is worse, and with a true bound", () => {
  fc.assert(
    fc.property(fc.nat(), fc.constantFrom(-3, -0.01, 0.01), (seed, margin) => {
      const problem = randomProblem(seed, { rows: 30, columns: 30, boxed: true });
      const sign = problem.sense === "minimize" ? 1 : -1;
      const [full, cut] = [new Simplex(problem), new Simplex(problem)];
      full.solve();
      const status = cut.solve({ method: "dual", cutoff: full.objective + sign * margin });
      expect(status).toBe(margin < 0 ? "cutoff" : "optimal");
      expect(sign * (cut.objective - full.objective)).toBeLessThan(1e-7);
    }),
    { numRuns: 300 },
  );
});

test("crossed bounds are infeasible", () => {
  const problem = createProblem({ cost: [1], colLower: [2], colUpper: [1] });
  const simplex = new Simplex(problem);
  expect(simplex.solve()).toBe("infeasible");
  expectCertified(problem, simplex, "infeasible");
});
