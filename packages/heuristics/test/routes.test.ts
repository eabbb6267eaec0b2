import { Budget, createProblem } from "@zerogap/model";
import { Random } from "@zerogap/model/internal";
import { Simplex } from "@zerogap/simplex";
import { randomProblem, randomRoutes } from "@zerogap/testing";
import { expect, test } from "vitest";
import { findRoutes } from "../src/internal.js";

const times = (length, make) => Array.from({ length }, (_, k) => make(k));

/** The objective with the arcs fixed as the heuristic says; undefined if it finds no routes, or the rows refuse them. */
function routedObjective(problem, seed = 0) {
  const bounds = findRoutes(problem, new Budget(), seed);
  const lp = bounds && new Simplex({ ...problem, ...bounds });
  return lp?.solve() === "optimal" ? lp.objective : undefined;
}

test("small tours and loaded routes come out as brute force has them", () => {
  for (let seed = 0; seed < 18; seed++) {
    const { problem, plans } = randomRoutes(seed, 6);
    const costs = plans().map((plan) => plan.reduce((sum, x, j) => sum + x * problem.cost[j], 0));
    expect(routedObjective(problem, seed), `seed ${seed}`).toBeCloseTo(
      costs.reduce((a, b) => Math.min(a, b)),
      6,
    );
  }
});

/** Times and loads, around routes that are known to be feasible. Arcs that no window allows are left out. */
function withTimeWindows(seed, vehicles, stopsEach, depotHasTime) {
  const random = new Random(seed);
  const places = 1 + vehicles * stopsEach;
  const spot = times(places, () => [random.integer(0, 40), random.integer(0, 40)]);
  const travel = (i, j) => 3 + Math.abs(spot[i][0] - spot[j][0]) + Math.abs(spot[i][1] - spot[j][1]);
  const planned = [0];
  for (let j = 1; j < places; j++) planned[j] = (j - 1) % stopsEach ? planned[j - 1] + travel(j - 1, j) : travel(0, j);
  const opens = planned.map((time, j) => (j ? Math.max(0, time - random.integer(0, 60)) : 0));
  const closes = planned.map((time, j) => (j ? time + random.integer(0, 60) : 0));
  const arcs = times(places, (i) => times(places, (j) => [i, j]))
    .flat()
    .filter(([i, j]) => i !== j && (j === 0 || opens[i] + travel(i, j) <= closes[j]));
  const [time, load] = [(j) => arcs.length + j, (j) => arcs.length + places + j];
  const sum = (keeps, lower, upper) => {
    const index = [...arcs.keys()].filter((a) => keeps(...arcs[a]));
    return { index, value: index.map(() => 1), lower, upper };
  };
  const rows = times(places, (p) =>
    [(i) => i === p, (_, j) => j === p].map((keeps) => sum(keeps, p ? 1 : vehicles - 1, p ? 1 : vehicles)),
  ).flat();
  arcs.forEach(([i, j], a) => {
    if (j === 0) return;
    if (i > 0) rows.push({ index: [load(i), load(j), a], value: [1, -1, 99], upper: 98 });
    if (i > 0 || depotHasTime)
      rows.push({ index: [time(j), time(i), a], value: [1, -1, -1000], lower: travel(i, j) - 1000 });
    else rows.push({ index: [time(j), a], value: [1, -travel(i, j)], lower: 0 });
  });
  return createProblem({
    cost: [...arcs.map(([i, j]) => travel(i, j)), ...times(2 * places, () => 0)],
    rows,
    colLower: [...arcs.map(() => 0), ...opens, ...times(places, () => 1)],
    colUpper: [...arcs.map(() => 1), ...closes, ...times(places, () => stopsEach + 1)],
    integer: times(arcs.length + 2 * places, (j) => j < arcs.length),
  });
}

test.each([true, false])("routes keep to time windows, loads and the fleet (the depot has a time: %s)", (hasTime) => {
  for (let seed = 0; seed < 6; seed++)
    expect(routedObjective(withTimeWindows(seed, 4, 5, hasTime)), `seed ${seed}`).toBeGreaterThan(0);
});

test("other problems are left alone", () => {
  const problem = randomProblem(1, { rows: 30, columns: 30, integerShare: 1 });
  expect(findRoutes(problem, new Budget(), 0)).toBeUndefined();
});
