// The check that every incumbent goes through.
import { checkFeasibility } from "@zerogap/model";
import { facilityLocation } from "@zerogap/testing/generated-models";
import benny from "benny";

const problem = facilityLocation(100, 500, true);
const allOpen = problem.cost.map((_, j) => (j < 100 ? 1 : 1 / 100));

await benny.suite(
  "Checks",
  benny.add("feasibility, 100,000 nonzeros", () => checkFeasibility(problem, allOpen)),
  benny.cycle(),
);
