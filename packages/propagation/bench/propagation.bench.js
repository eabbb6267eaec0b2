import { createProblem } from "@zerogap/model";
import { Random } from "@zerogap/model/internal";
import { Domain, probe } from "@zerogap/propagation";
import benny from "benny";

const COLUMNS = 500;
const random = new Random(1);
const ones = new Array(COLUMNS).fill(1);
const rows = Array.from({ length: 300 }, () => {
  const coefficients = ones.map(() => (random.next() < 0.02 ? random.integer(1, 9) : 0));
  return { coefficients, upper: 14 };
});
const problem = createProblem({ cost: ones, rows, colUpper: ones, integer: ones.map(Boolean) });
const domain = new Domain(problem);
domain.propagate();

await benny.suite(
  "300 knapsack rows over 500 binary columns",
  benny.add("build a domain", () => new Domain(problem)),
  benny.add("decide, propagate and undo 20 columns", () => {
    for (let j = 0; j < 20; j++) if (!domain.isFixed(j) && domain.fix(j, 1)) domain.propagate();
    domain.backtrack(0);
  }),
  benny.add("probe", () => probe(new Domain(problem))),
  benny.cycle(),
);
