// The simplex by itself: solve, add a row, and solve again from the last basis.
import { createProblem } from "@zerogap/model";
import { Simplex } from "@zerogap/simplex";

const lp = new Simplex(
  createProblem({
    sense: "maximize",
    cost: [3, 5],
    rows: [
      { coefficients: [0, 2], upper: 12 },
      { coefficients: [3, 2], upper: 18 },
    ],
  }),
);
console.log(`${lp.solve()} ${lp.objective} at ${lp.values().join(", ")}`);

lp.addRows([{ index: [0, 1], value: [1, 1], lower: -Infinity, upper: 7 }]);
console.log(`${lp.solve()} ${lp.objective} at ${lp.values().join(", ")}`);
