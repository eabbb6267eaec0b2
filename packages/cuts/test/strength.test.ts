import { createProblem, type Problem } from "@zerogap/model";
import { Random } from "@zerogap/model/internal";
import { expect, test } from "vitest";
import type { Cut, CutFamily } from "../src/index.js";
import { cuttingLoop, only } from "./cutting-loop.js";
import { binaryProblem } from "./structured-problems.js";

/** The coefficients and then the right side, scaled so that the smallest coefficient has magnitude 1. */
function dense(cut: Cut, columns: number): number[] {
  const unit = Math.min(...cut.value.map(Math.abs));
  const row = new Array<number>(columns).fill(0);
  cut.index.forEach((j, k) => (row[j] = cut.value[k]));
  return [...row, cut.upper].map((a) => Number((a / unit).toFixed(8)) + 0);
}

function firstCuts(problem: Problem, family: CutFamily): number[][] {
  return cuttingLoop(problem, only(family), 1).cuts.map((cut) => dense(cut, problem.cost.length));
}

function expectToClose(problem: Problem, family: CutFamily, optimum: number): void {
  const { before, after, cuts } = cuttingLoop(problem, only(family));
  expect(before).toBeLessThan(optimum - 0.1);
  expect(after).toBeCloseTo(optimum, 6);
  expect(cuts.every((cut) => cut.family === family)).toBe(true);
}

function edges(columns: number, pairs: number[][]): { coefficients: number[]; upper: number }[] {
  return pairs.map((pair) => ({
    coefficients: Array.from({ length: columns }, (_, j) => +pair.includes(j)),
    upper: 1,
  }));
}

/** Flows x_k <= capacity_k y_k. The columns are the flows, then their switches. */
function fixedCharge(
  cost: number[],
  capacities: number[],
  rows: { flows: number[]; lower?: number; upper?: number }[],
) {
  const arcs = capacities.length;
  const switches = capacities.map((capacity, k) => ({
    coefficients: cost.map((_, j) => (j === k ? 1 : j === arcs + k ? -capacity : 0)),
    upper: 0,
  }));
  return createProblem({
    cost,
    rows: [...rows.map((row) => ({ ...row, coefficients: cost.map((_, j) => row.flows[j] ?? 0) })), ...switches],
    colUpper: cost.map((_, j) => (j < arcs ? Infinity : 1)),
    integer: cost.map((_, j) => j >= arcs),
  });
}

test.each(["gomory", "mir"] as const)("%s turns x + y >= 3.5 into 2x + y >= 4", (family) => {
  const rows = [{ coefficients: [1, 1], lower: 3.5 }];
  expect(firstCuts(createProblem({ cost: [3, 1], rows, integer: [false, true] }), family)).toEqual([[-2, -1, -4]]);
});

test("a knapsack cover is lifted", () => {
  const problem = binaryProblem([-6, -6, -6, -1], [{ coefficients: [5, 5, 5, 11], upper: 13 }]);
  expectToClose(problem, "knapsackCover", -12);
  expect(firstCuts(problem, "knapsackCover")).toEqual([[1, 1, 1, 2, 2]]);
});

test("an equation is a knapsack from either side", () => {
  const rows = [{ coefficients: [5, 5, 5, -1], lower: 7, upper: 7 }];
  const shape = { rows, colUpper: [1, 1, 1, 6], integer: [true, true, true, false] };
  expectToClose(createProblem({ cost: [1, 1, 1, 0], ...shape }), "knapsackCover", 2);
  expectToClose(createProblem({ cost: [-1, -1, -1, 0], ...shape }), "knapsackCover", -2);
});

test("a demand over switched flows is a surrogate knapsack", () => {
  const problem = fixedCharge([0, 0, 0, 1, 1, 1], [5, 5, 5], [{ flows: [1, 1, 1], lower: 7 }]);
  expectToClose(problem, "knapsackCover", 2);
});

test("a GUB cover holds more than a plain cover could", () => {
  const gubs = edges(4, [
    [0, 1],
    [2, 3],
  ]);
  const problem = binaryProblem([-1, -1, -1, -1], [{ coefficients: [6, 3, 8, 9], upper: 10 }, ...gubs]);
  expect(firstCuts(problem, "gubCover")).toEqual([[1, 1, 1, 1, 1]]);
  expectToClose(problem, "gubCover", -1);
});

