import { createProblem } from "@zerogap/model";
import { Random } from "@zerogap/model/internal";
import { presolve } from "@zerogap/presolve";
import benny from "benny";

const COLUMNS = 800;
const random = new Random(1);
const point = Array.from({ length: COLUMNS }, () => random.integer(0, 1));
const rows = Array.from({ length: 500 }, (_, i) => {
  const coefficients = point.map(() => (random.next() < 0.008 ? random.integer(-9, 9) : 0));
  const activity = coefficients.reduce((sum, a, j) => sum + a * point[j], 0);
  return i % 10 === 0 ? { coefficients, lower: activity, upper: activity } : { coefficients, upper: activity + 5 };
});
const description = { cost: point.map(() => random.integer(-9, 9)), rows, colUpper: point.map(() => 1) };
const lp = createProblem(description);
const mip = createProblem({ ...description, integer: point.map((_, j) => j % 4 > 0) });
const { postsolve } = presolve(mip, { dualReductions: false });
const reducedPoint = postsolve.reduce(point);

await benny.suite(
  "500 sparse rows over 800 columns",
  benny.add("presolve the LP", () => presolve(lp)),
  benny.add("presolve the MIP", () => presolve(mip)),
  benny.add("presolve the MIP with light effort", () => presolve(mip, { effort: "light" })),
  benny.add("restore a point", () => postsolve.values(reducedPoint)),
  benny.cycle(),
);
