// The sparse LU by itself: factorise, solve, replace a column, and solve again without factorising afresh.
import { matrixFromTriplets, SparseLu } from "@zerogap/sparse";

// Each entry is a row, a column and a value.
const lu = new SparseLu(
  matrixFromTriplets(3, 3, [
    [0, 0, 2],
    [0, 1, 1],
    [1, 1, 4],
    [2, 0, 1],
    [2, 2, 2],
  ]),
);
console.log(`x = ${lu.solve([4, 8, 7]).join(", ")}`);

lu.replaceColumn(2, { index: [2], value: [3] });
console.log(`x = ${lu.solve([4, 8, 7]).join(", ")}`);
