import { Budget, checkFeasibility, createProblem, objectiveValue, type Problem } from "@zerogap/model";
import { Random } from "@zerogap/model/internal";
import { Domain, Side } from "@zerogap/propagation";
import { ConflictAnalysis } from "@zerogap/propagation/internal";
import { enumeratedOptimum, feasiblePoints } from "@zerogap/testing";
import fc from "fast-check";
import { expect, test } from "vitest";
import { detectSymmetry, OrbitalFixing, type Permutation, symmetryBreakingRows } from "../src/symmetry/index.js";
import { MatrixGraph } from "../src/symmetry/matrix-graph.js";

interface Row {
  coefficients: number[];
  lower?: number;
  upper?: number;
}

/** Random rows, closed under one or two random permutations of the columns. */
function symmetricProblem(seed: number, columns: number, upper: number): { problem: Problem; rows: Row[] } {
  const random = new Random(seed);
  const permutations = Array.from({ length: random.integer(1, 2) }, () => {
    const order = random.permutation(columns);
    const permutation = [...order.keys()];
    const length = random.integer(2, 3);
    for (let k = 0; k < length * random.integer(1, Math.floor(columns / length)) || k % length > 0; k++) {
      permutation[order[k]] = order[k - (k % length) + ((k + 1) % length)];
    }
    return permutation;
  });
  const rows = new Map<string, Row>();
  for (let count = random.integer(1, 3); count > 0; count--) {
    const coefficients = new Array<number>(columns).fill(0);
    for (let k = random.integer(2, 3); k > 0; k--) coefficients[random.integer(0, columns - 1)] = random.integer(1, 2);
    const row = random.next() < 0.6 ? { coefficients, upper: 2 * upper } : { coefficients, lower: 1 };
    rows.set(JSON.stringify(row), row);
  }
  for (const row of rows.values()) {
    for (const permutation of permutations) {
      const image = { ...row, coefficients: permutation.map((j) => row.coefficients[j]) };
      rows.set(JSON.stringify(image), image);
    }
  }
  const cost = new Array<number>(columns).fill(random.next() < 0.5 ? -1 : 1);
  const description = { cost, rows: [...rows.values()], colUpper: cost.map(() => upper), integer: cost.map(Boolean) };
  return { problem: createProblem(description), rows: description.rows };
}

function* permutationsOf(items: number[]): Generator<number[]> {
  if (items.length === 0) yield [];
  for (const first of items)
    for (const rest of permutationsOf(items.filter((j) => j !== first))) yield [first, ...rest];
}

function generatedGroup(generators: readonly Permutation[], columns: number): number[][] {
  const identity = [...Array(columns).keys()];
  const group = new Map([[identity.join(), identity]]);
  for (const element of group.values()) {
    for (const { moved, image } of generators) {
      const product = element.map((j) => image[moved.indexOf(j)] ?? j);
      group.set(product.join(), product);
    }
  }
  return [...group.values()];
}

/** Jobs that each go to one of several equal machines. */
function machines(count: number, sizes: number[], upper: number): Problem {
  const cost = new Array<number>(count * sizes.length).fill(1);
  const ofJob = (job: number): Row => ({
    coefficients: cost.map((_, j) => Number(j % sizes.length === job)),
    lower: 1,
  });
  const ofMachine = (machine: number): Row => ({
    coefficients: cost.map((_, j) => (Math.floor(j / sizes.length) === machine ? sizes[j % sizes.length] : 0)),
    upper: 10,
  });
  const rows = [...sizes.map((_, job) => ofJob(job)), ...Array.from({ length: count }, (_, k) => ofMachine(k))];
  return createProblem({ cost, rows, colUpper: cost.map(() => upper), integer: cost.map(Boolean) });
}

/** Random branching with propagation, learning and a cutoff. Returns the optimum and the number of nodes. */
function search(problem: Problem, orbital: OrbitalFixing | undefined, seed: number): [number | undefined, number] {
  const domain = new Domain(problem);
  const analysis = new ConflictAnalysis(domain);
  const random = new Random(seed);
  let best: number | undefined;
  let nodes = 0;
  const visit = (ones: number[]): void => {
    nodes++;
    domain.propagate();
    for (const literal of orbital?.fixings(ones, domain.lower, domain.upper) ?? []) {
      domain.deduce(literal >> 1, (literal & 1) as Side, literal & 1);
    }
    if (!domain.propagate()) return analysis.analyseFailure();
    const j = random.permutation(problem.cost.length).find((column) => !domain.isFixed(column));
    if (j === undefined) {
      if (!checkFeasibility(problem, domain.lower))
        domain.setCutoff((best = objectiveValue(problem, domain.lower)) - 1);
      return;
    }
    const mark = domain.mark();
    for (const value of random.permutation(2)) {
      if (domain.fix(j, value)) visit(value === 1 ? [...ones, j] : ones);
      domain.backtrack(mark);
    }
  };
  visit([]);
  return [best, nodes];
}

