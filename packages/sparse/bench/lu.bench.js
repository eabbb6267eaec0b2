// A solve that touches ten nonzeros, at two dimensions, and the factorisation of a grid beside its Cholesky.
import { IndexedVector, matrixFromTriplets, SparseLu } from "@zerogap/sparse";
import { analyzeCholesky, Cholesky } from "@zerogap/sparse/cholesky";
import benny from "benny";

const BLOCK = 10;
/** Right-hand sides come from this many blocks, spread over the whole matrix. */
const PLACES = 100;

/** Blocks that are cycles, so that both L and U have entries. */
function cycles(size) {
  const next = (j) => j - (j % BLOCK) + ((j + 1) % BLOCK);
  const triplets = Array.from({ length: size }, (_, j) => [
    [j, j, 3],
    [next(j), j, -1],
  ]).flat();
  return matrixFromTriplets(size, size, triplets);
}

function grid(side) {
  const size = side * side;
  const triplets = Array.from({ length: size }, (_, j) =>
    [j - side, j - 1, j, j + 1, j + side].filter((i) => i >= 0 && i < size).map((i) => [i, j, i === j ? 5 : -1]),
  );
  return matrixFromTriplets(size, size, triplets.flat());
}

const hypersparse = [10_000, 1_000_000].flatMap((size) => {
  const lu = new SparseLu(cycles(size));
  const vector = new IndexedVector(size);
  let turn = 0;
  return ["solveInPlace", "solveTransposedInPlace"].map((method) =>
    benny.add(`${method}, dimension ${size}`, () => {
      vector.clear();
      vector.add((turn++ % PLACES) * (size / PLACES), 1);
      lu[method](vector);
    }),
  );
});
await benny.suite("Hypersparse solves", ...hypersparse, benny.cycle());

const laplacian = grid(200);
const lu = new SparseLu(laplacian);
await benny.suite(
  "Factorisation",
  benny.add("LU of a 200 by 200 grid", () => new SparseLu(laplacian)),
  benny.add("refactorisation", () => lu.refactorize(laplacian)),
  benny.add("Cholesky, with its analysis", () =>
    Cholesky.allocate(analyzeCholesky(laplacian)).factorize(laplacian.value),
  ),
  benny.cycle(),
);
