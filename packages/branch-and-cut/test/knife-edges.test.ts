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

test("an LP that nearly parallel rows make infeasible by a hair prunes nothing", () => {
  const { status, objective } = solveText(`Maximize
     obj: 0 x0 + 0.87 x1 + 0 x2 + 0 x3 + 0 x4 + 0 x5 - 11.2 x6 + 0 x7 + 6 x8 + 0 x9 + 0 x10 + 0 x11
    Subject To
     r0: - 1.4 x0 - 6.0000006 x2 - x3 + 17.8 x5 + 8 x6 - 27.9999972 x7 - 4 x9 + 2 x11 >= 508.209998567
     r1: - 6 x2 - x3 + 17.8 x5 + 8 x6 - 28 x7 - 4 x9 + 2 x11 <= 472.37
     r2: - 1.9998 x4 - 18 x7 <= -5.6007
     r3: - 0.75 x1 + 2 x11 <= 15
     r4: 4 x4 + 5.8 x8 - 2 x11 <= 2.891428571404
     r5: - 130 x2 + 4 x6 <= -597.15
     r6: - 16 x9 + 5.2 x10 <= -209.448
     r7: - 0.1 x1 + x10 >= -1.94
    Bounds
     -25.6 <= x0 <= -16.6
     -430 <= x1 <= 20
     0 <= x2 <= 5.655
     0 <= x3 <= 6
     -3.5 <= x4 <= 9.5
     0 <= x5 <= 15.3
     -3 <= x6 <= 35
     0 <= x7 <= 2
     -1 <= x8 <= 8
     -1 <= x9 <= 25
     0 <= x10 <= 1
     0 <= x11 <= 18
    General
     x11
    End`);
  expect(status).toBe("optimal");
  expect(objective).toBeGreaterThan(-321 - 1e-4);
});

test("a bound that is tighter only by rounding is not handed on", () => {
  const { objective } = solveText(`Minimize
     obj: 0 x0 + 0 x1 - 6.3 x2 + 0 x3
    Subject To
     r0: 14 x1 - 1000000 x3 = 2179966.54
     r1: 1960000 x1 + 0.186 x2 <= -4684401.24992
     r2: - 0.00000425 x3 >= -1e30
    Bounds
     -2.39 <= x1 <= 0
     -8 <= x2 <= -6
     -2.18 <= x3 <= 11.42
    Binary
     x0
    End`);
  expect(objective).toBeCloseTo(42.336, 5);
});
