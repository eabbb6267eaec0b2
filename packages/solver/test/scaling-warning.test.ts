import { createProblem, Model, solve } from "@zerogap/solver";
import { expect, test } from "vitest";

const warningsOf = (...rows: number[][]) =>
  solve(createProblem({ cost: [1, 1], rows: rows.map((coefficients) => ({ coefficients, upper: 1 })) })).warnings;

test("ordinary rows, a big M of a million and empty rows get no warning", () => {
  expect(warningsOf([1, -1e6], [1e-4, 250], [0, 0], [1e9, 3e9])).toBeUndefined();
});

test("rows that are wide, huge or tiny are named, the worst first", () => {
  expect(warningsOf([1, 2], [1, -1e9], [1e-9, 2e-9], [1e13, 1e13])).toEqual([
    {
      kind: "scaling",
      rows: [2, 3, 1],
      message: expect.stringContaining("rows r2 (1e-9 to 2e-9), r3 (1e+13), r1 (1 to 1e+9);"),
    },
  ]);
});

test("only five rows are named", () => {
  const [{ rows, message }] = warningsOf(...Array.from({ length: 8 }, (_, i) => [1, 10 ** (10 + i)])) ?? [];
  expect([rows, message]).toEqual([[7, 6, 5, 4, 3], expect.stringContaining("and 3 more")]);
});

test("a model's warning has its own names, also without a solution", () => {
  const model = new Model();
  model.add("link", model.continuous("x").plus(model.binary("open").times(1e10)).atMost(-1));
  expect(solve(model)).toMatchObject({ status: "infeasible", warnings: [{ message: expect.stringMatching("link") }] });
});
