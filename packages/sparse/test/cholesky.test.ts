import { readFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { build } from "esbuild";
import fc from "fast-check";
import { afterEach, describe, expect, test, vi } from "vitest";
import { matrixFromTriplets, multiply, type SparseMatrix, type Triplet } from "@zerogap/sparse";
import { analyzeCholesky, Cholesky } from "@zerogap/sparse/cholesky";
import { GENERATED_FILE, generatedSource } from "../assembly/compile.js";
import { ELIMINATE_MODULE, SOLVE_MODULE } from "../src/dense/modules.generated.js";
import { clique, cube, defined, dominantMatrix, graphs } from "./symmetric-matrices.js";

const allocate = (matrix: SparseMatrix, simd = true): Cholesky =>
  defined(Cholesky.allocate(defined(analyzeCholesky(matrix)), { simd }));
const wave = (size: number): Float64Array => new Float64Array(size).map((_, k) => Math.cos(k));
const distance = (a: Float64Array, b: Float64Array): number =>
  a.reduce((most, entry, k) => Math.max(most, Math.abs(entry - b[k])), 0);

/** How far from a known solution the factor's is. */
function errorOf(cholesky: Cholesky, matrix: SparseMatrix): number {
  expect(cholesky.factorize(matrix.value)).toEqual({ status: "factored", droppedPivots: 0 });
  const vector = multiply(matrix, wave(matrix.rows));
  cholesky.solve(vector);
  return distance(vector, wave(matrix.rows));
}

describe.each([true, false])("with simd %s", (simd) => {
  test("solves definite and quasi-definite systems with one analysis", () => {
    const property = fc.property(graphs(90), (graph) => {
      const definite = dominantMatrix(graph);
      const cholesky = allocate(definite, simd);
      expect(cholesky.simd).toBe(simd);
      expect(errorOf(cholesky, definite)).toBeLessThan(1e-12);
      expect(
        errorOf(
          cholesky,
          dominantMatrix(graph, (v) => v % 3 === 0),
        ),
      ).toBeLessThan(1e-12);
    });
    fc.assert(property, { numRuns: 60 });
  });

  test.each([0, 1, 4, 5, 127, 128, 129, 262])("solves a dense system of size %i", (size) => {
    const matrix = dominantMatrix({ size, edges: clique(Array.from({ length: size }, (_, v) => v)) });
    expect(errorOf(allocate(matrix, simd), matrix)).toBeLessThan(1e-12);
  });

  test("solves a cube, whose wide supernodes update scattered columns", () => {
    const matrix = dominantMatrix(cube(14));
    expect(errorOf(allocate(matrix, simd), matrix)).toBeLessThan(1e-12);
  });

  test("drops one pivot for each dependency, and still solves a consistent system", () => {
    // A graph's Laplacian loses one rank for each component: here a cube, and two vertices on their own.
    const { size, edges } = cube(4);
    const triplets = edges.flatMap(([v, w]): Triplet[] => [
      [v, v, 1],
      [w, w, 1],
      [v, w, -1],
      [w, v, -1],
    ]);
    const matrix = matrixFromTriplets(size + 2, size + 2, triplets);
    const cholesky = allocate(matrix, simd);
    expect(cholesky.factorize(matrix.value, { pivotTolerance: 1e-12 })).toEqual({
      status: "factored",
      droppedPivots: 3,
    });
    const rightHandSide = multiply(matrix, wave(matrix.rows));
    const solution = rightHandSide.slice();
    cholesky.solve(solution);
    expect(distance(multiply(matrix, solution), rightHandSide)).toBeLessThan(1e-12);
    expect(cholesky.factorize(matrix.value, { regularization: 1e-6 })).toEqual({
      status: "factored",
      droppedPivots: 2,
    });
  });
});

test("reports about the predicted work, can be interrupted, and recovers", () => {
  const matrix = dominantMatrix(cube(14));
  const cholesky = allocate(matrix);
  let spent = 0;
  cholesky.factorize(matrix.value, { interrupt: (work) => (spent += work) < 0 });
  expect(spent / defined(analyzeCholesky(matrix)).work).toBeCloseTo(1, 0);
  let again = 0;
  expect(cholesky.factorize(matrix.value, { interrupt: (work) => (again += work) > spent / 3 }).status).toBe(
    "interrupted",
  );
  expect(again).toBeLessThan(spent);
  expect(() => cholesky.solve(wave(matrix.rows))).toThrow(/call factorize first/);
  expect(errorOf(cholesky, matrix)).toBeLessThan(1e-12);
});

test("rejects arrays of the wrong length and entries outside the matrix", () => {
  const matrix = dominantMatrix(cube(2));
  const cholesky = allocate(matrix);
  expect(() => cholesky.factorize(wave(3))).toThrow(RangeError);
  cholesky.factorize(matrix.value);
  expect(() => cholesky.solve(wave(3))).toThrow(RangeError);
  expect(() => analyzeCholesky(matrixFromTriplets(3, 2, [[2, 0, 1]]))).toThrow(/square/);
});

test("reports a factor that is too large", () => {
  const analysis = defined(analyzeCholesky(dominantMatrix(cube(2))));
  expect(Cholesky.allocate({ ...analysis, bytes: 2 ** 33 })).toBeUndefined();
});

describe("the embedded kernels", () => {
  afterEach(() => {
    vi.unstubAllGlobals();
    vi.resetModules();
  });

  test("are what assembly/ compiles to", async () => {
    expect(readFileSync(GENERATED_FILE, "utf8")).toBe(await generatedSource());
  });

  test("are small enough for a browser to compile synchronously", () => {
    for (const module of [ELIMINATE_MODULE, SOLVE_MODULE]) expect(module.length / 2).toBeLessThan(4096);
  });

  test("give way to the twin where there is no WebAssembly", async () => {
    vi.resetModules();
    const fresh = await import("@zerogap/sparse/cholesky");
    vi.stubGlobal("WebAssembly", undefined);
    const matrix = dominantMatrix(cube(3));
    const cholesky = defined(fresh.Cholesky.allocate(defined(fresh.analyzeCholesky(matrix))));
    expect(cholesky.simd).toBe(false);
    expect(errorOf(cholesky, matrix)).toBeLessThan(1e-12);
  });

  test("are not loaded by the package's other entries", async () => {
    const entryPoints = ["index", "internal"].map((name) =>
      fileURLToPath(new URL(`../src/${name}.ts`, import.meta.url)),
    );
    const { metafile } = await build({ entryPoints, bundle: true, write: false, metafile: true, outdir: "unused" });
    const inputs = Object.keys(metafile.inputs);
    expect(inputs.some((file) => file.includes("src/lu/"))).toBe(true);
    expect(inputs.filter((file) => /src\/(dense|cholesky)\/|dissection/.test(file))).toEqual([]);
  });
});
