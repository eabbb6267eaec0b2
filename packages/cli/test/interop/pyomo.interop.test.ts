import { expect, test } from "vitest";
import { beside, workplace } from "./programs.js";

const { attempt, run } = workplace();
const answers = JSON.parse(run("python", beside("pyomo_models.py")).trim().split("\n").at(-1));
const values = { doors: 2, windows: 6 };

test.each([
  ["maximum", { status: "optimal", objective: 43, values, duals: { glass: 1.5, labour: 1 } }],
  ["minimum", { status: "optimal", objective: -43, values, duals: { glass: -1.5, labour: -1 } }],
  ["mixed", { status: "optimal", objective: 8.25, values: { n: 2, b: 1, x: 0.5 } }],
  ["sos1", { status: "optimal", objective: 3 }],
  ["sos2", { status: "optimal", objective: 4 }],
  ["infeasible", { status: "infeasible" }],
  ["unbounded", { status: "unbounded" }],
])("Pyomo gets the answer to %s", (name, expected) => {
  expect(answers[name]).toMatchObject(expected);
});

test("Pyomo finds the solver, and the objective's constant reaches the solver's message", () => {
  expect([answers.available, answers.maximum.message]).toEqual([true, expect.stringContaining("objective 43")]);
});

test("at a time limit Pyomo gets the incumbent, if there is one", () => {
  expect(answers.limited).toMatchObject({ status: "maxIterations", objective: expect.any(Number) });
  expect(answers.empty).toEqual({ status: "maxIterations" });
});

test("Pyomo's files are read with their names, and a nonlinear one is refused", () => {
  expect(JSON.parse(run("zerogap", "named.nl", "--json"))).toMatchObject({ values, duals: { glass: 1.5 } });
  const stderr = expect.stringMatching(/^curved.nl:\d+: nonlinear constraints/);
  expect(attempt("zerogap", "curved.nl", "-AMPL")).toMatchObject({ status: 2, stderr });
});
