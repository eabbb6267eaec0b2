import { Budget, createProblem } from "@zerogap/model";
import { expect, test } from "vitest";
import { branchAndCut } from "../src/index.js";

test("a ray that a tiny pivot blocks does not make a problem unbounded", () => {
  const problem = createProblem({
    cost: [0, 0, 9],
    rows: [{ coefficients: [0.2, 0.1, 1e9], lower: 0.2 }],
    colUpper: [1, Infinity, 1],
    integer: [true, false, false],
  });
  const { status, objective } = branchAndCut(problem, {
    techniques: { presolve: false },
    simplex: { scaling: false },
    solveRootLp: (_, runSimplex) => void runSimplex("primal", new Budget()),
  });
  expect(["optimal", "numericalFailure"]).toContain(status);
  expect(objective).toBeCloseTo(0, 6);
});
