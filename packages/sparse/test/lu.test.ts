import { Random } from "@zerogap/model/internal";
import fc from "fast-check";
import { expect, test } from "vitest";
import {
  IndexedVector,
  matrixFromTriplets,
  multiply,
  multiplyTransposed,
  SingularMatrixError,
  SparseLu,
} from "../src/index.js";
import { BasisFactorization } from "../src/internal.js";

/** A column that is diagonally dominant in `row`, so that any matrix of them with distinct such rows is regular. */
function dominantColumn(random, size, row, extra) {
  const others = new Set(Array.from({ length: extra }, () => random.integer(0, size - 1)));
  others.delete(row);
  return { index: [row, ...others], value: [extra + 1, ...Array.from(others, () => 2 * random.next() - 1)] };
}

function toMatrix(rows, columns) {
  const triplets = columns.flatMap(({ index, value }, j) => index.map((i, k) => [i, j, value[k]]));
  return matrixFromTriplets(rows, columns.length, triplets);
}

function distance(a, b) {
  return Math.max(...Array.from(a, (entry, i) => Math.abs(entry - b[i])));
}

function expectSmallResiduals(lu, matrix, random) {
  const density = random.next() < 0.5 ? 1 : 2 / matrix.rows;
  const b = Float64Array.from({ length: matrix.rows }, () => (random.next() < density ? random.next() : 0));
  expect(distance(multiply(matrix, lu.solve(b)), b)).toBeLessThan(1e-9);
  expect(distance(multiplyTransposed(matrix, lu.solveTransposed(b)), b)).toBeLessThan(1e-9);
}

test("factor and solve in three lines", () => {
  const matrix = matrixFromTriplets(2, 2, [
    [0, 0, 2],
    [0, 1, 1],
    [1, 1, 4],
  ]);
  expect([...new SparseLu(matrix).solve([4, 8])]).toEqual([1, 2]);
});

test("residuals stay small through long sequences of updates", () => {
  fc.assert(
    fc.property(fc.nat(), fc.integer({ min: 1, max: 120 }), fc.nat(4), (seed, size, extra) => {
      const random = new Random(seed);
      const rowOf = random.permutation(size);
      const columns = Array.from(rowOf, (row) => dominantColumn(random, size, row, random.integer(0, extra)));
      const lu = new SparseLu(toMatrix(size, columns));
      for (let step = 0; step < 300; step++) {
        if (step % 20 === 0) expectSmallResiduals(lu, toMatrix(size, columns), random);
        const j = random.integer(0, size - 1);
        columns[j] = dominantColumn(random, size, rowOf[j], random.integer(0, extra));
        lu.replaceColumn(j, columns[j]);
      }
    }),
    { numRuns: 40 },
  );
});

test("a singular matrix reports its rank, and replacing the dependent columns repairs it", () => {
  fc.assert(
    fc.property(fc.nat(), fc.integer({ min: 4, max: 40 }), fc.integer({ min: 1, max: 3 }), (seed, size, lost) => {
      const random = new Random(seed);
      const columns = Array.from({ length: size - lost }, (_, row) => dominantColumn(random, size, row, 3));
      for (let k = 0; k < lost; k++) {
        const [a, b] = [0, 1].map(() => columns[random.integer(0, size - lost - 1)]);
        columns.push({ index: [...a.index, ...b.index], value: [...a.value, ...b.value.map((entry) => 3 * entry)] });
      }
      const lu = new SparseLu(toMatrix(size, columns));
      expect(lu.rank).toBe(size - lost);
      expect(() => lu.solve(new Float64Array(size))).toThrow(SingularMatrixError);
      for (const j of lu.dependentColumns) {
        columns[j] = { index: columns.map((_, i) => i), value: columns.map(() => random.next() - 0.5) };
        lu.replaceColumn(j, columns[j]);
      }
      expect(lu.rank).toBe(size);
    }),
  );
});

test("a replacement that makes the matrix singular is noticed", () => {
  const lu = new SparseLu(
    matrixFromTriplets(2, 2, [
      [0, 0, 1],
      [1, 1, 1],
    ]),
  );
  lu.replaceColumn(1, { index: [0], value: [5] });
  expect(lu.rank).toBe(1);
});

test("a hypersparse solve does the same work at any dimension", () => {
  const workAt = (size) => {
    const chains = Array.from({ length: size }, (_, j) =>
      j % 10 ? { index: [j, j - 1], value: [1, -1] } : { index: [j], value: [1] },
    );
    const factorization = new BasisFactorization();
    factorization.factorize(toMatrix(size, chains), Int32Array.from(chains.keys()));
    factorization.takeWork();
    const vector = new IndexedVector(size);
    vector.add(size - 5, 1);
    factorization.solve(vector, false);
    factorization.solveTransposed(vector, false);
    expect(vector.count).toBe(10);
    return factorization.takeWork();
  };
  expect(workAt(70_000)).toBe(workAt(1000));
});

test("updates can be taken back", () => {
  fc.assert(
    fc.property(fc.nat(), fc.integer({ min: 2, max: 60 }), (seed, size) => {
      const random = new Random(seed);
      const columns = Array.from({ length: size }, (_, row) => dominantColumn(random, size, row, 2));
      const factorization = new BasisFactorization();
      factorization.factorize(toMatrix(size, columns), Int32Array.from(columns.keys()));
      const solved = (column, method, keep) => {
        const vector = new IndexedVector(size);
        column.index.forEach((i, k) => vector.add(i, column.value[k]));
        factorization[method](vector, keep);
        return vector.value;
      };
      const replace = () => {
        const j = random.integer(0, size - 1);
        solved({ index: [j], value: [1] }, "solveTransposed", true);
        factorization.update(j, solved(dominantColumn(random, size, j, 3), "solve", true)[j]);
      };
      const both = () => ["solve", "solveTransposed"].flatMap((method) => [...solved(columns[0], method, false)]);
      for (let round = 1; round <= 3; round++) {
        replace();
        const before = both();
        for (let step = 0; step < 10; step++) replace();
        factorization.undoUpdates(round);
        expect(distance(both(), before)).toBeLessThan(1e-12);
      }
    }),
  );
});

test("bad input is refused by name", () => {
  expect(() => matrixFromTriplets(2, 2, [[2, 0, 1]])).toThrow("entry (2, 0) is outside");
  expect(() => new SparseLu(matrixFromTriplets(2, 3, []))).toThrow("square");
  expect(() => new SparseLu(matrixFromTriplets(1, 1, [[0, 0, 1]])).solve([1, 2])).toThrow("2 entries");
});
