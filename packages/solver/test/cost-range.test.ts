import { expect, test } from "vitest";
import { checkOptimality, createProblem } from "@zerogap/model";
import { readModel, solve } from "../src/index.js";

/** x2 falls by 1 for each 3 that x0 rises, until x0 reaches `limit`. The other columns, which cost `huge`, stay at 0. */
function besideHugeCosts(huge, limit, isInteger) {
  const others = Array.from({ length: 30 }, (_, k) => huge + k);
  const padded = (coefficients) => [...coefficients, ...others.map(() => 0)];
  return createProblem({
    cost: [0, 0, 1, ...others],
    colLower: padded([0, 0, -Infinity]),
    colUpper: [limit, Infinity, Infinity, ...others.map(() => 1)],
    integer: padded([Number(isInteger), 0, 0]),
    rows: [
      { coefficients: padded([-1, 3, 0]), upper: 0 },
      { coefficients: padded([1, -4, -1]), upper: -32 },
      { coefficients: [0, 0, 0, ...others.map(() => 1)], upper: 2 },
    ],
  });
}

const cases = [1e8, 1e10, 1e11, 1e12].flatMap((huge) =>
  [false, true].flatMap((isInteger) => ["dual", "primal", "barrier"].map((method) => [huge, isInteger, method])),
);

test.each(cases)("costs of %d do not hide a cheap column (integer: %s, %s)", (huge, isInteger, method) => {
  const options = { method, settings: { presolve: false } };
  expect(solve(besideHugeCosts(huge, Infinity, isInteger), options).status).toBe("unbounded");
  expect(solve(besideHugeCosts(huge, 3, isInteger), options).objective).toBeCloseTo(31, 6);
});

test("the check measures duals by the cheap column too", () => {
  const values = [0, 0, 32, ...new Array(30).fill(0)];
  expect(checkOptimality(besideHugeCosts(1e11, Infinity, false), values, [-4 / 3, -1, 0])?.kind).toBe("dualSign");
  expect(checkOptimality(besideHugeCosts(1e11, 3, false), values, [-4 / 3, -1, 0])?.kind).toBe("dualityGap");
});

test("a slack at its bound pays no penalty", () => {
  const { problem } = readModel(`min
    1e8 s + 1e8 t
    st
    - u - 6.6 m + 0.001 v - 6 w >= -44.3
    - 40 m + 79 n >= -82
    - 40 m + 79 n <= -42
    0.0046 v - s <= 3.22
    - 6 u - 8 m - n - t = -78
    bounds
    u <= 7
    -inf <= v <= 3430
    -inf <= n <= 12
    -1 <= w <= 1
    general
    m n
    end`);
  expect(solve(problem, { settings: { quickStart: false } }).objective).toBe(0);
});
