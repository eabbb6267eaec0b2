import { readFileSync } from "node:fs";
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

test("a component that is solved only within tolerances does not end the search", () => {
  const { problem } = readModel(readFileSync(new URL("restarted-component.lp", import.meta.url)));
  const { status, objective } = branchAndCut(problem, { quickStart: false });
  expect([status, Math.round(objective / 1e3)]).toEqual(["optimal", 500_059_100]);
});

test("probing allows for what has cancelled in a side", () => {
  const { objective } = solveText(`min
    6.1 x + 2 n - 8 b
    st
    100 x - n <= 5444
    0.5 x + 77000000 y - b >= 77000027.18
    bounds
    x <= 82
    y <= 1
    n >= -8
    general
    n
    binary
    b
    end`);
  expect(objective).toBeCloseTo(315.596, 5);
});

test("so does a lazy row over a fixed column", () => {
  const { problem } = readModel(`min
    -6 a + 0 x + 0 y + 0 z + 0 b
    st
    0.0152 a + 1.18 b + 0.0000174 c >= 0.0153044
    -750000 y = -27000000
    -0.000003 z >= 0.000015
    bounds
    a <= 1
    4 <= x <= 14
    c <= 9
    y <= 41
    -5 <= z <= 58
    binary
    b
    end`);
  const row = { index: [1, 2, 3, 4], value: [-0.0104, -1.4e8, 0.012, -1000], lower: -5040000000.1016, upper: Infinity };
  const result = branchAndCut(problem, { lazy: () => [row], quickStart: true });
  expect(result).toMatchObject({ status: "optimal", objective: -6 });
});

test("an incumbent stays clear of the very edge of a row's tolerance", () => {
  const { problem } = readModel("min\n x\nst\n x + n >= 1\ngeneral\n n\nbounds\n n <= 0\nend");
  const seen = [];
  branchAndCut(problem, { start: [1 - 0.999e-6, 0], onProgress: ({ values }) => values && seen.push(values[0]) });
  expect(Math.min(...seen)).toBeGreaterThan(1 - 0.99e-6);
});

test("a huge dual does not magnify the last place of a side into the bound", () => {
  const { problem } = readModel(`min
    -0.5 m - 8 y
    st
    - x - 0.000079 u - 2 v >= 1.299921
    7.4 n + 20000000 v >= 38000012.1
    2900000 x - 8 y >= -14790064.96
    - x - m + 840000 n >= 1680010.1
    bounds
    -5.1 <= x <= 0.8
    -8 <= m <= -5
    u <= 1
    y <= 8.12
    1 <= n <= 2
    v <= 5
    general
    m n
    end`);
  const result = branchAndCut(problem, { quickStart: true });
  expect(result.status).toBe("optimal");
  expect(result.bound).toBeCloseTo(-62.46, 6);
  expect(result.objective).toBeCloseTo(-62.46, 6);
});
