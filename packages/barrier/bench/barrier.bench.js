import { solveBarrier } from "@zerogap/barrier";
import { createProblem } from "@zerogap/model";
import { Random } from "@zerogap/model/internal";
import { Simplex } from "@zerogap/simplex";
import benny from "benny";

const COLUMNS = 2000;
const random = new Random(1);
const cost = Array.from({ length: COLUMNS }, () => random.integer(1, 3));
const rows = Array.from({ length: 600 }, () => ({
  coefficients: cost.map(() => (random.next() < 0.01 ? 1 : 0)),
  lower: 1,
}));
const problem = createProblem({ cost, rows });

await benny.suite(
  "the relaxation of a set covering problem, 600 by 2000",
  benny.add("barrier", () => solveBarrier(problem, { crossover: false })),
  benny.add("barrier with crossover", () => solveBarrier(problem)),
  benny.add("dual simplex", () => new Simplex(problem).solve()),
  benny.cycle(),
);
