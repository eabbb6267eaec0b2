import { inspect } from "node:util";
import { randomProblem } from "@zerogap/testing";
import fc from "fast-check";
import { expect, test } from "vitest";
import {
  abs,
  createProblem,
  max,
  Model,
  ModelError,
  noOverlap,
  not,
  or,
  piecewise,
  readModel,
  solve,
  sum,
  tour,
  writeModel,
} from "../src/index.js";

test("variables need no name, and a count stands for keys", () => {
  const model = new Model();
  model.continuous("_x1");
  model.integer({ upper: 3 });
  model.binary(["a"], 2);
  model.continuous("y", 2, { upper: (k) => k + 5 });
  expect(model.variables.map(({ name, upper }) => `${name} ${upper}`).slice(1)).toEqual([
    "_x1_ 3",
    "_x2(a,0) 1",
    "_x2(a,1) 1",
    "y(0) 5",
    "y(1) 6",
  ]);
});

test("a tuple is found by its entries, and twins by identity", () => {
  const [town, twin] = [{}, ["a", "b"]];
  const x = new Model().binary("x", [[1, town], ["1", town], [[1], 2], ["a", "b"], twin]);
  expect([x([1, town]), x(["1", town]), x([[1], 2]), x(twin)].map(String)).toEqual(["x(0)", "x(1)", "x(2)", "x(4)"]);
  expect(() => x([1, {}])).toThrow("was not declared");
  expect(() => x(["a", "b"])).toThrow("several keys");
});

test.each([0, 0.5])("with an integer share of %f, edits of a copy do what edits of the arrays do", (integerShare) => {
  const edit = fc.tuple(fc.nat(2), fc.nat(7), fc.integer({ min: -4, max: 6 }));
  fc.assert(
    fc.property(fc.nat(), fc.array(edit, { maxLength: 5 }), (seed, edits) => {
      const problem = randomProblem(seed, { rows: 5, columns: 8, integerShare, boxed: true });
      const original = new Model(problem);
      solve(original);
      const [before, model, expected] = [original.toProblem(), original.copy(), structuredClone(problem)];
      const { variables } = model;
      for (const [kind, j, n] of edits) {
        if (!model.variables.includes(variables[j])) continue;
        if (kind === 0) {
          model.remove(variables[j]);
          expected.colLower[j] = expected.colUpper[j] = 0;
        } else if (kind === 1) variables[j].setCost((expected.cost[j] = n));
        else variables[j].setKind(["continuous", "integer"][(expected.integer[j] = n & 1)]);
        const [edited, direct] = [solve(model, { gap: 0 }), solve(expected, { gap: 0 })];
        expect(edited.status).toBe(direct.status);
        if (edited.values)
          expect([edited.objective, edited.values.length]).toEqual([
            expect.closeTo(direct.objective, 5),
            model.variables.length,
          ]);
      }
      expect(original.toProblem()).toEqual(before);
    }),
    { numRuns: 60 },
  );
});

test("a result is read by family and by name, as the model was", () => {
  const model = new Model();
  const x = model.continuous("x", ["a", "b"], 1, { upper: (key) => (key === "a" ? 1 : 2) });
  const wish = model.add("few", sum(x).atMost(1), { penalty: 0.5 });
  const result = solve(model.maximize(sum(x)));
  wish.setBounds({ upper: 9 });
  model.remove(x);
  expect([result.value(x), result.value("x(b,0)"), result.shortfall(wish)]).toEqual([
    [
      ["a", 0, 1],
      ["b", 0, 2],
    ],
    2,
    2,
  ]);
  expect(JSON.parse(JSON.stringify(result.byName()))).toEqual({
    ...{ status: "optimal", objective: 2, bound: 2, gap: 0, values: { "x(a,0)": 1, "x(b,0)": 2 } },
    ...{ activities: { few: 3 }, shortfalls: { few: 2 }, duals: { few: 0.5 } },
    ...{
      reducedCosts: { "x(a,0)": 0.5, "x(b,0)": 0.5 },
      nodes: 0,
      iterations: result.iterations,
      seconds: result.seconds,
    },
  });
  model.add(sum([]).atLeast(1));
  expect(Object.keys(solve(model).byName())).toEqual(["status", "nodes", "iterations", "seconds"]);
});

