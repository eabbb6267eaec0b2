import { Budget, createProblem, type Problem } from "@zerogap/model";
import { Random } from "@zerogap/model/internal";
import { expect, test } from "vitest";
import { assessSuitability, type Bound, createEngine, STRATEGIES } from "../src/internal.js";
import { allPoints, bestCompletion, toleranceOf } from "./oracle.js";
import { groupedProblem, jobShop, pigeonholes, smallProblem, symmetricProblem, weightedClauses } from "./problems.js";
import { expectOptimum, expectTruth, forSeeds, meets, startRun } from "./runs.js";

const anyProblem = (seed: number): Problem => [smallProblem, groupedProblem, symmetricProblem][seed % 3](seed);

function randomBound({ colLower, colUpper }: Problem, random: Random): Bound {
  const column = random.integer(0, colLower.length - 1);
  return {
    column,
    side: random.next() < 0.5 ? "lower" : "upper",
    value: random.integer(colLower[column], colUpper[column]),
  };
}

test("hints that keep one best point, cutoffs and phases may come at any time", () => {
  forSeeds(300, (seed) => {
    const [problem, random] = [anyProblem(seed), new Random(seed)];
    const points = allPoints(problem);
    if (points.length === 0) return;
    const best = points.filter(({ objective }) => objective === points[0].objective);
    const kept = best[random.integer(0, best.length - 1)];
    const run = startRun(problem, { seed, knownSolution: kept.values });
    let slice = 5;
    do {
      const other = points[random.integer(0, points.length - 1)];
      const bounds = [1, 2, 3].map(() => randomBound(problem, random));
      run.engine.tighten(bounds.filter((bound) => meets(kept.values, bound) && random.next() < 0.3));
      if (bounds.some((bound) => meets(kept.values, bound))) run.engine.addClause(bounds);
      if (random.next() < 0.2) run.engine.raiseBound(kept.objective - random.integer(0, 1));
      run.engine.setIncumbent(other.values);
      if (other.objective > kept.objective + toleranceOf(problem, kept.objective))
        run.engine.setCutoff(other.objective);
    } while (run.engine.advance((slice *= 1.5)) === "paused");
    expectOptimum(run, [kept]);
  });
});

test("a neighbourhood is searched to its best point, and the whole search stays right after it", () => {
  forSeeds(200, (seed) => {
    const [problem, random] = [anyProblem(seed), new Random(seed)];
    const points = allPoints(problem);
    const run = startRun(problem, { seed, knownSolution: points[0]?.values });
    for (let round = 0; round < 3; round++) {
      const bounds = [1, 2, 3].map(() => randomBound(problem, random));
      const within = points.find(({ values }) => bounds.every((bound) => meets(values, bound)));
      const before = run.found.length;
      const result = run.engine.searchNeighbourhood(bounds, Infinity);
      expect(result).toEqual({ exhausted: true, improved: run.found.length > before });
      expect(run.found.slice(before).every(({ values }) => bounds.every((bound) => meets(values, bound)))).toBe(true);
      if (within)
        expect(run.engine.cutoff).toBeLessThanOrEqual(within.objective + toleranceOf(problem, within.objective));
      expectTruth(run, points);
      run.engine.advance(50);
    }
    run.engine.advance(Infinity);
    expectOptimum(run, points);
  });
});

test("a row that comes with a rejection holds from then on, even if it spoils a symmetry", () => {
  forSeeds(150, (seed) => {
    const problem = seed % 2 ? symmetricProblem(seed) : groupedProblem(seed);
    const index = [...new Random(seed).permutation(problem.matrix.columns)].slice(0, 3);
    const row = { index, value: [1, -1, 1], lower: -Infinity, upper: 0 };
    const holds = (x: Float64Array): boolean => x[index[0]] - x[index[1]] + x[index[2]] <= 0;
    const run = startRun(problem, {
      onSolution(values, objective) {
        if (holds(values)) run.found.push({ values, objective });
        return { accepted: holds(values), rows: holds(values) ? [] : [row] };
      },
    });
    run.engine.advance(Infinity);
    expectOptimum(
      run,
      allPoints(problem).filter(({ values }) => holds(values)),
    );
  });
});

test("a solution that is rejected without a row limits the bound", () => {
  const problem = weightedClauses(1, 10, 2);
  const { engine } = startRun(problem, { onSolution: () => ({ accepted: false }) });
  expect(engine.advance(Infinity)).toBe("exhausted");
  expect(engine.bound).toBe(allPoints(problem)[0].objective);
});

test("completions that prove nothing give solutions, and no false claim", () => {
  forSeeds(150, (seed) => {
    const [problem, random] = [smallProblem(seed, { continuous: "any" }), new Random(seed)];
    const run = startRun(problem, {
      complete: (values) => (random.next() < 0.5 ? { values: bestCompletion(problem, values)?.values ?? values } : {}),
    });
    run.engine.advance(Infinity);
    expectTruth(run, allPoints(problem));
  });
});

