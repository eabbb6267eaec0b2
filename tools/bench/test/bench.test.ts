import { readModel } from "@zerogap/formats";
import { solve } from "@zerogap/solver";
import { expect, test } from "vitest";
import { withRowsOf } from "../added-rows.js";
import { countMore, percentMore, shiftedMean } from "../means.js";

test("means are geometric", () => {
  expect(shiftedMean([1, 7], 1)).toBeCloseTo(3, 12);
  expect([percentMore([2, 8], [2, 2]), percentMore([1], [2])]).toEqual(["+100%", "-50%"]);
});

test("small differences count for neither side", () => {
  const [first, second] = [
    [13, 11, 10, 5, 20],
    [10, 10, 11, 10, 10],
  ];
  expect([countMore(first, second), countMore(second, first)]).toEqual([2, 1]);
});

test("added rows find their columns by name", () => {
  const { problem } = readModel("max\n x + 2 y\nst\n x + y <= 4\nend\n");
  const rows = (text) => readModel(`min\nst\n ${text}\nend\n`).problem;
  expect(solve(withRowsOf(problem, rows("y <= 1"))).objective).toBe(5);
  expect(() => withRowsOf(problem, rows("z <= 1"))).toThrow("no column z");
});
