// Whole solves, with presolve and the check of the answer.
import { solve } from "@zerogap/solver";
import { facilityLocation } from "@zerogap/testing/generated-models";
import benny from "benny";

const cases = [
  [3, 5],
  [10, 40],
].flatMap(([facilities, customers]) =>
  [false, true].map((whole) => {
    const problem = facilityLocation(facilities, customers, whole);
    return benny.add(`${whole ? "MIP" : "LP"}, ${problem.cost.length} columns`, () => solve(problem));
  }),
);

await benny.suite("solve", ...cases, benny.cycle());
