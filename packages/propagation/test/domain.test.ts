import { createProblem, objectiveValue, type Problem } from "@zerogap/model";
import { asMinimization, Random } from "@zerogap/model/internal";
import { feasiblePoints, randomProblem } from "@zerogap/testing";
import fc from "fast-check";
import { expect, test } from "vitest";
import { Domain, Side } from "../src/index.js";
import { NodePresolve } from "../src/internal.js";
import { isWithin } from "./binary-problems.js";

function binaryProblem(coefficients: number[], lower: number, upper: number): Problem {
  const ones = coefficients.map(() => 1);
  return createProblem({
    cost: ones,
    rows: [{ coefficients, lower, upper }],
    colUpper: ones,
    integer: ones.map(Boolean),
  });
}

const allocation = binaryProblem([40, 30, 60, 60, 30, 20, 60, 40], 60, 60);

test("in the resource allocation example, x2 = 1 fixes all seven others", () => {
  const domain = new Domain(allocation);
  domain.propagate();
  domain.fix(1, 1);
  expect(domain.propagate()).toBe(true);
  expect([...domain.lower]).toEqual([0, 1, 0, 0, 1, 0, 0, 0]);
  expect(domain.upper).toEqual(domain.lower);
  expect(domain.inferenceCount[2 * 1 + Side.lower]).toBe(7);
  const { trail } = domain;
  expect([trail.column(0), trail.side(0), trail.value(0), trail.isDecision(0)]).toEqual([1, Side.lower, 1, true]);
  domain.backtrack(0);
  expect(domain.upper).toEqual(allocation.colUpper);
});

test("after any decisions and backtracks, no solution is lost and the bounds match a fresh domain's", () => {
  fc.assert(
    fc.property(fc.nat(), (seed) => {
      const problem = asMinimization(randomProblem(seed, { rows: 5, columns: 6, integerShare: 1 }));
      const random = new Random(seed);
      const all = feasiblePoints(problem);
      const cutoff = objectiveValue(problem, all[random.integer(0, all.length - 1)]);
      const points = all.filter((point) => objectiveValue(problem, point) <= cutoff);
      const domain = new Domain(problem);
      domain.setCutoff(cutoff);
      expect(domain.propagate()).toBe(true);
      const stack = [{ mark: 0, colLower: problem.colLower, colUpper: problem.colUpper }];
      for (let step = 0; step < 12; step++) {
        stack.length = random.integer(1, stack.length);
        const top = stack[stack.length - 1];
        const [colLower, colUpper] = [top.colLower.slice(), top.colUpper.slice()];
        const j = random.integer(0, colLower.length - 1);
        colLower[j] = colUpper[j] = random.integer(colLower[j], colUpper[j]);
        domain.backtrack(top.mark);
        const feasible = domain.fix(j, colLower[j]) && domain.propagate();
        const fresh = new Domain({ ...problem, colLower, colUpper });
        fresh.setCutoff(cutoff);
        expect(feasible).toBe(fresh.propagate());
        const inside = points.filter((point) => isWithin(point, colLower, colUpper));
        expect(inside.every((point) => feasible && isWithin(point, domain.lower, domain.upper))).toBe(true);
        if (!feasible) continue;
        expect([domain.lower, domain.upper]).toEqual([fresh.lower, fresh.upper]);
        stack.push({ mark: domain.mark(), colLower, colUpper });
      }
    }),
  );
});

test("continuous and unbounded columns keep every solution", () => {
  fc.assert(
    fc.property(fc.nat(), (seed) => {
      const boxed = asMinimization(randomProblem(seed, { rows: 6, columns: 5, integerShare: 1 }));
      const random = new Random(seed);
      const domain = new Domain({
        ...boxed,
        integer: boxed.integer.map(() => random.integer(0, 1)),
        colLower: boxed.colLower.map((bound) => (random.next() < 0.3 ? -Infinity : bound)),
        colUpper: boxed.colUpper.map((bound) => (random.next() < 0.4 ? Infinity : bound)),
      });
      for (const point of feasiblePoints(boxed).slice(0, 5)) {
        for (const j of random.permutation(point.length)) {
          expect(domain.propagate() && isWithin(point, domain.lower, domain.upper)).toBe(true);
          domain.decide(j, random.next() < 0.5 ? Side.lower : Side.upper, point[j]);
        }
        domain.backtrack(0);
      }
    }),
  );
});

