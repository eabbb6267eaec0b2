import { checkFeasibility, createProblem, objectiveValue, type Problem } from "@zerogap/model";
import { presolve, type Reduced } from "@zerogap/presolve";
import { REDUCTIONS } from "@zerogap/presolve/internal";
import { multiply } from "@zerogap/sparse";
import { expect, test } from "vitest";
import { checkModel } from "../src/check-model.js";
import { presolveFault, type Subject } from "../src/presolve-fault.js";
import { runsInOrder } from "../src/runs.js";
import { shuffle } from "../src/shuffle.js";

const problem = createProblem({
  cost: [-8, -5, -4, 1],
  rows: [
    { coefficients: [9, 4, 5, -1], upper: 9 },
    { coefficients: [1, 3, 0, 2], lower: 2 },
    { coefficients: [0, 2, 7, 3], lower: 1, upper: 20 },
  ],
  colUpper: [1, 2, 3, 4],
  integer: [true, true, true, false],
});
const point = Float64Array.of(0, 1, 1, 0.5);
const subject: Subject = { problem, point, isFeasible: true, hasOptimum: true };

/** The result of a presolve that changes these parts of the problem, and nothing else. */
function changing(change: Partial<Problem>, values = (reduced: ArrayLike<number>) => Float64Array.from(reduced)) {
  const result = presolve(problem) as Reduced;
  const postsolve = Object.assign(result.postsolve, { reduce: () => point, values });
  return { ...result, problem: { ...problem, ...change }, postsolve };
}

test("a shuffle keeps each row's activity and the objective, in another order", () => {
  const activities = multiply(problem.matrix, point);
  const orders = [1, 2, 3, 4, 5].map((seed) => {
    const { problem: shuffled, reorder } = shuffle(problem, seed);
    const expected = shuffled.rowNames?.map((name) => activities[Number(name.slice(1))]);
    expect(Array.from(multiply(shuffled.matrix, reorder(point)))).toEqual(expected);
    expect(checkFeasibility(shuffled, reorder(point))).toBeUndefined();
    expect(objectiveValue(shuffled, reorder(point))).toBe(-8.5);
    return `${shuffled.rowNames} ${shuffled.colNames}`;
  });
  expect(new Set(orders).size).toBeGreaterThan(3);
});

test("each reduction is off in one order, or in every order", () => {
  const switchedOff = (everyOrder: boolean): string[] =>
    [0, 1, 2]
      .flatMap((order) => runsInOrder(order, { shuffles: 2, everyOrder }))
      .flatMap(({ off, dualReductions }) => (off && !dualReductions ? [off] : []));
  expect(switchedOff(false).sort()).toEqual([...REDUCTIONS].sort());
  expect(switchedOff(true)).toEqual([...REDUCTIONS, ...REDUCTIONS, ...REDUCTIONS]);
});

test("a verdict is wrong only if what is known refutes it", () => {
  const unknown = { problem, isFeasible: false, hasOptimum: false };
  for (const status of ["infeasible", "infeasibleOrUnbounded"] as const) {
    expect(presolveFault(subject, { status }, true)).toContain("called infeasible");
    expect(presolveFault(unknown, { status }, true)).toBeUndefined();
  }
});

test("only dual reductions may cut the point off", () => {
  const result = changing({ colUpper: Float64Array.of(1, 2, 3, 0) });
  expect(presolveFault(subject, result, false)).toContain("cut off");
  expect(presolveFault(subject, result, true)).toBeUndefined();
});

test("a changed objective and a faulty postsolve are wrong", () => {
  const restoring = (...values: number[]): Reduced => changing({}, () => Float64Array.from(values));
  expect(presolveFault(subject, changing({}), false)).toBeUndefined();
  expect(presolveFault(subject, changing({ offset: 1 }), false)).toContain("the point has objective -8.5, but -7.5");
  expect(presolveFault(subject, restoring(1, 1, 1, 0), true)).toContain("postsolved point is infeasible");
  expect(presolveFault(subject, restoring(0, 1, 1, 1), true)).toContain("postsolved point has objective -8,");
});

test("the report names the runs that went wrong", () => {
  const plan = { shuffles: 0 };
  const faulty: typeof presolve = (given, options = {}) => {
    if (options.reductions?.probing !== false) return presolve(given, options);
    if (options.dualReductions) return { status: "infeasible" };
    throw new Error("broken");
  };
  expect(checkModel(subject, { shuffles: 3 })).toEqual({ runs: 2 * (4 + REDUCTIONS.length), faults: [] });
  expect(checkModel(subject, plan, faulty).faults).toEqual([
    "file order, probing off: called infeasible",
    expect.stringContaining("file order, probing off, dual reductions off: crash: Error: broken"),
  ]);
});
