import { expect, test } from "vitest";
import { beside, workplace } from "./programs.js";

const printed = workplace().run("python", beside("pulp_models.py"));
const answers = JSON.parse(printed, (_, value) => (value === 0 ? 0 : value));
const optimum = { solution: "Optimal Solution Found", objective: 43, values: { end: 2, inf: 6, bin: 0 } };

test.each([
  ["maximum", { ...optimum, duals: { glass: 1.5, labour: 1, demand: 0 }, reducedCosts: { bin: -3 } }],
  ["integer", optimum],
  ["integerAsLpFile", optimum],
  ["relaxed", { objective: 44.5, values: { end: 2.5 } }],
  ["started", { solution: "Solution Found", values: { bin: 0, end: 1, inf: 2 } }],
  ["infeasible", { status: "Infeasible" }],
  ["unbounded", { status: "Unbounded" }],
  ["limited", { solution: "Solution Found", objective: expect.any(Number) }],
  ["empty", { status: "Not Solved", solution: "No Solution Found" }],
])("PuLP gets the answer to %s", (name, expected) => {
  expect(answers[name]).toMatchObject(expected);
});

test.each(["maximum", "minimum"])("the values, duals and slacks of a %s are those that Cbc gives", (name) => {
  expect(answers[name]).toEqual(answers[`${name}OfCbc`]);
});
