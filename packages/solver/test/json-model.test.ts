import fc from "fast-check";
import lpSolver from "javascript-lp-solver";
import { expect, test } from "vitest";
import { solve as yalps } from "yalps";
import { readJsonModel, solve } from "../src/index.js";

const names = ["a", "b", "c", "d"];
const amount = fc.integer({ min: 1, max: 9 });
const attributes = fc.record(
  { gain: fc.integer({ min: -9, max: 9 }), size: amount, p: amount, q: amount },
  { requiredKeys: ["gain", "size"] },
);
const limit = fc.oneof(
  fc.record({ min: amount }),
  fc.record({ min: amount, max: amount.map((n) => n + 9) }),
  fc.record({ equal: amount }),
);
const parts = fc.record({
  variables: fc.record(Object.fromEntries(names.map((name) => [name, attributes]))),
  constraints: fc.record({ size: fc.constant({ max: 40 }), p: limit, q: limit }, { requiredKeys: ["size"] }),
  whole: fc.subarray(names),
  binary: fc.subarray(names, { maxLength: 2 }),
  goal: fc.constantFrom("min", "max", undefined),
});

function expectOptimum(json, expected) {
  const { model, options } = readJsonModel(json);
  const result = solve(model, options);
  expect(result.status).toBe(expected === undefined ? "infeasible" : "optimal");
  if (expected !== undefined) expect(result.objective).toBeCloseTo(expected, 5);
}

test("a YALPS model has the optimum that YALPS finds, as objects or as iterables", () => {
  fc.assert(
    fc.property(parts, ({ variables, constraints, whole, binary, goal }) => {
      const direction = goal && `${goal}imize`;
      const json = { direction, objective: "gain", variables, constraints, integers: whole, binaries: binary };
      const { status, result } = yalps(json);
      const expected = status === "optimal" ? result : undefined;
      expectOptimum(JSON.stringify(json), expected);
      expectOptimum({ ...json, variables: new Map(Object.entries(variables)), integers: new Set(whole) }, expected);
    }),
  );
});

test("a javascript-lp-solver model has the optimum that it finds", () => {
  const flags = (list) => Object.fromEntries(list.map((name) => [name, 1]));
  fc.assert(
    fc.property(parts, ({ variables, constraints, whole, binary, goal }) => {
      const json = {
        optimize: "gain",
        opType: goal,
        variables,
        constraints,
        ints: flags(whole),
        binaries: flags(binary),
      };
      const { feasible, result, isIntegral } = lpSolver.Solve({
        ...structuredClone(json),
        options: { presolve: false },
      });
      expectOptimum(json, feasible && (isIntegral || whole.length + binary.length === 0) ? result : undefined);
    }),
  );
});

test("unrestricted variables, an objective that is a variable, and options carry over", () => {
  const json = { optimize: "x", variables: { x: { c: 2 } }, constraints: { c: { min: -7 } }, unrestricted: { x: 1 } };
  expectOptimum(json, lpSolver.Solve(json).result);
  expect(readJsonModel({ ...json, options: { timeout: 500, tolerance: 0.1 } }).options).toEqual({
    timeLimit: 0.5,
    gap: 0.1,
  });
});

test.each([
  [{ external: { solver: "lpsolve" } }, 'the model has the key "external"'],
  [{ constraints: { c: { max: 1, weight: 2 } } }, 'constraints.c has the key "weight"'],
  [{ optimize: { a: "max", b: "min" } }, "one objective"],
  [{ optimize: "c", direction: "minimize" }, 'the key "direction"'],
  [{ optimize: "c", opType: "maximize" }, 'opType must be "min" or "max"'],
  [{ integers: ["y"] }, '"y", which is not a variable'],
  [{ variables: { x: { c: "2,5" } }, objective: "c" }, "variables.x.c must be a finite number"],
])("%j is refused", (change, message) => {
  expect(() => readJsonModel({ variables: { x: { c: 1 } }, constraints: {}, ...change })).toThrow(message);
});

