import { readModel } from "@zerogap/formats";
import { Budget } from "@zerogap/model";
import { expect, test } from "vitest";
import { branchAndCut } from "../src/index.js";

test("columns that presolve leaves fixed are no reason to restart", () => {
  const { problem } = readModel(`min
    -5 x + 3.9 y - 5 z
    st
    x - 2.3 y + z <= 0
    0 <= 4 w + z <= 5.9
    x <= 0
    bounds
    x free
    w <= 3
    -inf <= y <= 4
    z <= 1
    general
    w y
    end`);
  const reductions = { fixedColumns: false, redundantRows: false };
  const { status, objective } = branchAndCut(problem, { budget: new Budget({ work: 1e6 }), reductions });
  expect(status).toBe("optimal");
  expect(objective).toBeCloseTo(-1.1, 9);
});
