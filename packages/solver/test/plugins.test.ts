import { expect, test } from "vitest";
import { abs, Model, solve, sum } from "../src/index.js";

function knapsack() {
  const model = new Model();
  const x = model.binary("x", 24);
  const weight = (k, row) => 11 + ((37 * k * (row + 1) + 5 * row) % 53);
  for (const row of [0, 1, 2]) model.add(sum([...x], (each, k) => each.times(weight(k, row))).atMost(400));
  model.maximize(
    sum([...x], (each, k) => each.times(weight(k, 0) + weight(k, 1) + weight(k, 2) + (k % 7))).minus(
      abs(x(0).minus(x(1))),
    ),
  );
  return { model, x };
}

const best = solve(knapsack().model, { gap: 0 });

test("plug-ins speak of a model's variables, and helpers are completed", () => {
  const { model, x } = knapsack();
  const sources = [];
  const result = solve(model, {
    gap: 0,
    settings: { heuristics: false },
    heuristic: () => [...x].map((each, k) => [each, best.values[k]]),
    priorities: new Map([[x(3), 1]]),
    branch: (node, [first]) => {
      expect([node.lower(first), node.upper(first), Number.isInteger(node.value(first))]).toEqual([0, 1, false]);
      return first;
    },
    onProgress: (event) => event.kind === "incumbent" && sources.push(event.source),
  });
  expect([result.status, result.objective, sources]).toEqual(["optimal", best.objective, ["user"]]);
});

test("a separator's conditions hold in the result, also for an LP", () => {
  const model = new Model();
  const x = model.continuous("x", { upper: 10 });
  expect(solve(model.maximize(x), { separator: () => [x.atMost(4)] }).objective).toBe(4);
});

test("a callback can stop the solve, which keeps its incumbent", () => {
  const result = solve(knapsack().model, {
    log: false,
    onProgress: ({ kind }) => (kind === "incumbent" ? "stop" : undefined),
  });
  expect([result.status, result.values.length, result.bound >= best.objective]).toEqual(["aborted", 24, true]);
});

test("a target, a cutoff and a solution limit are in the model's own sense", () => {
  expect(solve(knapsack().model, { target: 100 }).status).toBe("target");
  expect(solve(knapsack().model, { solutionLimit: 1 }).status).toBe("solutionLimit");
  expect(solve(knapsack().model, { cutoff: best.objective + 1 }).status).toBe("cutoff");
});
