// The exact check of a point, which only multiplies, and of a basis, which solves two systems in rational numbers.
import { checkExactly } from "@zerogap/exact";
import { BasisStatus, createProblem } from "@zerogap/model";
import benny from "benny";

/** Maximises the sum of x under a cyclic band of rows. The optimum has every column basic and every row tight. */
function band(size) {
  const rows = Array.from({ length: size }, (_, i) => {
    const coefficients = new Array(size).fill(0);
    coefficients[i] = 4 + (i % 7) / 10;
    coefficients[(i + 1) % size] = 0.3;
    coefficients[(i + 5) % size] = 0.7;
    return { coefficients, upper: 1 };
  });
  return createProblem({ sense: "maximize", cost: new Array(size).fill(1), rows });
}

const cases = [20, 200].flatMap((size) => {
  const problem = band(size);
  const values = new Float64Array(size).fill(0.1);
  const basis = {
    columns: new Uint8Array(size).fill(BasisStatus.basic),
    rows: new Uint8Array(size).fill(BasisStatus.atUpper),
  };
  return [
    benny.add(`a point, ${size} rows`, () => checkExactly(problem, { values })),
    benny.add(`a basis, ${size} rows`, () => checkExactly(problem, { basis })),
  ];
});

await benny.suite("checkExactly", ...cases, benny.cycle());