test("a file becomes a model, and a model text", () => {
  const model = new Model("plan");
  const [x, on] = [model.semiInteger("x", { lower: 2, upper: 7 }), model.binary("on")];
  model.add("cap", x.atMost(3), { unless: on });
  model.sos1("either", [x, on]);
  const { text, bytes, warnings } = writeModel(model.maximize(x).thenMinimize(on), { format: "mps", gzip: true });
  const read = readModel(bytes).model;
  expect([text.includes("plan"), warnings]).toEqual([true, [{ message: "only the first objective is written" }]]);
  expect(read.variables.map(({ kind }) => kind)).toEqual(["semiInteger", "binary"]);
  expect([writeModel(read, { format: "mps" }).text, solve(read).value("x")]).toEqual([text, 3]);
  expect(new Model({ ...createProblem({ cost: [1, 1] }), colNames: ["a", "a"] }).variables.map(String)).toEqual([
    "a",
    "a_",
  ]);
});

test.each([
  [({ model, x }) => model.add("list", [x.atMost(1), x]), "the constraint list(1) must be a comparison"],
  [({ model, x }) => model.add(x.atMost(1), { penalty: -1 }), "the penalty of a constraint"],
  [({ model, gone }) => model.add(gone.atMost(1)), "gone has been removed"],
  [({ model, x, b }) => model.remove([x, b]), "the constraint c depends on the binary b"],
  [({ b }) => b.setKind("integer"), "the constraint c depends on the binary b"],
  [({ x }) => x.setKind("real"), "the kind of x must be one of"],
  [({ x }) => x.setCost("1"), 'the cost of x is "1"'],
  [({ model }) => model.constraint("c").setBounds({ upper: 2 }), "c is not one comparison"],
  [({ model }) => model.binary("y", 2.5), "must be a list or a count, not 2.5"],
  [({ x }) => not(x), "not x, which is continuous"],
  [({ x }) => or(x.atMost(1), true), "operand 1 of or"],
  [({ x }) => max(x, new Model().binary("alien")), "alien belongs to another model"],
  [() => max([]), "at least one operand"],
  [
    ({ x }) =>
      piecewise(x, [
        [1, 1],
        [1, 2],
      ]),
    "must rise",
  ],
  [({ x }) => noOverlap([{ start: x, end: 3 }]), "the duration of task 0"],
  [({ b }) => not(tour([{ from: 0, to: 0, when: b }])), "a tour cannot be negated"],
  [({ model, x }) => solve(model, { lazy: () => [abs(x).atMost(-1)] }), "lazy must return linear rows"],
  [() => new Model({ variables: {} }), "see readModel or readJsonModel"],
])("mistake %# is named, and leaves the model as it was", (mistake, message) => {
  const model = new Model();
  const [x, b, gone] = [model.continuous("x"), model.binary("b"), model.binary("gone")];
  model.add("c", or(x.atMost(1), x.atLeast(2)), { when: b });
  model.remove(gone);
  const before = model.toProblem();
  expect(() => mistake({ model, x, b, gone })).toThrow(message);
  expect(() => mistake({ model, x, b, gone })).toThrow(ModelError);
  expect(model.toProblem()).toEqual(before);
});

test("the console shows nonlinear terms and compound conditions", () => {
  const model = new Model();
  const [x, y] = model.continuous("x", 2);
  const rule = model.add("rule", or(max(abs(x), 2).atMost(y), not(y.equals(1))), { penalty: 3 });
  expect(inspect(rule)).toBe("rule: or(max(abs(x(0)), 2) - x(1) <= 0, not(x(1) = 1)), with penalty 3");
});
