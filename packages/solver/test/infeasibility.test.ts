import { checkFeasibility } from "@zerogap/model";
import { randomProblem } from "@zerogap/testing";
import fc from "fast-check";
import { expect, test } from "vitest";
import { findConflict, leastRelaxation, Model, solve } from "../src/index.js";

const arrayOf = ({ kind, side }) => (kind === "row" ? "row" : "col") + (side === "lower" ? "Lower" : "Upper");

function edited(problem, limits, key) {
  return limits.reduce((rest, limit) => {
    return { ...rest, [arrayOf(limit)]: rest[arrayOf(limit)].with(limit.index, limit[key]) };
  }, problem);
}

function statusWithOnly(problem, limits) {
  const isBinary = (j) => problem.integer[j] && problem.colLower[j] === 0 && problem.colUpper[j] === 1;
  const bare = {
    ...problem,
    cost: problem.cost.map(() => 0),
    rowLower: problem.rowLower.map(() => -Infinity),
    rowUpper: problem.rowUpper.map(() => Infinity),
    colLower: problem.colLower.map((_, j) => (isBinary(j) ? 0 : -Infinity)),
    colUpper: problem.colUpper.map((_, j) => (isBinary(j) ? 1 : Infinity)),
  };
  return solve(edited(bare, limits, "value"), { nodeLimit: 20_000 }).status;
}

test.each([0, 0.6])(
  "with an integer share of %f, conflicts are irreducible and relaxations suffice",
  (integerShare) => {
    let irreducibles = 0;
    fc.assert(
      fc.property(fc.nat(), (seed) => {
        const problem = randomProblem(seed, { rows: 9, columns: 6, planted: false, integerShare });
        const { status, limits, irreducible } = findConflict(problem);
        const { changes, total, values } = leastRelaxation(problem);
        expect(status).toBe(solve(problem).status === "infeasible" ? "infeasible" : "feasible");
        expect(changes.length > 0).toBe(status === "infeasible");
        expect(checkFeasibility(edited(problem, changes, "relaxed"), values)).toBeUndefined();
        expect(changes.reduce((sum, { value, relaxed }) => sum + Math.abs(relaxed - value), 0)).toBeCloseTo(total, 5);
        if (!irreducible) return;
        irreducibles++;
        expect(statusWithOnly(problem, limits)).toBe("infeasible");
        limits.forEach((_, k) => expect(statusWithOnly(problem, limits.toSpliced(k, 1))).toBe("optimal"));
      }),
      { numRuns: 100 },
    );
    expect(irreducibles).toBeGreaterThan(15);
  },
);

const named = (limits) => limits.map(({ name, side }) => `${name} ${side}`);

test("integrality alone can be the reason", () => {
  const model = new Model();
  const x = model.integer("x", { upper: 10 });
  model.add("idle", x.atMost(8));
  model.add("gap", x.times(10).between(31, 38));
  expect(named(findConflict(model).limits)).toEqual(["gap lower", "gap upper"]);
  expect(leastRelaxation(model).changes).toMatchObject([{ name: "gap", value: 31, relaxed: expect.closeTo(30) }]);
  expect(leastRelaxation(model, { weight: ({ side }) => (side === "lower" ? 3 : 1) }).total).toBeCloseTo(2);
  expect(leastRelaxation(model, { weight: () => Infinity })).toEqual({ status: "infeasible" });
});

test("crossed limits are a conflict", () => {
  const model = new Model();
  const x = model.continuous("x", { lower: 3, upper: 1 });
  expect(named(findConflict(model).limits)).toEqual(["x lower", "x upper"]);
  expect(leastRelaxation(model).total).toBeCloseTo(2);
  x.setBounds({ upper: 9 });
  model.add("crossed", x.between(7, 4));
  expect(named(findConflict(model).limits)).toEqual(["crossed lower", "crossed upper"]);
  expect(leastRelaxation(model).total).toBeCloseTo(3);
});

test("logical constraints take part", () => {
  const model = new Model();
  const batch = model.semiContinuous("batch", { lower: 5, upper: 9 });
  const on = model.binary("on", { lower: 1 });
  model.add("some", batch.atLeast(1), { when: on });
  model.add("few", batch.atMost(3));
  expect(named(findConflict(model).limits)).toEqual(["some lower", "few upper", "batch lower", "on lower"]);
  expect(leastRelaxation(model).total).toBeCloseTo(1);
});

test("without time, nothing is claimed", () => {
  const problem = randomProblem(1, { rows: 9, columns: 6, planted: false });
  expect(findConflict(problem, { timeLimit: 0 })).toEqual({ status: "undecided" });
  expect(() => findConflict(problem, { timelimit: 1 })).toThrow('no option "timelimit"');
});
