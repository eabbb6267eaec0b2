import { Random } from "@zerogap/model/internal";
import fc from "fast-check";
import { expect, test, vi } from "vitest";
import { matrixFromTriplets, multiply, multiplyTransposed, SingularMatrixError, SparseLu } from "../src/index.js";
import { BasisFactorization } from "../src/internal.js";

const toColumn = (value) => ({ index: [...value.keys()], value });
const unitVector = (size, j) => Array.from({ length: size }, (_, i) => Number(i === j));
const toMatrix = (rows) =>
  matrixFromTriplets(
    rows.length,
    rows.length,
    rows.flatMap((row, i) => row.map((entry, j) => [i, j, entry])),
  );
const distance = (a, b) => Math.max(0, ...Array.from(a, (entry, i) => Math.abs(entry - b[i])));

/** By Laplace's expansion. */
function determinantOf([first, ...rest]) {
  if (!first) return 1;
  const minor = (j) => determinantOf(rest.map((row) => row.toSpliced(j, 1)));
  return first.reduce((total, entry, j) => total + (entry && (-1) ** j * entry * minor(j)), 0);
}

function expectFactorsOf(lu, rows) {
  const { lower, upper, rowOrder, columnOrder } = lu.factors();
  columnOrder.forEach((column, j) => {
    const [l, u] = [lower, upper].map((factor) => multiply(factor, unitVector(rows.length, j)));
    expect([l[j], l.slice(0, j).some(Boolean), u.slice(j + 1).some(Boolean)]).toEqual([1, false, false]);
    expect(
      distance(
        multiply(lower, u),
        Array.from(rowOrder, (i) => rows[i][column]),
      ),
    ).toBeLessThan(1e-10);
  });
}

test("factors and determinant are those of the matrix, after replacements and refactorisations too", () => {
  fc.assert(
    fc.property(fc.nat(), fc.nat(6), (seed, size) => {
      const random = new Random(seed);
      const line = () => Array.from({ length: size }, () => (random.next() < 0.7 ? random.integer(-4, 4) : 0));
      let rows = Array.from({ length: size }, line);
      const lu = new SparseLu(rows);
      for (let step = 0; step < 6; step++) {
        const determinant = determinantOf(rows);
        expect(lu.determinant()).toBeCloseTo(determinant, 7);
        if (determinant === 0) expect(() => lu.factors()).toThrow(SingularMatrixError);
        else expectFactorsOf(lu, rows);
        if (size > 0) {
          const [j, column] = [random.integer(0, size - 1), line()];
          rows = rows.map((row, i) => row.with(j, column[i]));
          lu.replaceColumn(j, toColumn(column));
        }
        if (step % 3 === 2) lu.refactorize((rows = rows.map(line)));
      }
    }),
  );
});

test("a determinant does not overflow on the way", () => {
  const diagonal = [1e200, 1e200, 1e200, -1e-200, 1e-200, 1e-200];
  expect(
    new SparseLu(
      matrixFromTriplets(
        6,
        6,
        diagonal.map((entry, i) => [i, i, entry]),
      ),
    ).determinant(),
  ).toBeCloseTo(-1, 12);
});

/** Its values are not symmetric, and a few entries have no mirror image. */
function nearlySymmetric(random, size, diagonal) {
  const rows = Array.from({ length: size }, (_, i) => unitVector(size, i).map((one) => one * diagonal));
  for (let count = 0; count < 3 * size; count++) {
    const [i, j] = [random.integer(0, size - 1), random.integer(0, size - 1)];
    rows[i][j] += random.next() - 0.5;
    if (count % 20 > 0) rows[j][i] += random.next() - 0.5;
  }
  return rows;
}

test.each([
  ["a strong diagonal is eliminated in a fill-reducing order", 5, false],
  ["a weak diagonal is left to Markowitz's method", 1e-4, true],
])("%s", (_, diagonal, isMarkowitz) => {
  fc.assert(
    fc.property(fc.nat(), fc.integer({ min: 100, max: 150 }), (seed, size) => {
      const random = new Random(seed);
      let rows = nearlySymmetric(random, size, diagonal);
      const markowitz = vi.spyOn(BasisFactorization.prototype, "factorize");
      const lu = new SparseLu(rows);
      const calls = markowitz.mock.calls.length;
      markowitz.mockRestore();
      expect(calls > 0).toBe(isMarkowitz);
      expectFactorsOf(lu, rows);
      lu.refactorize((rows = rows.map((row) => row.map((entry) => entry * (1 + random.next())))));
      for (let j = 0; j < 3; j++) {
        const x = rows.map(() => random.next());
        const [b, c] = [multiply(toMatrix(rows), x), multiplyTransposed(toMatrix(rows), x)];
        expect(distance(multiply(toMatrix(rows), lu.solve(b)), b)).toBeLessThan(1e-8);
        expect(distance(multiplyTransposed(toMatrix(rows), lu.solveTransposed(c)), c)).toBeLessThan(1e-8);
        rows = rows.map((row) => row.with(j, row[j] + (random.next() < 0.1 ? random.next() : 0)));
        lu.replaceColumn(j, toColumn(rows.map((row) => row[j])));
      }
    }),
    { numRuns: 10 },
  );
});

test("the Laplacian of a cycle is singular", () => {
  const rows = Array.from({ length: 120 }, (_, i) =>
    Array.from({ length: 120 }, (_, j) => (i === j ? 0.6 : [1, 119].includes(Math.abs(i - j)) ? -0.3 : 0)),
  );
  expect(new SparseLu(rows).rank).toBe(119);
});
