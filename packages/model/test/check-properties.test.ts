import fc from "fast-check";
import { expect, test } from "vitest";
import { checkFeasibility, checkInfeasibility, checkOptimality, checkRay, createProblem } from "../src/index.js";
import { Random } from "../src/internal.js";

const times = (length, make) => Array.from({ length }, (_, k) => make(k));
const dot = (a, x) => a.reduce((sum, entry, j) => sum + entry * x[j], 0);
const column = (matrix, j) => matrix.map((row) => row[j]);
const randomMatrix = (random, rows, columns) => times(rows, () => times(columns, () => random.integer(-9, 9)));
const anyRandom = fc.nat().map((seed) => new Random(seed));

test("on integers of any size, the check agrees with exact arithmetic", () => {
  fc.assert(
    fc.property(anyRandom, fc.constantFrom(1, 1e6, 1e9, 1e13), (random, size) => {
      const point = times(4, () => size * random.integer(-9, 9) + random.integer(-3, 3));
      const [coefficients] = randomMatrix(random, 1, 4);
      const activity = Number(coefficients.reduce((sum, a, j) => sum + BigInt(a) * BigInt(point[j]), 0n));
      const [rowRoom, lowerRoom, upperRoom] = times(3, () => random.integer(-1, 2));
      const problem = createProblem({
        cost: [0, 0, 0, 0],
        rows: [{ coefficients, upper: activity + rowRoom }],
        colLower: point.with(0, point[0] - lowerRoom),
        colUpper: point.with(0, Infinity).with(1, point[1] + upperRoom),
        integer: point.map(() => true),
      });
      expect(checkFeasibility(problem, point) === undefined).toBe(Math.min(rowRoom, lowerRoom, upperRoom) >= 0);
    }),
  );
});

test("a point that meets a row in decimals passes, and fails once a term moves by a thousandth", () => {
  fc.assert(
    fc.property(anyRandom, fc.constantFrom(1, 1e4, 1e8), (random, bigM) => {
      const tenths = times(3, () => random.integer(1, 99));
      const hundredths = times(3, () => random.integer(1, 999));
      const side = (dot(tenths, hundredths) + 1000 * bigM) / 1000;
      const rows = [{ coefficients: [...tenths.map((a) => a / 10), bigM], lower: side, upper: side }];
      const problem = createProblem({ cost: [0, 0, 0, 0], rows, integer: [false, false, false, true] });
      const point = [...hundredths.map((x) => x / 100), 1];
      expect(checkFeasibility(problem, point)).toBeUndefined();
      expect(checkFeasibility(problem, point.with(0, point[0] + 0.01 / tenths[0]))?.kind).toBe("row");
    }),
  );
});

test("complementary duals prove an optimum in any unit of cost and with any constant, and prove no worse point", () => {
  fc.assert(
    fc.property(anyRandom, fc.constantFrom(1e-9, 1, 1e9), fc.constantFrom(0, 1e12), (random, unit, offset) => {
      const matrix = times(3, () => times(3, () => random.integer(1, 9)));
      const point = times(3, () => random.integer(1, 9));
      const duals = times(3, () => unit * random.integer(1, 9));
      const rows = matrix.map((coefficients) => ({ coefficients, lower: dot(coefficients, point) }));
      const problem = createProblem({ cost: times(3, (j) => dot(column(matrix, j), duals)), offset, rows });
      expect(checkOptimality(problem, point, duals)).toBeUndefined();
      expect(checkOptimality(problem, point.with(0, point[0] + 0.1), duals)).toBeDefined();
      expect(checkOptimality(problem, point, duals.with(0, -duals[0]))).toBeDefined();
    }),
  );
});

test("no multipliers prove a feasible problem infeasible, and no ray proves a boxed one unbounded", () => {
  fc.assert(
    fc.property(anyRandom, fc.constantFrom(9, 1e9, 9e18), (random, bound) => {
      const point = times(4, () => random.integer(-9, 9));
      const rows = randomMatrix(random, 3, 4).map((coefficients) => {
        return {
          coefficients,
          lower: dot(coefficients, point),
          upper: dot(coefficients, point) + random.integer(0, 1),
        };
      });
      const [cost, ray, multipliers] = randomMatrix(random, 3, 4);
      const problem = createProblem({ cost, rows, colLower: times(4, () => -bound), colUpper: times(4, () => bound) });
      expect(checkInfeasibility(problem, multipliers.slice(1))).toBeDefined();
      expect(checkRay(problem, ray)).toBeDefined();
    }),
  );
});

test("rows that add up to a contradiction are a proof, with one sign of the multipliers", () => {
  fc.assert(
    fc.property(anyRandom, (random) => {
      const matrix = randomMatrix(random, 2, 4);
      const rows = matrix.map((coefficients) => ({ coefficients, upper: random.integer(-9, 9) }));
      rows.push({
        coefficients: times(4, (j) => -matrix[0][j] - matrix[1][j]),
        upper: -rows[0].upper - rows[1].upper - 1,
      });
      const problem = createProblem({ cost: [0, 0, 0, 0], rows, colLower: times(4, () => -Infinity) });
      const proves = [1, -1].map((sign) => checkInfeasibility(problem, [sign, sign, sign]) === undefined);
      expect(proves.filter(Boolean)).toHaveLength(1);
    }),
  );
});