test("the generators generate exactly the permutations that keep the rows", () => {
  fc.assert(
    fc.property(fc.nat(), fc.integer({ min: 3, max: 6 }), (seed, columns) => {
      const { problem, rows } = symmetricProblem(seed, columns, 1);
      const text = (row: Row, order: number[]): string => `${order.map((j) => row.coefficients[j])} ${row.lower}`;
      const identity = [...Array(columns).keys()];
      const known = new Set(rows.map((row) => text(row, identity)));
      const expected = [...permutationsOf(identity)].filter((order) =>
        rows.every((row) => known.has(text(row, order))),
      );
      const { generators, complete } = detectSymmetry(problem);
      expect(complete).toBe(true);
      expect(generatedGroup(generators, columns).map(String).sort()).toEqual(expected.map(String).sort());
    }),
  );
});

test("a hexagon and two triangles, which refinement cannot tell apart, are different orbits", () => {
  const next = [1, 2, 3, 4, 5, 0, 7, 8, 6, 10, 11, 9];
  const rows = next.map((to, from) => ({ coefficients: next.map((_, j) => Number(j === from || j === to)), upper: 1 }));
  const { generators, orbits } = detectSymmetry(createProblem({ cost: next.map(() => 1), rows }));
  expect(orbits).toEqual([
    [0, 1, 2, 3, 4, 5],
    [6, 7, 8, 9, 10, 11],
  ]);
  expect(generatedGroup(generators, 12)).toHaveLength(12 * 72);
});

test("verification rejects a permutation that changes a coefficient or a cost", () => {
  const accepts = (cost: number[], coefficients: number[]): boolean =>
    new MatrixGraph(createProblem({ cost, rows: [{ coefficients }] })).isAutomorphism(Int32Array.of(1, 0, 2), [0, 1]);
  expect([accepts([1, 1], [2, 2]), accepts([1, 1], [2, 3]), accepts([1, 2], [2, 2])]).toEqual([true, false, false]);
});

test("orbital fixing keeps the optimum, together with conflicts and a cutoff", () => {
  fc.assert(
    fc.property(fc.nat(), fc.integer({ min: 4, max: 9 }), (seed, columns) => {
      const { problem } = symmetricProblem(seed, columns, 1);
      const orbital = new OrbitalFixing(problem, detectSymmetry(problem));
      const optimum = enumeratedOptimum(problem);
      expect(orbital.applies).toBe(true);
      for (let order = 0; order < 5; order++) expect(search(problem, orbital, seed + order)[0]).toBe(optimum);
    }),
  );
});

test("orbital fixing shortens the proof that seven large jobs do not fit on six machines", () => {
  const problem = machines(6, [6, 6, 6, 6, 6, 6, 6], 1);
  const [optimum, nodes] = search(problem, new OrbitalFixing(problem, detectSymmetry(problem)), 1);
  expect(optimum).toBeUndefined();
  expect(nodes).toBeLessThan(search(problem, undefined, 1)[1] / 4);
});

test("some symmetric copy of every solution meets the symmetry-breaking rows", () => {
  fc.assert(
    fc.property(fc.nat(), fc.integer({ min: 3, max: 5 }), (seed, columns) => {
      const { problem } = symmetricProblem(seed, columns, 2);
      const symmetry = detectSymmetry(problem);
      const rows = symmetryBreakingRows(problem, symmetry);
      const group = generatedGroup(symmetry.generators, columns);
      const kept = (x: Float64Array): boolean =>
        group.some((order) => rows.every(({ index }) => x[order[index[0]]] >= x[order[index[1]]]));
      expect(rows.length).toBeGreaterThan(0);
      expect(feasiblePoints(problem).every(kept)).toBe(true);
      expect(new OrbitalFixing(problem, symmetry).applies).toBe(false);
    }),
  );
});

test("interchangeable blocks of general integers are ordered by one chain, and binary ones get no rows", () => {
  const problem = machines(40, [2, 3, 4], 5);
  const rows = symmetryBreakingRows(problem, detectSymmetry(problem));
  expect(rows).toHaveLength(39);
  expect(rows.slice(1).every(({ index }, k) => index[1] === rows[k].index[0])).toBe(true);
  const binary = machines(4, [2, 3, 4], 1);
  expect(symmetryBreakingRows(binary, detectSymmetry(binary))).toEqual([]);
});

test("detection costs a few passes without symmetry, and keeps to its work limit with it", () => {
  const problem = machines(30, [1, 2, 3, 4, 5], 1);
  const budget = new Budget();
  expect(detectSymmetry({ ...problem, cost: problem.cost.map((_, j) => j) }, { budget }).generators).toEqual([]);
  expect(budget.work).toBeLessThan(20 * problem.matrix.index.length);
  expect(detectSymmetry(problem, { work: 100 }).complete).toBe(false);
});
