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
  [{ variables: { x: { c: "2" } } }, "variables.x.c must be a finite number"],
])("%j is refused", (change, message) => {
  expect(() => readJsonModel({ variables: { x: { c: 1 } }, constraints: {}, ...change })).toThrow(message);
});
