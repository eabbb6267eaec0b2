import { createProblem } from "@zerogap/model";
import { feasiblePoints } from "@zerogap/testing";
import fc from "fast-check";
import { expect, test } from "vitest";
import { probeChoices } from "../src/choice-probing.js";
import { Domain, probe, Side } from "../src/index.js";
import { CliqueTable } from "../src/internal.js";
import { combinatorialProblem, isWithin } from "./binary-problems.js";

const holds = (point: Float64Array, literal: number): boolean => point[literal >> 1] === (literal & 1);

function binaries(columns: number): { cost: number[]; colUpper: number[]; integer: boolean[] } {
  const ones = new Array<number>(columns).fill(1);
  return { cost: ones, colUpper: ones, integer: ones.map(Boolean) };
}

test("every feasible point meets all that probing finds", () => {
  fc.assert(
    fc.property(fc.nat(), fc.constantFrom(0 as const, 1 as const, 3 as const), (seed, level) => {
      const problem = combinatorialProblem(seed, 7);
      const domain = new Domain(problem);
      const { infeasible, relations } = probe(domain, { level });
      const { cliques, implications } = domain;
      const { start, end, item, value } = implications.ofLiteral;
      const sound = (point: Float64Array): boolean => {
        for (let c = 0; c < cliques.count; c++) {
          if (cliques.members(c).filter((literal) => holds(point, literal)).length > 1) return false;
        }
        for (let literal = 0; literal < start.length; literal++) {
          for (let k = start[literal]; k < end[literal] && holds(point, literal); k++) {
            if (item[k] & 1 ? point[item[k] >> 1] < value[k] : point[item[k] >> 1] > value[k]) return false;
          }
        }
        const related = relations.every((r) => point[r.column] === r.offset + r.factor * point[r.binary]);
        return related && !infeasible && isWithin(point, domain.globalLower, domain.globalUpper);
      };
      expect(feasiblePoints(problem).every(sound)).toBe(true);
    }),
    { numRuns: 500 },
  );
});

test("probing finds a fixing, an affine relation and an implied bound that propagation does not", () => {
  const rows = [
    { coefficients: [1, -1, 0, 0, 0], upper: 0 },
    { coefficients: [1, 1, 0, 0, 0], upper: 1 },
    { coefficients: [0, 0, 4, 1, 0], lower: 6, upper: 6 },
    { coefficients: [0, -9, 0, 0, 1], upper: 0 },
  ];
  const integer = [true, true, true, false, false];
  const domain = new Domain(createProblem({ cost: [0, 0, 0, 0, 0], rows, colUpper: [1, 1, 1, 9, 9], integer }));
  expect(probe(domain).relations).toEqual([{ column: 3, binary: 2, offset: 6, factor: -4 }]);
  expect(domain.globalUpper[0]).toBe(0);
  expect(domain.implications.implied(2 * 1 + 0, 4, Side.upper)).toBe(0);
});

test("lifting merges the edges of a triangle", () => {
  const rows = [
    [1, 1, 0],
    [0, 1, 1],
    [1, 0, 1],
  ].map((coefficients) => ({ coefficients, upper: 1 }));
  const domain = new Domain(createProblem({ ...binaries(3), rows }));
  probe(domain);
  const [clique, ...others] = domain.cliques.cliquesOf(1);
  expect([[...domain.cliques.members(clique)].sort(), others]).toEqual([[1, 3, 5], []]);
});

test("a knapsack row gives exactly the pairs that do not fit", () => {
  const weights = [2, 9, 4, 7, 6, 1];
  const domain = new Domain(createProblem({ ...binaries(6), rows: [{ coefficients: weights, upper: 10 }] }));
  probe(domain, { level: 0 });
  for (let j = 0; j < 6; j++) {
    for (let other = 0; other < j; other++) {
      expect(domain.cliques.adjacent(2 * j + 1, 2 * other + 1)).toBe(weights[j] + weights[other] > 10);
    }
  }
});

test("a knapsack row with 50,000 entries takes linear memory and work", () => {
  const coefficients = Array.from({ length: 50_000 }, (_, j) => j + 1);
  const domain = new Domain(createProblem({ ...binaries(50_000), rows: [{ coefficients, upper: 50_000 }] }));
  probe(domain);
  expect(domain.cliques.size(0)).toBe(25_001);
  expect(domain.cliques.start[domain.cliques.count]).toBeLessThan(20 * 50_000);
  expect(domain.budget.work).toBeLessThan(400 * 50_000);
});

test("neighbours and partitions agree with the cliques given", () => {
  const clique = fc.uniqueArray(fc.nat(15), { minLength: 2, maxLength: 5, selector: (literal) => literal >> 1 });
  fc.assert(
    fc.property(fc.array(clique, { maxLength: 8 }), clique, (given, literals) => {
      const table = new CliqueTable(8);
      for (const members of given) table.add(members);
      const out = new Int32Array(16);
      const expected = new Set(given.filter((members) => members.includes(literals[0])).flat());
      expected.delete(literals[0]);
      expect([...out.subarray(0, table.neighbours(literals[0], out))].sort()).toEqual([...expected].sort());
      const groups = table.partition(literals, literals.length, out);
      expect(new Set(out.subarray(0, literals.length)).size).toBe(groups);
      for (let group = 0; group < groups; group++) {
        const part = literals.filter((_, k) => out[k] === group);
        expect(part.length === 1 || given.some((members) => part.every((l) => members.includes(l)))).toBe(true);
      }
    }),
  );
});

test("what follows from every literal of a choice holds globally", () => {
  // Each of the first three columns forces the fourth to 1, and the fifth to at least 2, 3 or 4.
  const implications = [0, 1, 2].flatMap((j) => {
    const unit = (size) => [0, 1, 2].map((k) => (k === j ? size : 0));
    return [
      { coefficients: [...unit(1), -1, 0], upper: 0 },
      { coefficients: [...unit(2 + j), 0, -1], upper: 0 },
    ];
  });
  const lowerAfterProbing = (lower) => {
    const rows = [{ coefficients: [1, 1, 1, 0, 0], lower, upper: 1 }, ...implications];
    const domain = new Domain(createProblem({ ...binaries(5), colUpper: [1, 1, 1, 1, 9], rows }));
    probeChoices(domain, Infinity, Infinity);
    return [...domain.globalLower];
  };
  expect(lowerAfterProbing(1)).toEqual([0, 0, 0, 1, 2]);
  expect(lowerAfterProbing(0)).toEqual([0, 0, 0, 0, 0]);
});

test("probing goes on beyond its work limit while it keeps finding reductions", () => {
  // In each block, every column equals every other.
  const [columns, block, work] = [200, 10, 10_000];
  const all = Array.from({ length: columns }, (_, j) => j);
  const rows = all.flatMap((j) =>
    all
      .slice(j - (j % block), j)
      .map((other) => ({ coefficients: all.map((k) => Number(k === j) - Number(k === other)), lower: 0, upper: 0 })),
  );
  const domain = new Domain(createProblem({ ...binaries(columns), rows }));
  expect(probe(domain, { work, tables: false }).relations).toHaveLength(columns - columns / block);
  expect(domain.budget.work).toBeGreaterThan(2 * work);
});