test("a flow cover charges for the arc that is partly used", () => {
  const problem = fixedCharge([-2, -2, 6, 6], [6, 6], [{ flows: [1, 1], upper: 8 }]);
  expect(firstCuts(problem, "flowCover")).toEqual([[1, 1, -2, -2, 4]]);
  expectToClose(problem, "flowCover", -6);
});

test("pairwise conflicts merge into a clique", () => {
  const pairs = [0, 1, 2, 3].flatMap((j) => [0, 1, 2, 3].filter((other) => other < j).map((other) => [j, other]));
  const problem = binaryProblem([-1, -1, -1, -1], edges(4, pairs));
  expect(firstCuts(problem, "clique")).toEqual([[1, 1, 1, 1, 1]]);
});

test("x1 + x2 + x3 <= 12 y is disaggregated", () => {
  const rows = [{ coefficients: [1, 1, 1, -12], upper: 0 }];
  const problem = createProblem({
    cost: [-1, 1, 1, 6],
    rows,
    colUpper: [3, 4, 5, 1],
    integer: [false, false, false, true],
  });
  expect(firstCuts(problem, "impliedBound")).toEqual([[1, 0, 0, -3, 0]]);
  expectToClose(problem, "impliedBound", 0);
});

test("a zero-half cut closes an odd cycle", () => {
  const cycle = [0, 1, 2, 3, 4].map((j) => [j, (j + 1) % 5]);
  expect(firstCuts(binaryProblem([-1, -1, -1, -1, -1], edges(5, cycle)), "zeroHalf")).toEqual([[1, 1, 1, 1, 1, 2]]);
});

test("aggregation solves a lot-sizing model", () => {
  // Three periods with a demand of 2 each. The columns are production, stock and set-ups.
  const rows = [
    { coefficients: [1, 0, 0, -1, 0, 0, 0, 0], lower: 2, upper: 2 },
    { coefficients: [0, 1, 0, 1, -1, 0, 0, 0], lower: 2, upper: 2 },
    { coefficients: [0, 0, 1, 0, 1, 0, 0, 0], lower: 2, upper: 2 },
    { coefficients: [1, 0, 0, 0, 0, -50, 0, 0], upper: 0 },
    { coefficients: [0, 1, 0, 0, 0, 0, -50, 0], upper: 0 },
    { coefficients: [0, 0, 1, 0, 0, 0, 0, -50], upper: 0 },
  ];
  const cost = [0, 0, 0, 1, 1, 10, 3, 10];
  const colUpper = cost.map((_, j) => (j < 5 ? Infinity : 1));
  expectToClose(createProblem({ cost, rows, colUpper, integer: cost.map((_, j) => j >= 5) }), "mir", 15);
});

test("a cut-set inequality opens the way to a distant demand", () => {
  // Two arcs from the source to a node, and two from there to a demand of 1.
  const balances = [
    { flows: [1, 1, -1, -1], lower: 0, upper: 0 },
    { flows: [0, 0, 1, 1], lower: 1, upper: 1 },
  ];
  const problem = fixedCharge([0, 0, 0, 0, 4, 5, 0, 0], [100, 100, 100, 100], balances);
  expectToClose(problem, "network", 4);
});

test("cut sets raise the bound of a grid with one demand to the length of the shortest path", () => {
  const [side, random] = [5, new Random(1)];
  const nodes = Array.from({ length: side * side }, (_, node) => node);
  const isBeside = (a, b) =>
    Math.abs((a % side) - (b % side)) + Math.abs(Math.floor(a / side) - Math.floor(b / side)) === 1;
  const arcs = nodes.flatMap((from) =>
    nodes.filter((to) => isBeside(from, to)).map((to) => ({ from, to, length: random.integer(1, 9) })),
  );
  const distance = nodes.map((node) => (node === 0 ? 0 : Infinity));
  nodes.forEach(() =>
    arcs.forEach(({ from, to, length }) => (distance[to] = Math.min(distance[to], distance[from] + length))),
  );
  const balances = nodes.slice(1).map((node) => {
    const demand = node === nodes.length - 1 ? 1 : 0;
    return {
      flows: arcs.map(({ from, to }) => Number(to === node) - Number(from === node)),
      lower: demand,
      upper: demand,
    };
  });
  const cost = [...arcs.map(() => 0), ...arcs.map(({ length }) => length)];
  const problem = fixedCharge(
    cost,
    arcs.map(() => 100),
    balances,
  );
  expect(cuttingLoop(problem, only("network"), 100).after).toBeCloseTo(distance.at(-1), 6);
});
