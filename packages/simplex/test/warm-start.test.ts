import { Budget, createProblem } from "@zerogap/model";
import { Random } from "@zerogap/model/internal";
import { randomProblem } from "@zerogap/testing";
import fc from "fast-check";
import { expect, test } from "vitest";
import { Engine } from "../src/engine.js";
import { Simplex } from "../src/index.js";
import { Checkpoint } from "../src/state/checkpoint.js";
import { expectCertified } from "./certify.js";

function randomBounds(random) {
  const lower = random.integer(-4, 1);
  return [random.next() < 0.15 ? -Infinity : lower, random.next() < 0.2 ? Infinity : lower + random.integer(0, 8)];
}

const randomEntries = (random, length) =>
  Array.from({ length }, () => (random.next() < 0.5 ? random.integer(-20, 20) : 0));

/** Each edit changes a plain description and the simplex alike. */
const edits = [
  function addRow(model, simplex, random) {
    const [lower, upper] = randomBounds(random);
    const coefficients = randomEntries(random, model.cost.length);
    model.rows.push({ coefficients, lower, upper });
    simplex.addRows([{ index: [...coefficients.keys()], value: coefficients, lower, upper }]);
  },
  function addColumn(model, simplex, random) {
    const [lower, upper] = randomBounds(random);
    const [cost, value] = [random.integer(-5, 5), randomEntries(random, model.rows.length)];
    model.rows.forEach((row, i) => row.coefficients.push(value[i]));
    model.cost.push(cost);
    model.colLower.push(lower);
    model.colUpper.push(upper);
    simplex.addColumns([{ index: [...value.keys()], value, cost, lower, upper }]);
  },
  function changeColumn(model, simplex, random) {
    if (model.cost.length === 0) return;
    const j = random.integer(0, model.cost.length - 1);
    const choice = random.next();
    if (choice < 0.5) simplex.setColumnBounds(j, ...([model.colLower[j], model.colUpper[j]] = randomBounds(random)));
    else if (choice < 0.8) simplex.setCost(j, (model.cost[j] = random.integer(-5, 5)));
    else {
      for (const list of [model.cost, model.colLower, model.colUpper, ...model.rows.map((row) => row.coefficients)])
        list.splice(j, 1);
      simplex.deleteColumns([j]);
    }
  },
  function changeRow(model, simplex, random) {
    if (model.rows.length === 0) return;
    const i = random.integer(0, model.rows.length - 1);
    if (random.next() < 0.5)
      simplex.setRowBounds(i, ...([model.rows[i].lower, model.rows[i].upper] = randomBounds(random)));
    else {
      model.rows.splice(i, 1);
      simplex.deleteRows([i]);
    }
  },
];

test("every solve in a sequence of edits is certified", () => {
  fc.assert(
    fc.property(fc.nat(), fc.constantFrom("minimize", "maximize"), (seed, sense) => {
      const random = new Random(seed);
      const model = { sense, cost: [], rows: [], colLower: [], colUpper: [] };
      const simplex = new Simplex(createProblem(model));
      for (let step = 0; step < 60; step++) {
        edits[random.integer(0, 3)](model, simplex, random);
        if (random.next() < 0.4) continue;
        const method = ["auto", "dual", "primal"][random.integer(0, 2)];
        expectCertified(createProblem(model), simplex, simplex.solve({ method }));
      }
    }),
  );
});

const solvedProblems = fc.nat().map((seed) => {
  const problem = randomProblem(seed, { rows: 30, columns: 30, boxed: true });
  const simplex = new Simplex(problem);
  simplex.solve({ method: "dual" });
  return { problem, simplex, random: new Random(seed) };
});

test("an optimal basis needs no pivots, and any other is mended", () => {
  fc.assert(
    fc.property(solvedProblems, ({ problem, simplex, random }) => {
      const again = new Simplex(problem);
      const basis = simplex.basis();
      again.setBasis(basis);
      expect([again.solve(), again.iterations]).toEqual(["optimal", 0]);
      const scrambled = (statuses) => statuses.map(() => random.integer(0, 3));
      again.setBasis({ columns: scrambled(basis.columns), rows: scrambled(basis.rows) });
      expectCertified(problem, again, again.solve());
    }),
  );
});

test("a tableau row has a 1 for its basic variable, 0 for the others, and vanishes on the solution", () => {
  fc.assert(
    fc.property(solvedProblems, ({ simplex }) => {
      const point = [...simplex.values(), ...simplex.activities().map((activity) => -activity)];
      const basic = simplex.basicVariables();
      basic.forEach((own, position) => {
        const row = simplex.tableauRow(position);
        expect(Math.max(...basic.map((j) => Math.round(1e8 * Math.abs(row[j] - Number(j === own)))))).toBe(0);
        expect(row.reduce((sum, entry, j) => sum + entry * point[j], 0)).toBeCloseTo(0, 7);
        const { index, value } = simplex.basisInverseRow(position);
        expect([...value]).toEqual(Array.from(index, (i) => row[simplex.columns + i]));
      });
    }),
    { numRuns: 30 },
  );
});

test("updated dual edge weights equal the norms of the rows of the inverse", () => {
  fc.assert(
    fc.property(fc.nat(), (seed) => {
      const simplex = new Simplex(randomProblem(seed, { rows: 30, columns: 30, boxed: true }));
      if (simplex.solve({ method: "dual", iterationLimit: 8 }) !== "iterationLimit") return;
      const { tableau } = simplex.engine;
      for (let position = 0; position < tableau.rows; position++) {
        tableau.computeInverseRow(position);
        expect(tableau.weight[position] / tableau.inverseRow.value.reduce((sum, x) => sum + x * x, 0)).toBeCloseTo(
          1,
          5,
        );
      }
    }),
  );
});

test("a checkpoint brings back the bounds and the solution", () => {
  fc.assert(
    fc.property(solvedProblems, ({ problem, simplex, random }) => {
      const checkpoint = new Checkpoint();
      const before = simplex.values();
      checkpoint.save(simplex.engine.tableau);
      for (let trial = 0; trial < 4; trial++) {
        const j = random.integer(0, simplex.columns - 1);
        const narrowed = { ...problem, colUpper: problem.colUpper.with(j, problem.colLower[j]) };
        simplex.setColumnBounds(j, problem.colLower[j], problem.colLower[j]);
        expectCertified(narrowed, simplex, simplex.solve());
        checkpoint.restore(simplex.engine.tableau);
        expect(simplex.values()).toEqual(before);
      }
    }),
  );
});

test("bad arguments are refused by name", () => {
  const simplex = new Simplex(createProblem({ cost: [1, 1] }));
  expect(() => simplex.setCost(2, 1)).toThrow("there is no column 2");
  expect(() => simplex.setColumnBounds(0, NaN, 1)).toThrow("not bounds");
  expect(() => simplex.addRows([{ index: [0, 0], value: [1, 1], lower: 0, upper: 1 }])).toThrow("listed twice");
  expect(() => simplex.solve({ method: "barrier" })).toThrow('no simplex method "barrier"');
});

test("a quick solve notices when a long dual step has given an ignored entry the wrong sign", () => {
  const problem = createProblem({
    cost: [10_000, 0],
    rows: [{ coefficients: [1, 5e-10], lower: 1 }],
    colUpper: [2, 1e9],
  });
  const engine = new Engine(problem, { scaling: false }, true);
  const options = { method: "dual", budget: new Budget(), iterationLimit: 100, cutoff: undefined };
  expect(engine.solve({ ...options, thorough: false })).toBe("optimal");
  expect(engine.objective).toBeCloseTo(5000, 3);
});
