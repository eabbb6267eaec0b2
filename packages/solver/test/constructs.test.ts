import fc from "fast-check";
import { describe, expect, test } from "vitest";
import {
  abs,
  allDifferent,
  and,
  findConflict,
  implies,
  leastRelaxation,
  max,
  min,
  Model,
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
import { allPoints, BOUNDINGS, CONDITIONS, randomModel, TERMS } from "./random-formulas.js";

const RUNS = { numRuns: 40 };
const seeds = [fc.nat(), fc.constantFrom(...BOUNDINGS)];

/** Of the model, and of its formulation alone, since a model's result computes its objective anew. */
function expectOptimum(model, best) {
  const results = [solve(model, { gap: 0 }), solve(model.toProblem(), { gap: 0 })];
  const expected = Number.isFinite(best) ? ["optimal", expect.closeTo(best, 4)] : ["infeasible", undefined];
  for (const { status, objective } of results) expect([status, objective]).toEqual(expected);
  return results[0];
}

function expectEnumeration({ model, ranges, pick }, [objective, valueAt], holds, penaltyAt = () => 0) {
  const [sense, best, sign] = pick([
    ["minimize", Math.min, 1],
    ["maximize", Math.max, -1],
  ]);
  const feasible = allPoints(ranges).filter(holds);
  const result = expectOptimum(
    model[sense](objective),
    best(...feasible.map((at) => valueAt(at) + sign * penaltyAt(at))),
  );
  if (!result.values) return result;
  expect([result.values.length, result.activities.length]).toEqual([6, model.constraints.length]);
  expect(holds(result.values)).toBeTruthy();
  expect(result.value(objective)).toBeCloseTo(valueAt(result.values), 9);
  return result;
}

describe.each(TERMS)("%s", (name) => {
  test("agrees with enumeration, in the objective and in a row", () => {
    fc.assert(
      fc.property(...seeds, (seed, bounding) => {
        const made = randomModel(seed, bounding);
        const [[term, at], [row, holds]] = [made.term(name, made.between(0, 1)), made.comparison(1)];
        const [other, otherAt] = made.term(name, 0);
        const limit = made.between(-1, 3);
        const isAbove = made.between(0, 1);
        made.model.add([row, isAbove ? other.atLeast(limit) : other.atMost(limit)]);
        const isMet = (point) => holds(point) && (isAbove ? otherAt(point) >= limit : otherAt(point) <= limit);
        expectEnumeration(made, [term, at], isMet);
      }),
      RUNS,
    );
  });

  test("can be pushed neither above nor below its value at a fractional point", () => {
    fc.assert(
      fc.property(...seeds, (seed, bounding) => {
        const { model, variables, ranges, between, term } = randomModel(seed, bounding, "continuous");
        const point = ranges.map(([lower, upper], j) => (j < 3 ? between(8 * lower, 8 * upper) / 8 : between(0, 1)));
        model.add(variables.map((variable, j) => variable.equals(point[j])));
        const [made, at] = term(name, 1);
        for (const sense of ["minimize", "maximize"]) expectOptimum(model[sense](made), at(point));
      }),
      RUNS,
    );
  });
});

test.each(CONDITIONS)("%s agrees with enumeration, alone or under a binary", (name) => {
  fc.assert(
    fc.property(...seeds, (seed, bounding) => {
      const made = randomModel(seed, bounding);
      const [[condition, holds], [binary, isOn]] = [made.condition(name, 1), made.binary()];
      const [options, applies] = made.pick([
        [{}, () => true],
        [{}, () => true],
        [{ when: binary }, isOn],
        [{ unless: binary }, (at) => !isOn(at)],
      ]);
      const constraint = made.model.add(condition, options);
      const result = expectEnumeration(made, made.expression(1), (point) => !applies(point) || holds(point));
      if (result.values) expect(result.activity(constraint)).toBe(Number(holds(result.values)));
    }),
    { numRuns: 80 },
  );
});

test("soft constraints agree with enumeration, and report their shortfalls", () => {
  fc.assert(
    fc.property(...seeds, (seed, bounding) => {
      const made = randomModel(seed, bounding);
      const { model, between, pick } = made;
      const [[row, rowAt], [condition, holds], [when, isOn]] = [
        made.expression(1),
        made.condition(pick(CONDITIONS), 1),
        made.binary(),
      ];
      const [lower, upper, price, fine] = [
        pick([-Infinity, 0, 1]),
        pick([1, 3, Infinity]),
        between(0, 3),
        between(0, 5),
      ];
      const wishes = [
        model.add(row.between(lower, upper), { penalty: price }),
        model.add(row.equals(5), { penalty: 1, when }),
        model.add(condition, { penalty: fine }),
      ];
      const missed = (at) => [
        Math.max(0, lower - rowAt(at), rowAt(at) - upper),
        isOn(at) * Math.abs(rowAt(at) - 5),
        Number(!holds(at)),
      ];
      const penaltyAt = (at) => missed(at).reduce((total, amount, k) => total + amount * [price, 1, fine][k], 0);
      const result = expectEnumeration(made, made.expression(0), () => true, penaltyAt);
      expect(wishes.map(result.shortfall)).toEqual(missed(result.values));
      // The constant has moved into the limits.
      expect(result.activity(wishes[0]) - wishes[1].lower + 5).toBeCloseTo(rowAt(result.values), 9);
    }),
    { numRuns: 80 },
  );
});

test("a tour agrees with enumeration, with missing arcs, parallel arcs and loops", () => {
  const arc = fc.tuple(fc.nat(5), fc.nat(5), fc.integer({ min: -3, max: 9 }));
  const arcLists = fc.array(arc, { minLength: 4, maxLength: 30, size: "max" });
  let tours = 0;
  fc.assert(
    fc.property(fc.integer({ min: 1, max: 6 }), arcLists, fc.boolean(), (size, given, isSoft) => {
      const arcs = given.map(([from, to, length]) => ({ from: from % size, to: to % size, length }));
      const nodes = new Set(arcs.flatMap(({ from, to }) => [from, to]));
      const shortest = (at, left) =>
        Math.min(
          ...arcs
            .filter(({ from, to }) => from === at && (left.length === 0 ? to === arcs[0].from : left.includes(to)))
            .map(
              ({ to, length }) =>
                length +
                (left.length === 0
                  ? 0
                  : shortest(
                      to,
                      left.filter((node) => node !== to),
                    )),
            ),
        );
      const best = shortest(
        arcs[0].from,
        [...nodes].filter((node) => node !== arcs[0].from),
      );
      const model = new Model();
      const use = model.binary(arcs);
      const constraint = model.add(
        tour(arcs, (each) => ({ ...each, when: use(each) })),
        isSoft ? { penalty: 20 } : {},
      );
      model.minimize(sum(arcs, (each) => use(each).times(each.length)));
      const without = arcs.reduce((total, { length }) => total + Math.min(length, 0), 20);
      const result = expectOptimum(model, isSoft ? Math.min(best, without) : best);
      if (result.values) tours += result.activity(constraint);
    }),
    { numRuns: 150 },
  );
  expect(tours).toBeGreaterThan(30);
});

test("a model keeps its optimum as a copy, and through either file format", () => {
  fc.assert(
    fc.property(...seeds, fc.constantFrom("lp", "mps"), (seed, bounding, format) => {
      const { model, expression, condition, pick } = randomModel(seed, bounding);
      model.add(condition(pick(CONDITIONS), 1)[0], pick([{}, { penalty: 2 }]));
      const { objective } = solve(model.maximize(expression(2)[0]), { gap: 0 });
      expectOptimum(model.copy(), objective);
      expectOptimum(readModel(writeModel(model, { format }).text).model, objective);
    }),
    RUNS,
  );
});

test("a conflict is irreducible among the user's own constraints", () => {
  let conflicts = 0;
  fc.assert(
    fc.property(fc.nat(), (seed) => {
      const { model, ranges, condition, pick } = randomModel(seed, "tight");
      const rules = Array.from({ length: 4 }, () => condition(pick(CONDITIONS), 0));
      model.add(
        "rule",
        rules.map(([made]) => made),
      );
      const isFeasible = (within, kept) => allPoints(within).some((point) => kept.every((i) => rules[i][1](point)));
      const { status, limits, irreducible } = findConflict(model);
      expect(status).toBe(isFeasible(ranges, [0, 1, 2, 3]) ? "feasible" : "infeasible");
      if (!irreducible) return;
      conflicts++;
      for (const { name } of limits) expect(name).toMatch(/^(rule\(\d\)|x\d)$/);
      const statusWith = (kept) => {
        const copy = model.copy();
        const has = (name, side) => kept.some((limit) => limit.name === name && limit.side === side);
        copy.remove(copy.constraints.filter(({ name }) => !has(name, "lower")));
        for (const x of copy.variables.slice(0, 3)) {
          x.setBounds({ lower: has(x.name, "lower") ? x.lower : -500, upper: has(x.name, "upper") ? x.upper : 500 });
        }
        return solve(copy).status;
      };
      expect(statusWith(limits)).toBe("infeasible");
      limits.forEach((_, k) => expect(statusWith(limits.toSpliced(k, 1))).toBe("optimal"));
    }),
    RUNS,
  );
  expect(conflicts).toBeGreaterThan(10);
});

test("a relaxation moves the user's limits, even those that a formulation would lean on", () => {
  const model = new Model();
  const [x, y] = model.continuous("x", 2, { lower: -1, upper: 2 });
  model.add("far", max(x, y).atLeast(5));
  model.add("wish", x.atMost(-9), { penalty: 1 });
  const weight = ({ name }) => (name === "x(1)" ? 1 : 2);
  const { changes, values } = leastRelaxation(model, { weight });
  expect([changes, values.length]).toMatchObject([[{ name: "x(1)", side: "upper", relaxed: 5 }], 2]);
  expect(findConflict(model).limits.map(({ name }) => name)).toEqual(["far", "x(0)", "x(1)"]);
});

const CONVEX = [
  [0, 0],
  [1, 1],
  [2, 3],
  [3, 9],
];

test.each([
  ["a convex objective", 0, (m, x, y) => m.minimize(sum([abs(x), max(x, y, 1), piecewise(max(x, y), CONVEX)]))],
  ["a concave row", 0, (m, x, y) => m.add(min(x, y).minus(abs(y)).atLeast(-1))],
  ["a conjunction", 0, (m, x, y) => m.add(and(x.atMost(1), not(or(y.atLeast(1), y.atMost(-1)))))],
  ["an abs whose sign is known", 0, (m, x) => m.maximize(abs(x.plus(5)))],
  ["a term that is not used", 0, (m, x) => m.minimize(abs(x).times(0))],
  ["a clause", 0, (m, x, y, [a, b, c]) => m.add(implies(and(a, b), not(c)))],
  ["an implication from a binary", 0, (m, x, y, [a]) => m.add(implies(a, x.atMost(y)))],
  ["the maximum of binaries", 0, (m, x, y, binaries) => m.maximize(max(binaries))],
  ["a product", 0, (m, x, y, [a]) => m.add(a.times(x).equals(y))],
  ["a soft row", 0, (m, x) => m.add(x.equals(9), { penalty: 1 })],
  ["an abs pushed up", 1, (m, x) => m.maximize(abs(x))],
  ["two tasks", 1, (m, x, y) => m.add(noOverlap([x, y], (start) => ({ start, duration: 2 })))],
  ["one concave kink", 1, (m, x) => m.minimize(piecewise(x, [...CONVEX, [4, 10]]))],
  ["kinks out of reach", 0, (m, x) => m.maximize(piecewise(x.minus(5), CONVEX))],
])("%s takes %d further binaries, and no indicator", (_, count, build) => {
  const model = new Model();
  build(model, ...model.continuous(2, { lower: -5, upper: 5 }), [...model.binary(3)]);
  const { integer, indicators } = model.toProblem();
  expect([integer.filter(Boolean).length - 3, indicators]).toEqual([count, undefined]);
});

test("a convex model has duals, and a warm start", () => {
  const model = new Model();
  const [x, y] = model.continuous(2, { upper: 2.5 });
  const need = model.add(x.plus(y).atLeast(6));
  y.setBounds({ upper: 9 });
  const result = solve(model.minimize(piecewise(x, CONVEX).plus(abs(y).times(10))));
  expect([result.objective, result.dual(need), result.reducedCost(x)]).toEqual([41, 10, -4]);
  expect([result.duals.length, result.reducedCosts.length, solve(model).iterations]).toEqual([1, 2, 0]);
});

test("a continuous comparison that is negated fails by a margin", () => {
  const model = new Model();
  const [x, open] = [model.continuous({ upper: 20 }), model.binary()];
  model.add(implies(x.atLeast(10), open));
  expect(solve(model.maximize(x.minus(open.times(50)))).value(x)).toBeCloseTo(10 - 1e-4, 9);
});

test("a running maximum may be very deep", () => {
  const model = new Model();
  const x = model.continuous(10_000, { lower: (k) => k % 77 });
  const highest = [...x].reduce((most, each) => max(most, each));
  expect(solve(model.minimize(highest)).value(highest)).toBe(76);
});

test("the best solutions differ in the user's own integers", () => {
  const model = new Model();
  const [x, y] = model.integer(2, { upper: 2 });
  model.add([allDifferent(x, y), or(x.plus(y).atLeast(2), x.atLeast(y))]);
  const { solutions } = solve(model.maximize(x.times(3).plus(y)), { solutions: 20 });
  expect(solutions.map(({ values }) => values.join(""))).toEqual(["21", "20", "12", "10", "02"]);
});
