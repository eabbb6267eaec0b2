import { inspect } from "node:util";
import { checkFeasibility, objectiveValue } from "@zerogap/model";
import { feasiblePoints, randomProblem } from "@zerogap/testing";
import fc from "fast-check";
import { expect, test } from "vitest";
import { Model, ModelError, OptionError, readModel, solve, sum, writeModel } from "../src/index.js";

function modelOf(problem) {
  const { matrix, integer, colLower, colUpper, rowLower, rowUpper, cost } = problem;
  const model = new Model();
  const rows = Array.from(rowLower, () => []);
  const x = Array.from(cost, (_, j) => {
    const variable = model[integer[j] ? "integer" : "continuous"](`x${j}`, { lower: colLower[j], upper: colUpper[j] });
    for (let k = matrix.start[j]; k < matrix.start[j + 1]; k++)
      rows[matrix.index[k]].push(variable.times(matrix.value[k]));
    return variable;
  });
  rows.forEach((terms, i) => model.add(sum(terms).between(rowLower[i], rowUpper[i])));
  return model[problem.sense](sum(x, (variable, j) => variable.times(cost[j])).plus(problem.offset));
}

test("any expression has the value that plain arithmetic gives", () => {
  const step = fc.tuple(
    fc.constantFrom("plus", "minus", "times", "sum"),
    fc.nat(),
    fc.nat(),
    fc.integer({ min: -2, max: 2 }),
  );
  fc.assert(
    fc.property(fc.array(step, { maxLength: 25, size: "max" }), (steps) => {
      const model = new Model();
      const made = [3, -5, 7].map((at) => [model.continuous(`x${at}`, { lower: at, upper: at }), at]);
      for (const [operation, first, second, n] of steps) {
        const [[a, x], [b, y]] = [made[first % made.length], made[second % made.length]];
        const outcomes = { plus: [a.plus(b), x + y], minus: [a.minus(b), x - y], times: [a.times(n), x * n] };
        made.push(outcomes[operation] ?? [sum([a, n, b]), x + n + y]);
      }
      const [last, expected] = made.at(-1);
      model.add(last.minus(made[0][0]).equals(made[1][0].plus(expected + 2)));
      const result = solve(model.minimize(last));
      expect([result.objective, result.value(last)]).toEqual([expected + 0, expected + 0]);
    }),
  );
});

test("expressions may be very deep, and may reuse themselves", () => {
  const model = new Model();
  const x = model.continuous("x", Array(30_000).keys());
  let long = sum([]);
  for (const variable of x) long = long.plus(variable);
  let doubled = x(0);
  for (let k = 0; k < 60; k++) doubled = doubled.plus(doubled);
  model.add(long.atMost(1));
  const { matrix, cost } = model.minimize(doubled).toProblem();
  expect([matrix.value.length, cost[0]]).toEqual([30_000, 2 ** 60]);
});

test("variables are named for their keys, and the names survive both file formats", () => {
  const model = new Model();
  const x = model.integer("x", new Set(["a", "b"]), [{ id: 7 }], { upper: (letter, { id }) => id + letter.length });
  model.binary("y", [{}, {}]);
  model.continuous("z", [[1, 2]]);
  model.add(sum(x).atLeast(1));
  const names = ["x(a,7)", "x(b,7)", "y(0)", "y(1)", "z(1,2)"];
  expect(model.variable("x(b,7)").upper).toBe(8);
  for (const format of ["lp", "mps"]) {
    const { bytes, warnings } = writeModel(model.toProblem(), { format });
    expect([readModel(bytes).problem.colNames.toSorted(), warnings]).toEqual([names, []]);
  }
});

