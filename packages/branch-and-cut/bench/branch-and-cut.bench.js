// The same model with all techniques, without cuts, and without heuristics.
import { branchAndCut } from "@zerogap/branch-and-cut";
import { facilityLocation } from "@zerogap/testing/generated-models";
import benny from "benny";

const problem = facilityLocation(12, 30, true);

await benny.suite(
  "Facility location, 12 sites and 30 customers",
  benny.add("defaults", () => branchAndCut(problem)),
  benny.add("no cuts", () => branchAndCut(problem, { techniques: { cuts: false } })),
  benny.add("no heuristics", () => branchAndCut(problem, { techniques: { heuristics: false } })),
  benny.cycle(),
);