const messages = (json) => readJsonModel(json).warnings.map(({ message }) => message);
const stools = { objective: "gain", constraints: { wood: { max: 12 } }, variables: { a: { wood: 5, gain: 3 } } };

test.each([
  ["null limits", { constraints: { wood: { min: null, max: 12, equal: null } }, integers: null, direction: null }],
  ["numeric strings", { variables: { a: { wood: " 2.5e0", gain: "3" } } }],
  ["attributes that are not totalled", { variables: { a: { wood: 5, gain: 3, label: "stool", tags: ["new"] } } }],
  [
    "a repeated attribute",
    {
      variables: {
        a: [
          ["wood", 1],
          ["gain", 3],
          ["wood", 5],
        ],
      },
    },
  ],
])("%s give the optimum of YALPS, with no warning", (_, change) => {
  expectOptimum({ ...stools, ...change }, yalps({ ...stools, ...change }).result);
  expect(messages({ ...stools, ...change })).toEqual([]);
});

test("a repeated key makes two variables, as in YALPS", () => {
  const variables = [
    ["a", { wood: 5, gain: 3 }],
    ["a_2", { wood: 9 }],
    ["a", { wood: 7, gain: 5 }],
  ];
  const json = { ...stools, variables, integers: ["a"] };
  expectOptimum(json, yalps(json).result);
  expect(readJsonModel(json).model.variables.map(({ name }) => name)).toEqual(["a", "a_2", "a_3"]);
  expect(messages(json)).toEqual([expect.stringContaining('"a_3"')]);
});

test('1 and "1" are two keys where a list has both, as in YALPS', () => {
  const json = {
    objective: "gain",
    constraints: new Map([
      [1, { max: 4.5 }],
      ["1", { max: 7.5 }],
    ]),
    variables: new Map([
      [
        2,
        new Map([
          [1, 1],
          ["gain", 1],
        ]),
      ],
      ["2", { 1: 1, gain: 10 }],
    ]),
    integers: [2],
  };
  expect(yalps(json).result).toBe(79);
  expectOptimum(json, 79);
});

const forLpSolver = { ...stools, objective: undefined, optimize: "gain", opType: "max" };

test.each([
  [{ ...forLpSolver, optimize: "Gain" }, 0, 'objective is always 0; did you mean "gain"?'],
  [{ ...stools, constraints: { wood: { max: 5 }, wodo: { max: 1 } } }, 3, 'did you mean "wood"?'],
  [{ ...stools, constraints: { wood: { max: 5 }, glue: { max: 1 } } }, 3, /"glue", so that constraint is always 0$/],
  [{ ...stools, constraints: { wood: { max: 10 }, a: { max: 1 } } }, 6, "if you mean the variable"],
  [{ ...forLpSolver, optimize: null }, 0, "opType but no optimize"],
  [{ ...forLpSolver, ints: ["a"] }, 6, 'ignores it unless it is an object such as { "a": 1 }'],
  [{ ...forLpSolver, constraints: { wood: { min: null, max: 5 } } }, 3, "takes it as 0"],
  [{ ...stools, variables: { a: { wood: 5, gain: null } } }, 0, "variables.a.gain is null"],
  [{ ...stools, constraints: [[1, { max: 2 }]], variables: { a: { 1: 1, gain: 3 } } }, 6, "YALPS keeps them apart"],
])("doubtful model %# is solved, with a warning", (json, optimum, message) => {
  expectOptimum(json, optimum);
  expect(messages(json)).toHaveLength(1);
  expect(messages(json)[0]).toMatch(message);
});

test("a mistake that is repeated is listed ten times", () => {
  const listed = messages({ ...stools, constraints: Array.from({ length: 30 }, (_, i) => [`row${i}`, { max: 1 }]) });
  expect([listed.length, listed[9]]).toEqual([10, expect.stringContaining("left out")]);
});