test("slacks do not drift", () => {
  const rows = [{ coefficients: [0.1, 1e7 / 3, -0.7], upper: 1e9 }];
  const domain = new Domain(createProblem({ cost: [0, 0, 0], rows, colUpper: [1e8, 100, 1e9] }));
  domain.propagate();
  const slack = domain.inequalities.slack(1);
  const random = new Random(1);
  for (let step = 0; step < 20_000; step++) {
    for (let j = 0; j < 3; j++) domain.fix(j, 100 * random.next());
    domain.backtrack(0);
  }
  expect(domain.inequalities.slack(1)).toBe(slack);
});

test("rows that push each other in tiny steps are left alone", () => {
  const rows = [
    { coefficients: [1, -1], upper: -1e-3 },
    { coefficients: [-1, 1], upper: -1e-3 },
  ];
  const domain = new Domain(createProblem({ cost: [0, 0], rows, colUpper: [1e6, 1e6], integer: [true, true] }));
  domain.propagate(Infinity);
  expect(domain.globalChanges).toBeLessThan(10);
});

test("a global bound found at depth survives backtracking, and rules out nodes that contradict it", () => {
  const domain = new Domain(binaryProblem([1, 1, 1, 1], 2, 4));
  domain.fix(0, 1);
  const mark = domain.mark();
  domain.fix(1, 1);
  expect(domain.tightenGlobally(2, Side.upper, 0)).toBe(true);
  expect(domain.tightenGlobally(0, Side.upper, 0)).toBe(false);
  domain.backtrack(mark);
  expect([domain.infeasible, domain.globallyInfeasible]).toEqual([true, false]);
  domain.clearChanged();
  domain.backtrack(0);
  expect(domain.propagate()).toBe(true);
  expect([...domain.globalLower, ...domain.globalUpper]).toEqual([0, 1, 0, 1, 0, 1, 0, 1]);
  expect([domain.lower, domain.upper]).toEqual([domain.globalLower, domain.globalUpper]);
  expect([...domain.changed.subarray(0, domain.changedCount)].sort()).toEqual([0, 1, 2, 3]);
});

test("whatever cuts off a known solution throws, unless the cutoff excludes it", () => {
  const domain = new Domain(allocation, { knownSolution: [0, 1, 0, 0, 1, 0, 0, 0] });
  expect(() => domain.tightenGlobally(1, Side.upper, 0)).toThrow("x1 <= 0 cuts off");
  expect(() => domain.cliques.add([3, 9])).toThrow("clique");
  expect(() => domain.implications.add(3, 4, Side.upper, 0)).toThrow("implication");
  domain.setCutoff(1);
  expect(domain.tightenGlobally(1, Side.upper, 0)).toBe(true);
});

test("node presolve switches itself off where it finds nothing, and on again where it does", () => {
  const domain = new Domain(allocation);
  const presolve = new NodePresolve(domain);
  const visit = (nodes: number, value: number): void => {
    for (let node = 0; node < nodes; node++) {
      domain.fix(1, value);
      presolve.run();
      domain.backtrack(0);
    }
  };
  visit(300, 0);
  expect([presolve.active, presolve.calls]).toEqual([false, 120]);
  visit(100, 1);
  expect(presolve.active).toBe(true);
});

test("a small coefficient does not magnify rounding into a failure", () => {
  const problem = createProblem({
    cost: [0, 0],
    rows: [
      { coefficients: [-0.00001, 0.7], lower: 31.5559952 },
      { coefficients: [7e6, 0], lower: 3360000 },
    ],
    colUpper: [2, 45.08],
  });
  const domain = new Domain(problem);
  expect(domain.propagate()).toBe(true);
  expect(domain.upper[0]).toBeGreaterThanOrEqual(0.48);
  expect(domain.upper[0]).toBeCloseTo(0.48, 6);
});
