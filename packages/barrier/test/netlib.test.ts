import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { solveBarrier } from "@zerogap/barrier";
import { readModel } from "@zerogap/formats";
import { hasShared, sharedPath } from "@zerogap/testing";
import { certified } from "./problems.js";

const read = (file: string) => readModel(readFileSync(sharedPath(`corpus/${file}.mps.gz`))).problem;

// Free columns, dense columns, dependent rows, a tall matrix, no interior, and bad scaling.
test.skipIf(!hasShared).each(["capri", "seba", "degen2", "israel", "vtpbase", "pilot4"])("converges on %s", (name) => {
  const problem = read(`netlib/${name}`);
  const result = certified(problem, solveBarrier(problem));
  expect(result).toMatchObject({ status: "optimal", converged: true });
  expect(result.simplexIterations).toBeLessThan(10);
});

test.skipIf(!hasShared).each(["bgetam", "box1", "cplex2", "klein1"])("proves %s infeasible", (name) => {
  const problem = read(`infeasible/${name}`);
  expect(certified(problem, solveBarrier(problem)).status).toBe("infeasible");
});