test("a completion's reason excludes every assignment that meets it, and its work counts", () => {
  const free = new Array<number>(20).fill(0);
  const rows = [{ coefficients: [Math.PI, 1, 1, ...free], lower: 1 }];
  const cost = [1, 1, 0, ...free];
  const budget = new Budget();
  let calls = 0;
  const engine = createEngine(
    createProblem({ cost, rows, colUpper: cost.map(() => 1), integer: cost.map((_, j) => j > 1) }),
    budget,
    {
      complete(values) {
        calls++;
        budget.spend(1e6);
        return { bound: Infinity, reason: [{ column: 2, side: values[2] ? "lower" : "upper", value: values[2] }] };
      },
    },
  );
  expect(engine?.advance(Infinity)).toBe("proved");
  expect(calls).toBe(2);
  expect(engine?.progress.work).toBe(budget.work);
});

test("the known-solution check throws when a hint cuts the solution off", () => {
  const problem = weightedClauses(1, 10, 2);
  const [{ values }] = allPoints(problem);
  const { engine } = startRun(problem, { knownSolution: values });
  engine.tighten([{ column: 0, side: values[0] ? "upper" : "lower", value: 1 - values[0] }]);
  expect(() => engine.advance(1e6)).toThrow(/known solution/);
});

test.each([
  ["weighted clauses", (seed: number) => weightedClauses(seed, 90, 3.3)],
  ["job shops", (seed: number) => jobShop(seed, 8, 5, seed % 2 === 0)],
])("on %s with thousands of conflicts, all strategies agree and keep the best solution", (_, generate) => {
  forSeeds(2, (seed) => {
    const first = startRun(generate(seed));
    first.engine.advance(Infinity);
    const best = first.found.slice(-1);
    for (const name of STRATEGIES) {
      const run = startRun(first.problem, { seed, strategies: [name, "descent"], knownSolution: best[0]?.values });
      while (run.engine.advance(1e5) === "paused") expectTruth(run, best);
      expectOptimum(run, best);
    }
  });
});

test("symmetry ends the pigeonhole problem at once", () => {
  const { engine } = startRun(pigeonholes(14));
  expect(engine.advance(2e7)).toBe("proved");
});

test("a cycle of differences fails at once, however wide the bounds", () => {
  const rows = [
    [1, -1, 0],
    [0, 1, -1],
    [-1, 0, 1],
  ].map((coefficients) => ({ coefficients, lower: 1 }));
  const { engine } = startRun(
    createProblem({ cost: [0, 0, 0], rows, colUpper: [1e9, 1e9, 1e9], integer: [true, true, true] }),
  );
  expect(engine.advance(1000)).toBe("proved");
});

test("a slice is about as long as asked, is charged to the budget, and repeats exactly", () => {
  const traces = [1, 2].map(() => {
    const { engine, budget } = startRun(pigeonholes(11), { symmetry: false });
    return Array.from({ length: 20 }, () => {
      const before = budget.work;
      expect(engine.advance(2e5)).toBe("paused");
      expect(budget.work - before).toBeGreaterThanOrEqual(2e5);
      expect(budget.work - before).toBeLessThan(4e5);
      expect(engine.progress.work).toBe(budget.work);
      return engine.progress;
    });
  });
  expect(traces[0]).toEqual(traces[1]);
  expect(traces[0][19].idleWork).toBeGreaterThan(1e6);
});

test("an abort stops the search, and the set-up too, without a claim", () => {
  let reads = 0;
  const late = startRun(pigeonholes(12), { symmetry: false }, new Budget({ shouldAbort: () => ++reads > 10 }));
  expect(late.engine.advance(Infinity)).toBe("paused");
  expect(late.budget.work).toBeLessThan(5e6);
  const early = startRun(weightedClauses(1, 100, 6), {}, new Budget({ shouldAbort: () => true }));
  expect(early.engine.advance(Infinity)).toBe("paused");
  expect(early.found).toEqual([]);
});

test("it declines what it cannot hold or complete", () => {
  const mixed = createProblem({ cost: [1, 1], rows: [{ coefficients: [Math.PI, 1], lower: 1 }] });
  expect(createEngine(mixed, new Budget())).toBeUndefined();
  expect(createEngine(createProblem({ cost: [1], colLower: [9e18], integer: [true] }), new Budget())).toBeUndefined();
  expect(assessSuitability(mixed)).toMatchObject({ continuousShare: 1, logicalShare: 0 });
  expect(assessSuitability(pigeonholes(3))).toMatchObject({ continuousShare: 0, logicalShare: 1 });
});
