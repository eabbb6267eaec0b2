import { existsSync, readFileSync, rmSync } from "node:fs";
import { ParseError } from "@zerogap/formats";
import { validateLogicalProblem } from "@zerogap/model/internal";
import fc from "fast-check";
import { afterEach, expect, test, vi } from "vitest";
import { amplFlags } from "../src/ampl/ampl-options.js";
import { readNl } from "../src/ampl/read-nl.js";
import { scratch } from "./scratch.js";
import { zerogap } from "./terminal.js";

const { at, saved } = scratch();
afterEach(() => vi.unstubAllEnvs());

/** Maximise 3 x + 5 y + 7, with 2 y <= 12, 1 <= 3 x + 2 y + 1 <= 19, x in [0, 4] and y >= 0. */
const NL = `g3 1 1 0\t# problem plant
 2 2 1 1 0
 0 1
 0 0
 0 0 0
 0 0 0 1
 0 0 0 0 0\t# discrete
 3 2
 0 0
 0 0 0 0 0
C0
n0
C1\t#labour
n1
O0 1
n7
r
1 12
0 1 19
b
0 0 4
2 0
k1
1
J0 1
1 2
J1 2
0 3
1 2
G0 2
0 3
1 5
`;
const read = (text) => readNl(Buffer.from(text));

function called(text, ...options) {
  rmSync(at("stub.sol"), { force: true });
  const printed = zerogap(saved("stub.nl", text), "-AMPL", ...options);
  const sol = existsSync(at("stub.sol")) ? readFileSync(at("stub.sol"), "utf8") : undefined;
  return { ...printed, sol, body: sol?.trim().split("\n").slice(2).join(" ") };
}

test("the .sol file has the options, the duals, the values and the outcome", () => {
  const { exit, sol, body } = called(NL);
  expect([exit, sol]).toEqual([0, expect.stringMatching(/^zerogap [\d.]+: optimal; objective 43\n\n/)]);
  expect(body).toBe("Options 3 1 1 0 2 2 2 2 1.5 1 2 6 objno 0 0");
  expect(called(NL.replace("g3 1 1 0", "g3 1 3 0 1e-7")).body).toMatch(/^Options 5 1 3 0 2 2 2 2 1e-7 1.5/);
});

test("the stub needs no extension, and -v gives a version", () => {
  saved("bare.nl", NL);
  expect([zerogap(at("bare"), "-AMPL").exit, existsSync(at("bare.sol"))]).toEqual([0, true]);
  expect(zerogap("-v")).toMatchObject({ exit: 0, out: expect.stringMatching(/^zerogap \d+\.\d+\.\d+/) });
});

const MIP = NL.replace("0 0 0 0 0\t# discrete", "1 1 0 0 0");

test.each([
  ["infeasible", NL.replace("2 0\nk1", "2 7\nk1"), [], / 2 0 2 0 objno 0 200$/],
  ["unbounded", NL.replace("1 12\n0 1 19", "3\n3"), [], /objno 0 300$/],
  ["a limit", NL, ["time_limit=0"], / 2 0 2 0 objno 0 470$/],
  ["a binary and an integer", MIP, [], / 2 0 2 2 1 6 objno 0 0$/],
  ["a limit after a start", `${MIP}x2\n0 1\n1 2\n`, ["time_limit=0"], / 2 0 2 2 1 2 objno 0 400$/],
  ["a set", `${NL}S0 2 sosno\n0 1\n1 1\nS4 1 ref\n1 0.5\nS1 1 ref\n0 9\n`, [], / 0 6 objno 0 0$/],
])("%s", (_, text, options, body) => {
  expect(called(text, ...options).body).toMatch(body);
});

test("options come from the environment and then from the arguments", () => {
  expect(amplFlags('timeLimit 5 gap = 0.1 method="dual" presolve=off cuts.mir=off outlev=0 wantsol=1')).toEqual({
    timeLimit: 5,
    gap: 0.1,
    method: "dual",
    quiet: true,
    set: { presolve: false, "cuts.mir": false },
  });
  vi.stubEnv("zerogap_options", "time_limit=0 outlev=0");
  expect(called(NL)).toMatchObject({ out: "", body: expect.stringMatching(/470$/) });
  expect(called(NL, "time_limit=60").body).toMatch(/objno 0 0$/);
});

test.each([
  [NL, ["speed=9"], 'no option "speed"'],
  [NL, ["gap=wide"], '"wide" is not a value for gap'],
  [NL.replace("n1\n", "o2\nv0\nv1\n"), [], "stub.nl:14: nonlinear constraints"],
  [NL.replace("n7\n", "o44\nv0\n"), [], "stub.nl:16: nonlinear objectives"],
  [`${NL}V2 0 0\nn1\n`, [], "defined variables"],
  [`${NL}L0\nn1\n`, [], "logical constraints"],
  [NL.replace("1 12", "5 1 2"), [], "complementarity"],
  [`b${NL.slice(1, 90)}C\0\0\0\0`, [], "binary .nl"],
  [NL.replace("b\n0 0 4\n2 0\n", ""), [], "no bounds"],
  [NL.replace("J0 1\n1", "J0 1\n2"), [], "stub.nl:26: expected a whole number below 2"],
])("fault %# is named, and nothing is written", (text, options, message) => {
  expect(called(text, ...options)).toMatchObject({ exit: 2, err: expect.stringContaining(message), sol: undefined });
});

test("only the first objective counts", () => {
  const { problem, warnings } = read(`${NL.replace("2 2 1 1 0", "2 2 2 1 0")}O1 0\nn9\nG1 1\n0 8\n`);
  expect(problem).toMatchObject({ sense: "maximize", offset: 7, cost: Float64Array.of(3, 5) });
  expect(warnings).toEqual([{ line: 33, message: expect.stringContaining("first objective") }]);
});

test("the ordinary commands read .nl, with the names beside it", () => {
  saved("named.col", "doors\nwindows\n");
  saved("named.row", "glass\nlabour\nprofit\n");
  const answer = JSON.parse(zerogap(saved("named.nl", NL), "--json").out);
  expect(answer).toMatchObject({ objective: 43, values: { doors: 2, windows: 6 }, duals: { glass: 1.5 } });
  expect(JSON.parse(zerogap(saved("untold", NL), "--json").out).objective).toBe(43);
  saved("named.col", "doors\n");
  expect(zerogap(at("named.nl"))).toMatchObject({ exit: 2, err: expect.stringContaining("named.col:1: ") });
});

test("a file that is cut off is refused", () => {
  for (let end = 0; end < NL.length - 1; end++) expect(() => read(NL.slice(0, end))).toThrow(ParseError);
});

test("a damaged file gives a sound model or a located error", () => {
  const parts = `${MIP}S0 2 sosno\n0 -1\n1 -1\nx1\n0 1\n`.split(/(\s+)/);
  const piece = fc.constantFrom(...parts, "", "-1", "1e999", "0.5", "99", "nan");
  const property = fc.property(fc.nat(parts.length - 1), piece, (place, text) => {
    try {
      validateLogicalProblem(read(parts.with(place, text).join("")).problem);
    } catch (error) {
      expect(error).toBeInstanceOf(ParseError);
    }
  });
  fc.assert(property, { numRuns: 2000 });
});