test.each([
  [({ x }) => x.times(NaN), "x cannot be multiplied by NaN"],
  [({ x }) => x.times(x), "not linear"],
  [({ x }) => x.plus(1).atMost(NaN), "an expression in x cannot be limited by NaN"],
  [({ x }) => x.equals(Infinity), "limited by Infinity"],
  [({ x }) => x.atLeast("3"), 'not "3"'],
  [({ x }) => x + 1, "operators do not work on x"],
  [({ x }) => sum([x, undefined]), "term 1 of sum"],
  [({ x, alien }) => x.plus(alien), "alien belongs to another model"],
  [({ model, alien }) => model.add(alien.atMost(1)), "alien belongs to another model"],
  [({ model, alien }) => model.minimize(alien), "alien belongs to another model"],
  [({ model }) => model.binary("x"), 'already a variable named "x"'],
  [({ model, x }) => model.add("c", x.atMost(2)), 'already a constraint named "c"'],
  [({ model, x }) => model.add("d", x), "the constraint d must be a comparison"],
  [({ model }) => model.integer("y", { uper: 3 }), 'no option "uper"'],
  [({ model }) => model.integer("y", [1, 2], { upper: (k) => [0, 5][k] }), "upper bound of y(2) is undefined"],
  [({ model }) => model.integer("y", ["a", "a"]), "the key a twice"],
  [({ model }) => model.integer("y", [])("b"), 'y was not declared for "b"'],
  [({ model }) => model.binary("y", { upper: 2 }), "y is binary"],
  [({ model, x }) => model.add(x.atMost(1), { when: x }), "x, which is not binary"],
  [({ model, x }) => model.sos1("s", [x, x]), "has x twice"],
  [({ x }) => x.setBounds({ lower: NaN }), "lower bound of x is NaN"],
  [({ model, x }) => solve(model.maximize(x.times(-1)), { timeLimit: 0 }).dual(x), "no solution to read"],
])("mistake %# throws at its call, is named, and leaves the model as it was", (mistake, message) => {
  const model = new Model();
  const x = model.continuous("x");
  model.add("c", x.atMost(1));
  const act = () => mistake({ model, x, alien: new Model().continuous("alien") });
  expect(act).toThrow(message);
  expect(act).toThrow(ModelError);
  expect([model.variables.length, model.constraints.length]).toEqual([1, 1]);
});

test("a misspelt option, or one for another kind of solve, is named", () => {
  expect(() => solve(new Model(), { timelimit: 1 })).toThrow(OptionError);
  expect(() => solve(new Model(), { signal: AbortSignal.abort() })).toThrow("use solveAsync");
  expect(solve(new Model())).toMatchObject({ status: "optimal", objective: 0 });
});

test.each([0, 0.5])("with an integer share of %f, solving after edits agrees with solving afresh", (integerShare) => {
  const edit = fc.tuple(fc.nat(5), fc.nat(), fc.nat(), fc.integer({ min: -4, max: 6 }));
  fc.assert(
    fc.property(fc.nat(), fc.array(edit, { maxLength: 6 }), (seed, edits) => {
      const model = modelOf(randomProblem(seed, { rows: 8, columns: 8, integerShare }));
      solve(model);
      edits.forEach(([kind, i, j, n], count) => {
        const { variables, constraints } = model;
        const [x, row] = [variables[j % variables.length], constraints[i % constraints.length]];
        [
          () => x.setBounds({ upper: n }),
          () => row?.setBounds({ lower: n }),
          () => row?.setCoefficient(x, n),
          () => row && model.remove(row),
          () => model.add(x.plus(model.continuous(`new${count}`, { upper: 1 })).atLeast(n)),
          () => model.maximize(x.times(n)),
        ][kind]();
        const [warm, cold] = [solve(model), solve(model.toProblem())];
        expect(warm.status).toBe(cold.status);
        if (warm.status === "optimal") expect(warm.objective).toBeCloseTo(cold.objective, 5);
        expect([...(warm.values ?? [])].some((value) => Object.is(value, -0))).toBe(false);
      });
    }),
  );
});

test("an unchanged LP needs no pivot, and a MIP starts from its last solution", () => {
  const lp = modelOf(randomProblem(5, { rows: 40, columns: 40, boxed: true }));
  expect(solve(lp, { settings: { presolve: false } }).iterations).toBeGreaterThan(0);
  expect(solve(lp).iterations).toBe(0);
  const mip = modelOf(randomProblem(5, { rows: 20, columns: 20, integerShare: 1 }));
  const { objective } = solve(mip);
  expect(solve(mip, { timeLimit: 0 }).objective).toBe(objective);
});

