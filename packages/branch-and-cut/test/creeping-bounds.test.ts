import { readModel } from "@zerogap/formats";
import { Budget } from "@zerogap/model";
import { expect, test } from "vitest";
import { branchAndCut } from "../src/index.js";

test("a node whose bounds creep by one unit a pass is branched on", () => {
  const { problem } = readModel(`min
    x + 5 u - y + 3 v
    st
    - x + u + y + 99900000 z - v <= 99899991.8
    3 x - u - 3 y - 99900000 z + v <= -6
    bounds
    u <= 24
    general
    x y
    binary
    z
    end`);
  const options = { reductions: { parallelColumns: false }, cuts: { mir: false } };
  const { status } = branchAndCut(problem, { ...options, budget: new Budget({ work: 2e7 }) });
  expect(status).toBe("optimal");
});
