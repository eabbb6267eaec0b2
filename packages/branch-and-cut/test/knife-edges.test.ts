import { readModel } from "@zerogap/formats";
import { expect, test } from "vitest";
import { branchAndCut } from "../src/index.js";

const solveText = (text: string) => branchAndCut(readModel(text).problem);

test("a bound that carries a large row's rounding does not make a problem infeasible", () => {
  const { status, objective } = solveText(`min
    2 u
    st
    -0.7 x + 80000000 y <= -80000000.21
    -0.000005 u - 6000000 x <= -1800000
    -90000000 n - 98 x >= 179999970.6
    bounds
    -2 <= n <= 1
    u <= 6
    y >= -1
    general
    n
    end`);
  expect([status, objective]).toEqual(["optimal", 0]);
});

test("nor does the difference of two nearly parallel rows", () => {
  const { status, objective } = solveText(`max
    3 v + 0 n
    st
    4 w + x - 6 y + z >= 65.1
    w + 9 x >= 575
    x + 3 v >= 64
    z - 6 v >= 1.1
    4 w + 1.000000001 x - 5.999999994 y + z <= 65.100000064
    bounds
    w <= 8
    x <= 64
    y <= 2
    z >= 1
    general
    n
    end`);
  expect(status).toBe("optimal");
  expect(objective).toBeGreaterThan(1 / 9 - 1e-6);
});