test("a result keeps its meaning when the model changes", () => {
  const model = new Model();
  const x = model.continuous("x");
  const loose = model.add(x.atMost(9));
  const tight = model.add(x.times(2).plus(1).atMost(7));
  const result = solve(model.maximize(x));
  model.remove(loose);
  expect([result.activity(loose), result.activity(tight), result.dual(tight)]).toEqual([3, 6, 0.5]);
  expect(result.costRange(x)).toEqual({ lower: 0, upper: Infinity });
  expect(() => result.value(model.binary("late"))).toThrow("late was added after this solve");
  expect(() => solve(model).activity(loose)).toThrow("was not in the model");
  expect(() => solve(model).dual(tight)).toThrow("only at the optimum of an LP");
});

test("priorities, the k best and lazy rows agree with enumeration", () => {
  fc.assert(
    fc.property(fc.nat(), (seed) => {
      const problem = randomProblem(seed, { rows: 3, columns: 6, integerShare: 1 });
      const sign = problem.sense === "minimize" ? 1 : -1;
      const total = (point) => point.reduce((a, b) => a + b, 0);
      const ranked = feasiblePoints(problem)
        .map((point) => [objectiveValue(problem, point), total(point)])
        .sort((a, b) => sign * (a[0] - b[0]) || b[1] - a[1]);
      const model = modelOf(problem);
      const all = sum(model.variables);
      const { solutions } = solve(model, { solutions: 4 });
      expect(solutions.map(({ objective }) => objective)).toEqual(ranked.slice(0, 4).map(([objective]) => objective));
      const lazily = solve(model, { lazy: ({ value }) => (value(all) > 2 ? [all.atMost(2)] : []) });
      expect(lazily.objective).toBe(ranked.find(([, size]) => size <= 2)?.[0]);
      const result = solve(model.thenMaximize(all));
      expect([result.objective, result.value(all)]).toEqual(ranked[0]);
      expect(checkFeasibility(problem, result.values)).toBeUndefined();
    }),
  );
});

test("an objective gives up no more than its tolerance", () => {
  const model = new Model();
  const [x, y] = model.continuous("x", [0, 1]);
  model.add(x.plus(y).atMost(10));
  const result = solve(model.maximize(x, { tolerance: 0.2 }).thenMaximize(y));
  expect([result.objective, result.bound, result.value(y)]).toEqual([8, 10, 2]);
});

test("logical constraints are enforced, with no bounds to lean on", () => {
  const model = new Model();
  const batch = model.semiContinuous("batch", { lower: 5 });
  const crates = model.semiInteger("crates", { lower: 2.5, upper: 9 });
  const [a, b, c] = model.continuous("w", ["a", "b", "c"], { upper: 1 });
  const [p, q] = model.continuous("p", [1, 2], { upper: (k) => k });
  const on = model.binary("on");
  const flow = model.continuous("flow");
  model.add(batch.atLeast(1));
  model.add(crates.atMost(2));
  model.sos2("neighbours", [a, b, c]);
  model.sos1("either", [p, q]);
  model.add(flow.atLeast(7), { when: on });
  model.add(flow.atLeast(9), { unless: on });
  const result = solve(model.maximize(sum([crates, a.times(3), b, c.times(2), p, q]).minus(sum([batch, flow, on]))));
  expect([batch, crates, a, b, c, p, q, on, flow].map(result.value)).toEqual([5, 0, 1, 1, 0, 0, 2, 1, 7]);
});

test("the console shows algebra, and not the whole model", () => {
  const model = new Model();
  const [x, y] = model.binary("x", ["a", "b"]);
  const row = model.add("c", x.times(-1).plus(y.times(2.5)).between(0, 2), { unless: y });
  expect([x, x.minus(y.times(3)).minus(1), sum([]), x.atLeast(y), row].map((part) => inspect(part))).toEqual([
    "x(a)",
    "x(a) - 3 x(b) - 1",
    "0",
    "x(a) - x(b) >= 0",
    "c: x(b) = 0 -> 0 <= -x(a) + 2.5 x(b) <= 2",
  ]);
  expect(inspect(sum(model.binary("y", Array(150).keys())))).toMatch(/y\(99\) \+ \.\.\. 50 more terms$/);
});

test("a negated objective has no negative zero", () => {
  const model = new Model();
  model.maximize(model.continuous("x").times(-1));
  expect([model.toProblem().offset, solve(model).objective]).toEqual([0, 0]);
});
