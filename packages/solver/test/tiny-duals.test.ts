import { expect, test } from "vitest";
import { readModel, solve } from "../src/index.js";

test("a tiny dual of the wrong sign on a row with large coefficients is no proof of an optimum", () => {
  const { problem } = readModel(`min
    0 w - 3.3 x
    st
    -510000 x + 30 z >= 0
    900000 w <= -2268000
    -0.2 y + z <= 0
    -900000 w + 3000 y >= 2268000
    bounds
    -4 <= w <= -2
    x <= 9
    y <= 1
    z <= 2
    end`);
  expect(solve(problem, { settings: { scaling: false } }).objective).toBeCloseTo((-3.3 * 6) / 510000, 9);
});
