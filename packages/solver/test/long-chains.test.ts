/** Each model is one chain of deductions, with more links than the call stack has room for frames. */
import type { Problem } from "@zerogap/model";
import { matrixFromTriplets, type Triplet } from "@zerogap/sparse";
import { expect, test } from "vitest";
import { Model, solve, sum } from "../src/index.js";

const LINKS = 15_000;

/** Minimise the sum of x subject to lower <= x[i + 1] - x[i] <= upper and 0 <= x <= 1. */
function chain(lower: number, upper: number, integer: boolean): Problem {
  const triplets: Triplet[] = [];
  for (let i = 0; i < LINKS; i++) triplets.push([i, i, -1], [i, i + 1, 1]);
  return {
    sense: "minimize",
    offset: 0,
    cost: new Float64Array(LINKS + 1).fill(1),
    matrix: matrixFromTriplets(LINKS, LINKS + 1, triplets),
    rowLower: new Float64Array(LINKS).fill(lower),
    rowUpper: new Float64Array(LINKS).fill(upper),
    colLower: new Float64Array(LINKS + 1),
    colUpper: new Float64Array(LINKS + 1).fill(1),
    integer: new Uint8Array(LINKS + 1).fill(Number(integer)),
  };
}

/** The first column is worth raising, though it takes all others with it. */
function pulled(problem: Problem): Problem {
  return { ...problem, cost: problem.cost.with(0, -LINKS - 1) };
}

test("substitutions, their undoing with duals, and a triangular basis", () => {
  const problem = pulled(chain(0, 0, false));
  const result = solve(problem);
  expect(result.objective).toBe(-1);
  const basis = result.status === "optimal" ? result.basis : undefined;
  expect(solve(problem, { basis })).toMatchObject({ objective: -1, iterations: 0 });
});

test("an elimination tree that is one path", () => {
  const { objective } = solve(pulled(chain(0, 0, false)), {
    method: "barrier",
    settings: { presolve: false, crossover: false },
  });
  expect(objective).toBeCloseTo(-1, 4);
});

test.each([true, false])("implications, with presolve %s", (presolve) => {
  const problem = chain(0, Infinity, true);
  const forced = { ...problem, colLower: problem.colLower.with(0, 1) };
  expect(solve(forced, { settings: { presolve } }).objective).toBe(LINKS + 1);
  expect(solve({ ...forced, colUpper: problem.colUpper.with(LINKS, 0) }, { settings: { presolve } }).status).toBe(
    "infeasible",
  );
});

test("probing along implications", () => {
  expect(solve(pulled(chain(0, Infinity, true))).objective).toBe(-1);
});

test("an expression built one term at a time", () => {
  const model = new Model();
  const x = model.continuous("x", { upper: 1 });
  let total = sum([]);
  for (let k = 0; k < LINKS; k++) total = total.plus(x);
  model.maximize(total);
  expect(solve(model).objective).toBe(LINKS);
});
