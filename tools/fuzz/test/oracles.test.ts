import { expect, test } from "vitest";
import { solveExactly } from "../src/exact/branch-and-bound.js";
import { exactDot } from "../src/exact/decimal.js";
import { canEnumerate, enumerate } from "../src/exact/enumeration.js";
import { isComplete } from "../src/exact/facts.js";
import { generateCase, isLarger } from "../src/models/cases.js";
import { Dice, times } from "../src/models/dice.js";
import type { Column, Draft } from "../src/models/draft.js";
import { loadPeer } from "../src/oracles/highs.js";
import { twinOf } from "../src/oracles/twin.js";
import { shrink } from "../src/running/shrink.js";
import { exactFacts } from "../src/running/trial.js";

const tinyDrafts = (count: number): Draft[] =>
  times(count, (seed) => seed).flatMap((seed) => (isLarger(seed) ? [] : [generateCase(seed).draft]));
const column = (own: Partial<Column>): Column => ({
  cost: 0,
  lower: 0,
  upper: Infinity,
  integer: false,
  planted: 0,
  ...own,
});
/** Minimise -x subject to lower <= 2 x - 2 y <= upper. */
const strip = (lower: number, upper: number, own: Partial<Column>): Draft => ({
  sense: "minimize",
  offset: 0,
  columns: [column({ cost: -1, ...own }), column(own)],
  rows: [
    {
      terms: [
        [0, 2],
        [1, -2],
      ],
      lower,
      upper,
    },
  ],
  sets: [],
});

test("numbers are the decimals that they print as", () => {
  expect(
    exactDot([
      [1, 0.1],
      [1, 0.2],
      [-3, 0.1],
    ]),
  ).toBe(0);
  expect(exactDot([[1e21, 1.5e-7]])).toBe(1.5e14);
});

test("the exact solver has no tolerance, and knows when it does not know", () => {
  expect(solveExactly(strip(2, 2, { integer: true }), 1e4).attained).toBe(-Infinity);
  expect(solveExactly(strip(1e-15, 1, { integer: true, upper: 5 }), 1e4).floor).toBe(Infinity);
  expect(solveExactly(strip(-1, -1, { upper: 5 }), 1e4)).toMatchObject({ attained: -4.5, floor: -4.5 });
  expect(solveExactly({ ...strip(0, 6, {}), sets: [{ type: 1, columns: [0, 1] }] }, 1e4).floor).toBe(-3);
  expect(isComplete(solveExactly(strip(1, 1, { integer: true }), 1e4))).toBe(false);
});

test("exact branch and bound agrees with enumeration", () => {
  const drafts = tinyDrafts(600).filter(canEnumerate);
  expect(drafts.length).toBeGreaterThan(30);
  for (const draft of drafts) expect(solveExactly(draft, 1e7)).toMatchObject(enumerate(draft));
});

test("a twin has the same exact optimum", () => {
  for (const [seed, draft] of tinyDrafts(40).entries()) {
    const both = [exactFacts(draft), exactFacts(twinOf(draft, new Dice(seed)).draft)];
    if (both.every(isComplete)) expect(both[1].attained).toBe(both[0].attained);
  }
});

test("highs is given the same model", async () => {
  const peer = await loadPeer();
  expect(peer(strip(-1, -1, { upper: 5 }))).toEqual({ status: "optimal", values: Float64Array.of(4.5, 5) });
  expect(peer(strip(-1, -1, { upper: 5, integer: true }))?.status).toBe("infeasible");
});

test("shrinking keeps only what the property needs", () => {
  const hasEquation = ({ rows }: Draft): boolean => rows.some((row) => row.lower === row.upper && row.terms.length > 1);
  const draft = tinyDrafts(40).find((each) => each.rows.length > 3 && hasEquation(each)) as Draft;
  const options = { seed: 5, settings: { cuts: false, presolve: false } };
  const smallest = shrink(
    { draft, options },
    (each) => hasEquation(each.draft) && each.options.settings?.cuts === false,
  );
  expect([smallest.draft.rows.length, smallest.draft.columns.length]).toEqual([1, 2]);
  expect(smallest.options).toEqual({ settings: { cuts: false } });
});
