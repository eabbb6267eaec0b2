import { randomRoutes } from "@zerogap/testing";
import { expect, test } from "vitest";
import { cuttingLoop, only, violation } from "./cutting-loop.js";

const SEEDS = Array.from({ length: 36 }, (_, seed) => seed);

test("no subtour cut removes a feasible set of routes", () => {
  let count = 0;
  for (const seed of SEEDS) {
    const { problem, plans } = randomRoutes(seed, 5);
    const { cuts } = cuttingLoop(problem, only("subtour"));
    const worst = plans().reduce((most, plan) => Math.max(most, ...cuts.map((cut) => violation(cut, plan))), 0);
    expect(worst, `seed ${seed}`).toBe(0);
    count += cuts.length;
  }
  expect(count).toBeGreaterThan(SEEDS.length);
});

test("subtour cuts close most of the gap that ordering rows leave", () => {
  let [closed, open] = [0, 0];
  for (const seed of SEEDS) {
    const { problem, plans } = randomRoutes(seed, 5);
    const costs = plans().map((plan) => plan.reduce((sum, x, j) => sum + x * problem.cost[j], 0));
    const { before, after } = cuttingLoop(problem, only("subtour"));
    closed += after - before;
    open += Math.min(...costs) - before;
  }
  expect(closed / open).toBeGreaterThan(0.9);
});
