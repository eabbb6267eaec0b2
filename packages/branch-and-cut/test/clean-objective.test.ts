import { readModel } from "@zerogap/formats";
import { expect, test } from "vitest";
import { branchAndCut } from "../src/index.js";

test("the incumbent does not come back one tolerance better", () => {
  const { problem } = readModel(`min
    4 x + 2 y
    st
    x - y + 99900000 z <= 99899993
    y - x - 99900000 z <= -2
    bounds
    y <= 37
    binary
    z
    end`);
  expect(branchAndCut(problem, { start: [2, 0, 0] }).objective).toBe(8);
});
