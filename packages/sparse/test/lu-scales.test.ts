import { Random } from "@zerogap/model/internal";
import fc from "fast-check";
import { expect, test, vi } from "vitest";
import { matrixFromTriplets, SparseLu, type Triplet } from "../src/index.js";
import { BasisFactorization } from "../src/internal.js";

function toMatrix(columns: number[][]) {
  const triplets = columns.flatMap((column, j) => column.map((entry, i): Triplet => [i, j, entry]));
  return matrixFromTriplets(columns.length, columns.length, triplets);
}

const toColumn = (value: number[]) => ({ index: [...value.keys()], value });

/** By fraction-free elimination. */
function exactRank(columns: number[][]): number {
  let open = columns.map((column) => column.map(BigInt));
  for (let i = 0; i < columns.length; i++) {
    const pivot = open.find((column) => column[i] !== 0n);
    if (!pivot) continue;
    open = open
      .filter((column) => column !== pivot)
      .map((column) => column.map((entry, k) => entry * pivot[i] - pivot[k] * column[i]));
  }
  return columns.length - open.length;
}

/** The distance of x from y, relative to y, with entry k measured in units of 1 / scale[k]. */
function relativeError(x: Float64Array, y: Float64Array, scale: number[]): number {
  const norm = (entry: (k: number) => number) => Math.max(...scale.map((unit, k) => Math.abs(unit * entry(k))));
  return norm((k) => x[k] - y[k]) / norm((k) => y[k]);
}

test.each([
  { rowDigits: 0, columnDigits: 6 },
  { rowDigits: 2, columnDigits: 6 },
  { rowDigits: 6, columnDigits: 0 },
  { rowDigits: 6, columnDigits: 6 },
])("replacements agree with a fresh LU, with scales of %j either way", ({ rowDigits, columnDigits }) => {
  const seen = { singular: 0, regular: 0 };
  const property = fc.property(fc.nat(), fc.integer({ min: 2, max: 8 }), (seed, size) => {
    const random = new Random(seed);
    const times = <T>(make: () => T): T[] => Array.from({ length: size }, make);
    const scale = (digits: number) => 10 ** random.integer(-digits, digits);
    const randomColumn = () => times(() => (random.next() < 0.7 ? random.integer(-4, 4) : 0));
    const integers = times(randomColumn);
    const rowScale = times(() => scale(rowDigits));
    const columnScale = times(() => scale(columnDigits));
    const scaled = () => integers.map((column, j) => column.map((entry, i) => entry * rowScale[i] * columnScale[j]));
    const lu = new SparseLu(toMatrix(scaled()));
    for (let step = 0; step < 25; step++) {
      const j = lu.dependentColumns[0] ?? random.integer(0, size - 1);
      const [a, b] = [0, 1].map(() => integers[(j + random.integer(1, size - 1)) % size]);
      integers[j] = random.next() < 0.2 ? a.map((entry, i) => entry - 2 * b[i]) : randomColumn();
      columnScale[j] = scale(columnDigits);
      lu.replaceColumn(j, toColumn(scaled()[j]));

      const fresh = new SparseLu(toMatrix(scaled()));
      expect(lu.dependentColumns).toEqual(fresh.dependentColumns);
      if (rowDigits === 0) expect(lu.rank).toBe(exactRank(integers));
      seen[lu.rank < size ? "singular" : "regular"]++;
      if (lu.rank < size) continue;
      const [rhs, costs] = [rowScale, columnScale].map((units) => units.map((unit) => unit * (1 + random.next())));
      expect(relativeError(lu.solve(rhs), fresh.solve(rhs), columnScale)).toBeLessThan(1e-6);
      expect(relativeError(lu.solveTransposed(costs), fresh.solveTransposed(costs), rowScale)).toBeLessThan(1e-6);
    }
  });
  fc.assert(property, { numRuns: 200 });
  expect(Math.min(seen.singular, seen.regular)).toBeGreaterThan(500);
});

test("a singularity that is approached in small steps is noticed when a fresh LU notices it", () => {
  const columns = [
    [1, 1],
    [1, 2],
  ];
  const lu = new SparseLu(toMatrix(columns));
  for (let digits = 1; digits <= 15; digits++) {
    columns[1] = [1, 1 + 10 ** -digits];
    lu.replaceColumn(1, toColumn(columns[1]));
    expect(lu.rank).toBe(new SparseLu(toMatrix(columns)).rank);
  }
  expect(lu.rank).toBe(1);
});

test("entries that cancel leave an empty column", () => {
  const lu = new SparseLu(toMatrix([[1]]));
  lu.replaceColumn(0, { index: [0, 0], value: [2, -2] });
  expect(lu.rank).toBe(0);
});

test("the scales of columns alone cause no factorisation", () => {
  const size = 50;
  const column = (j: number, scale: number) =>
    Array.from({ length: size }, (_, i) => scale * (i === j ? 4 : Number(Math.abs(i - j) === 1)));
  const lu = new SparseLu(toMatrix(Array.from({ length: size }, (_, j) => column(j, j % 2 ? 1e6 : 1e-6))));
  const factorize = vi.spyOn(BasisFactorization.prototype, "factorize");
  for (let j = 0; j < 4; j++) lu.replaceColumn(j, toColumn(column(j, j % 2 ? 1e-6 : 1e6)));
  expect(factorize).not.toHaveBeenCalled();
  factorize.mockRestore();
});
