import { Budget, createProblem, type Problem } from "@zerogap/model";
import { Random } from "@zerogap/model/internal";
import { expect, test } from "vitest";
import { createHeuristics } from "../src/catalogue.js";
import { Context } from "../src/context.js";
import { constraintGraph } from "../src/neighbourhoods/constraint-graph.js";
import { drawOrigin } from "../src/neighbourhoods/origin.js";
import { SmallSearch } from "./small-search.js";

type Row = readonly [terms: readonly (readonly [column: number, value: number])[], lower: number, upper: number];
type Column = readonly [cost: number, upper: number, integer: boolean];

interface Shuffled {
  readonly problem: Problem;
  /** For each of the problem's columns, its place before shuffling. */
  readonly original: readonly number[];
}

const range = (length: number): number[] => [...Array(length).keys()];

function shuffled(seed: number, columns: readonly Column[], rows: readonly Row[]): Shuffled {
  const random = new Random(seed);
  const original = [...random.permutation(columns.length)];
  const problem = createProblem({
    cost: original.map((j) => columns[j][0]),
    colUpper: original.map((j) => columns[j][1]),
    integer: original.map((j) => columns[j][2]),
    rows: [...random.permutation(rows.length)].map((i) => {
      const [terms, lower, upper] = rows[i];
      const byColumn = new Map(terms);
      return { coefficients: original.map((j) => byColumn.get(j) ?? 0), lower, upper };
    }),
  });
  return { problem, original };
}

/** Each triple of items fills all but 2 units of a bin. Column bins * item + bin packs an item, and the last open bins. */
function binPacking(seed: number, triples: number, bins: number): Shuffled {
  const random = new Random(seed);
  const sizes = range(triples).flatMap(() => {
    const [first, second] = [random.integer(25, 45), random.integer(20, 35)];
    return [first, second, 98 - first - second];
  });
  const columns = range(bins * (sizes.length + 1)).map((j): Column => [Number(j >= bins * sizes.length), 1, true]);
  return shuffled(seed, columns, [
    ...sizes.map((_, item): Row => [range(bins).map((bin) => [bins * item + bin, 1]), 1, 1]),
    ...range(bins).map((bin): Row => [[...sizes, -100].map((size, item) => [bins * item + bin, size]), -Infinity, 0]),
  ]);
}

/** Columns 3 * (periods * product + period) and the next two: setup, production and stock. */
function lotSizing(seed: number, products: number, periods: number, further: readonly Row[] = []): Shuffled {
  const random = new Random(seed);
  const cells = range(products * periods);
  const columns = cells.flatMap((): Column[] => [
    [60, 1, true],
    [0, 50, false],
    [1, 100, false],
  ]);
  const rows = cells.flatMap((cell): Row[] => {
    const demand = random.integer(5, 20);
    const carried: Row[0] = cell % periods > 0 ? [[3 * cell - 1, 1]] : [];
    return [
      [
        [
          [3 * cell + 1, 1],
          [3 * cell, -50],
        ],
        -Infinity,
        0,
      ],
      [[[3 * cell + 1, 1], [3 * cell + 2, -1], ...carried], demand, demand],
    ];
  });
  const capacities = range(periods).map((period): Row => [
    range(products).map((product) => [3 * (periods * product + period) + 1, 1]),
    -Infinity,
    40 * products,
  ]);
  return shuffled(seed, columns, [...rows, ...capacities, ...further]);
}

/** Gives a function that calls one heuristic with so much work. */
function caller(search: SmallSearch, name: string): (work: number) => boolean {
  const context = new Context(search, 0);
  const [heuristic] = createHeuristics().filter((candidate) => candidate.name === name);
  return (work) => heuristic.applies(context) && context.attempt(name, work, heuristic.run);
}

test.each([1, 2, 3])("local search empties bins down to the optimum, over several calls (seed %i)", (seed) => {
  const search = new SmallSearch(binPacking(seed, 8, 12).problem);
  const call = caller(search, "localSearch");
  for (let calls = 0; calls < 100 && search.objective > 8; calls++) call(2e5);
  expect([search.objective, search.lp.iterations]).toEqual([8, 0]);
});

test("fix, propagate and repair packs bins that leave almost no room", () => {
  const search = new SmallSearch(binPacking(4, 8, 8).problem);
  expect(caller(search, "fixPropagateRepair")(1e7)).toBe(true);
  expect(search.domain.mark()).toBe(0);
});

test.each([1, 2, 3])("the first-order pump packs bins without a pivot (seed %i)", (seed) => {
  const search = new SmallSearch(binPacking(seed, 8, 12).problem);
  expect(caller(search, "firstOrderPump")(1e8)).toBe(true);
  expect(search.objective).toBeLessThanOrEqual(9);
  expect(search.lp.iterations).toBe(0);
});

test("every other neighbourhood grows from a column that makes the gap", () => {
  const { problem, original } = binPacking(1, 2, 5);
  const search = new SmallSearch(problem);
  // Each item is in the bin of its triple, and bin 4 is open too.
  const isUsed = (j: number): boolean => (j < 30 ? j % 5 === Math.floor(j / 15) : [30, 31, 34].includes(j));
  const incumbent = Float64Array.from(original, (j) => Number(isUsed(j)));
  expect(search.submit(incumbent, "start")).toBe(true);
  const context = new Context(search, 0);
  context.root.values.set(incumbent.map((x, j) => (original[j] === 34 ? 0 : x)));
  const origins = range(20).map((calls) => original[drawOrigin(context, calls)]);
  expect(new Set(origins.filter((_, calls) => calls % 2 === 0))).toEqual(new Set([34]));
  expect(new Set(origins).size).toBeGreaterThan(5);
});

