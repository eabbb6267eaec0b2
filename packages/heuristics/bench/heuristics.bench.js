import { HeuristicScheduler } from "@zerogap/heuristics";
import { checkFeasibility, createProblem } from "@zerogap/model";
import { Random } from "@zerogap/model/internal";
import { Domain } from "@zerogap/propagation";
import benny from "benny";

const random = new Random(1);
const cost = Array.from({ length: 500 }, () => random.integer(1, 20));
const rows = Array.from({ length: 100 }, () => ({ coefficients: cost.map(() => +(random.next() < 0.03)), lower: 1 }));
const problem = createProblem({ cost, rows, colUpper: cost.map(() => 1), integer: cost.map(Boolean) });

function firstSolution() {
  const search = {
    domain: new Domain(problem),
    incumbent: undefined,
    submit(values) {
      if (checkFeasibility(problem, values)) return false;
      this.incumbent = values.slice();
      return true;
    },
  };
  if (!new HeuristicScheduler(search).beforeRootLp()) throw new Error("no solution was found");
}

await benny.suite(
  "set covering with 100 rows and 500 columns",
  benny.add("feasibility jump and 1-opt", firstSolution),
  benny.cycle(),
);
