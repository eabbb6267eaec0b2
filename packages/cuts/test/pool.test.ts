import { Budget } from "@zerogap/model";
import { Domain } from "@zerogap/propagation";
import { Simplex } from "@zerogap/simplex";
import fc from "fast-check";
import { expect, test } from "vitest";
import { type Cut, CutGenerator } from "../src/index.js";
import { integralScale } from "../src/integral-scale.js";
import { CutPool } from "../src/pool/cut-pool.js";
import { CutSelection } from "../src/pool/cut-selection.js";
import { sortByKey } from "../src/sort-by-key.js";
import { only, violation } from "./cutting-loop.js";
import { binaryProblem } from "./structured-problems.js";

const ONES = Float64Array.of(1, 1, 1);
const knapsack = binaryProblem([-6, -6, -6, -1], [{ coefficients: [5, 5, 5, 11], upper: 13 }]);

function cutOf(index: number[], value: number[], upper: number): Cut {
  const terms = { index: Int32Array.from(index), value: Float64Array.from(value) };
  return { ...terms, lower: -Infinity, upper, family: "mir", integral: false };
}

function poolOf(...cuts: Cut[]): CutPool {
  const pool = new CutPool({ globalLower: new Float64Array(3), globalUpper: ONES }, new Budget());
  for (const cut of cuts) pool.add(cut);
  return pool;
}

test("of cuts with one left side, the pool keeps the tightest", () => {
  const tightest = cutOf([0, 1], [3, 6], 3);
  const pool = poolOf(cutOf([0, 1], [1, 2], 2), tightest, cutOf([0, 1], [0.5, 1], 1));
  expect(pool.violated(ONES).map(({ cut }) => cut)).toEqual([tightest]);
});

test("a cut that is never violated is forgotten, unless it is in the LP", () => {
  const pool = poolOf(cutOf([0], [1], 0.5), cutOf([1], [1], 0.5));
  pool.markInLp(pool.violated(ONES)[0]);
  for (let check = 0; check < 1000; check++) pool.violated(new Float64Array(3));
  expect(pool.size).toBe(1);
});

test("selection passes over a cut that is nearly parallel to a better one", () => {
  const [best, similar, other] = [cutOf([0, 1], [1, 1], 1), cutOf([0, 1], [1, 1.1], 1.2), cutOf([2], [1], 0.8)];
  const candidates = poolOf(similar, other, best).violated(ONES);
  const selection = new CutSelection(3, new Budget());
  expect(selection.select(candidates, 9, 99).map(({ cut }) => cut)).toEqual([best, other]);
  expect(selection.select(candidates, 1, 99).map(({ cut }) => cut)).toEqual([best]);
});

test("a cut is handed out once, and again after it is released", () => {
  const lp = new Simplex(knapsack);
  lp.solve();
  const generator = new CutGenerator(new Domain(knapsack), { switches: only("knapsackCover") });
  const [cut] = generator.separate(lp, []);
  expect(violation(cut, lp.values())).toBeGreaterThan(0.1);
  expect(generator.separatePool(lp.values())).toEqual([]);
  generator.release(cut);
  expect(generator.separatePool(lp.values())[0]).toBe(cut);
  expect(generator.statistics).toMatchObject([{ family: "knapsackCover", calls: 1, found: 1, applied: 2 }]);
});

test("a separator that finds nothing is called ever more rarely", () => {
  const lp = new Simplex(knapsack);
  lp.solve();
  const generator = new CutGenerator(new Domain(knapsack), { switches: only("flowCover") });
  for (let round = 0; round < 100; round++) generator.separate(lp, []);
  expect(generator.statistics[0].calls).toBeGreaterThan(2);
  expect(generator.statistics[0].calls).toBeLessThan(12);
});

test("a spent budget stops the separators", () => {
  const lp = new Simplex(knapsack);
  lp.solve();
  expect(new CutGenerator(new Domain(knapsack, { budget: new Budget({ work: 0 }) })).separate(lp, [])).toEqual([]);
});

test("integralScale recovers whole numbers without a common factor", () => {
  const wholes = fc.array(fc.integer({ min: 1, max: 500 }), { maxLength: 8 });
  fc.assert(
    fc.property(wholes, fc.double({ min: 1e-3, max: 1e3, noNaN: true }), (others, unit) => {
      const values = Float64Array.from([...others, -7, 9], (whole) => whole * unit);
      expect(integralScale(values, values.length, 1000) * unit).toBeCloseTo(1, 9);
    }),
  );
  expect(integralScale(Float64Array.of(1, Math.SQRT2), 2, 1000)).toBe(0);
});

test("sortByKey sorts", () => {
  fc.assert(
    fc.property(fc.array(fc.integer(), { maxLength: 300, size: "max" }), (keys) => {
      const items = Int32Array.from(keys.keys());
      sortByKey(items, items.length, Float64Array.from(keys));
      expect(Array.from(items, (item) => keys[item])).toEqual(keys.toSorted((a, b) => a - b));
    }),
  );
});