test("the horizon follows the periods of a shuffled model, despite a total over all of them", () => {
  const periods = 40;
  const total: Row = [range(3 * periods).map((cell) => [3 * cell, 1]), -Infinity, 100];
  const { problem, original } = lotSizing(1, 3, periods, [total]);
  const { order, depth } = new Context(new SmallSearch(problem), 0).horizon;
  const period = Array.from(order, (j) => Math.floor(original[j] / 3) % periods);
  expect(new Set(order).size).toBe(original.length);
  expect(depth).toBeGreaterThanOrEqual(periods);
  expect(Math.max(...period.slice(1).map((next, k) => Math.abs(next - period[k])))).toBeLessThanOrEqual(4);
});

test("the constraint graph frees one product before the next", () => {
  const { problem, original } = lotSizing(1, 8, 6);
  const confidence = new Float64Array(original.length);
  constraintGraph.propose(new Context(new SmallSearch(problem), 0), confidence.slice(), confidence, 0);
  const freest = range(original.length).sort((first, second) => confidence[first] - confidence[second]);
  expect(new Set(freest.slice(0, 18).map((j) => Math.floor(original[j] / 18))).size).toBe(1);
});

test("the rolling horizon solves a long model without its LP, and windows improve on a poor solution", () => {
  const { problem, original } = lotSizing(2, 1, 320);
  const rolled = new SmallSearch(problem);
  expect(caller(rolled, "rollingHorizon")(1e8)).toBe(true);
  expect(rolled.lp.iterations).toBe(0);

  const search = new SmallSearch(problem);
  const everySetup = Float64Array.from(original, (j) => Number(j % 3 === 0));
  new Context(search, 0).attempt("start", 1e7, (context) => context.completeByLp(everySetup));
  expect(rolled.objective).toBeLessThan(0.8 * search.objective);
  const call = caller(search, "timeWindow");
  expect([call(1e7), call(1e7)]).toContain(true);
});

test("local search waits until a solve has proved hard", () => {
  const callsAfter = (work: number): number | undefined => {
    const budget = new Budget();
    const search = new SmallSearch(binPacking(1, 4, 6).problem, {}, budget);
    budget.spend(work);
    search.root();
    return search.heuristics.statistics.find(({ name }) => name === "localSearch")?.calls;
  };
  expect([callsAfter(1e7), callsAfter(1e8)]).toEqual([0, 1]);
});

test("fix-and-propagate tries all switches on, although the locks speak for off", () => {
  // Flows 0 to 2, which no single row shows to need all of the switches 3 to 5.
  const lines = range(3);
  const { problem, original } = shuffled(
    1,
    [
      ...lines.map((): Column => [1, 10, false]),
      ...lines.map((): Column => [0, 1, true]),
      [0, Infinity, false],
      [0, Infinity, false],
    ],
    [
      ...lines.map((k): Row => [
        [
          [k, 1],
          [3 + k, -10],
        ],
        -Infinity,
        0,
      ]),
      ...lines.flatMap((k) =>
        [12, 13].map((limit): Row => [
          [
            [k, 1],
            [3 + k, limit - 10],
          ],
          -Infinity,
          limit,
        ]),
      ),
      [[...lines.map((k) => [k, 1] as const), [6, 1], [7, -1]], 25, 25],
      [
        [
          [6, 1],
          [7, -1],
        ],
        0,
        0,
      ],
    ],
  );
  const search = new SmallSearch(problem, { enabled: { feasibilityJump: false } });
  expect(search.heuristics.beforeRootLp()).toBe(true);
  expect(search.foundBy[0]).toBe("fixAndPropagate");
  expect(lines.map((k) => search.incumbent?.[original.indexOf(3 + k)])).toEqual([1, 1, 1]);
});

const SLOW_ROOT_HEURISTICS = ["firstOrderPump", "vectorLengthDive", "feasibilityJump", "rens"];

/** The heuristics that run after a first LP that took so much work. */
function calledAtRoot(work: number, enabled: object) {
  const search = new SmallSearch(binPacking(1, 4, 6).problem, { enabled });
  search.solveNode();
  search.domain.budget.spend(work);
  search.heuristics.afterRootLp();
  return search.heuristics.statistics.filter(({ calls }) => calls > 0).map(({ name }) => name);
}

test.each([
  ["a quick root", 0, []],
  ["a slow root", 2e8, ["firstOrderPump"]],
])("only a slow root searches before its cuts: %s", (_, work, expected) => {
  expect(calledAtRoot(work, {}).filter((name) => SLOW_ROOT_HEURISTICS.includes(name))).toEqual(expected);
});

test.each([1, 2, 3])("a slow root without its first %i heuristics turns to the next", (count) => {
  const enabled = Object.fromEntries(SLOW_ROOT_HEURISTICS.slice(0, count).map((name) => [name, false]));
  expect(calledAtRoot(2e8, { ...enabled, rounding: false, shifting: false })).toContain(SLOW_ROOT_HEURISTICS[count]);
});
