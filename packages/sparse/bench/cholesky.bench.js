import { matrixFromTriplets } from "@zerogap/sparse";
import { analyzeCholesky, Cholesky } from "@zerogap/sparse/cholesky";
import benny from "benny";

// Normal equations like those of a linearised quadratic assignment problem. There is a row for each ordered pair of
// facilities and a location, and for each facility and ordered pair of locations; each column joins four rows.
const N = 12;
const pair = (a, b) => a * (N - 1) + b - (b > a ? 1 : 0);
const byFacilities = (i, j, k) => pair(i, k) * N + j;
const byLocations = (i, j, l) => N * N * (N - 1) + pair(j, l) * N + i;
const size = 2 * N * N * (N - 1);
const triplets = Array.from({ length: size }, (_, row) => [row, row, 1]);
for (let first = 0; first < N * N; first++) {
  for (let second = 0; second < first; second++) {
    const [i, j, k, l] = [Math.floor(first / N), first % N, Math.floor(second / N), second % N];
    if (i === k || j === l) continue;
    const rows = [byFacilities(i, j, k), byFacilities(k, l, i), byLocations(i, j, l), byLocations(k, l, j)];
    for (const a of rows) for (const b of rows) if (a >= b) triplets.push([a, b, 1]);
  }
}
const matrix = matrixFromTriplets(size, size, triplets);
const analysis = analyzeCholesky(matrix, { factorizations: 40 });
const [simd, twin] = [true, false].map((wanted) => Cholesky.allocate(analysis, { simd: wanted }));
const vector = new Float64Array(size);

const { results } = await benny.suite(
  `${size} rows, ${analysis.nonzeros} nonzeros in the factor, ${(analysis.flops / 1e9).toFixed(1)} GFLOP`,
  benny.add("factorize with SIMD", () => simd.factorize(matrix.value)),
  benny.add("factorize with the twin", () => twin.factorize(matrix.value)),
  benny.add("solve with SIMD", () => simd.solve(vector.fill(1))),
  benny.add("solve with the twin", () => twin.solve(vector.fill(1))),
  benny.add("analyze by minimum degree", () => analyzeCholesky(matrix, { factorizations: 0 })),
  benny.add("analyze by dissection too", () => analyzeCholesky(matrix, { factorizations: Infinity })),
  benny.cycle(),
);
console.log(`SIMD factorizes ${(results[1].details.mean / results[0].details.mean).toFixed(1)} times as fast.`);
