import { randomProblem } from "@zerogap/testing";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { presolve, type PresolveOptions, type Reduction } from "../src/index.js";
import { perReduction, REDUCTIONS } from "../src/options.js";
import { type PatternedShape, patternedProblem } from "./patterned-problems.js";
import { verifyLp, verifyMip } from "./verification.js";

const MIP_ONLY: readonly Reduction[] = REDUCTIONS.slice(REDUCTIONS.indexOf("boundStrengthening"));

/** These need structure that the patterns lack, and have tests of their own. */
const TESTED_APART: readonly Reduction[] = [
  "residues",
  "integerEquations",
  "latticeReformulation",
  "differenceSystems",
];

/** Verifies a reduction on its own, on the first few problems that it applies to. */
function verifyAlone(name: Reduction, shape: PatternedShape, wanted: number): void {
  const options: PresolveOptions = { reductions: perReduction((other) => other === name) };
  let applied = 0;
  for (let seed = 0; seed < 3000 && applied < wanted; seed++) {
    const problem = patternedProblem(seed, { ...shape, real: seed % 2 === 0 });
    const result = presolve(problem, options);
    if (result.status !== "reduced" || result.statistics.reductions[name] === 0) continue;
    expect(REDUCTIONS.filter((other) => result.statistics.reductions[other] > 0)).toEqual([name]);
    verifyMip(problem, options);
    applied++;
  }
  expect(applied).toBe(wanted);
}

describe("each reduction alone keeps the optimum, and is undone", () => {
  test.each(REDUCTIONS.filter((name) => !MIP_ONLY.includes(name)))("%s on LPs", (name) => {
    verifyAlone(name, { patterns: 10 }, 30);
  });

  test.each(REDUCTIONS.filter((name) => !TESTED_APART.includes(name)))("%s on MIPs", (name) =>
    verifyAlone(name, { patterns: 5, integerShare: 0.6 }, 12),
  );
});

describe("reductions together", () => {
  const switches = fc.oneof(
    fc.constant({}),
    fc
      .array(fc.boolean(), { minLength: REDUCTIONS.length, maxLength: REDUCTIONS.length })
      .map((flags) => perReduction((name) => flags[REDUCTIONS.indexOf(name)])),
  );

  test("restore an optimal solution and basis of an LP, or its status", () => {
    fc.assert(
      fc.property(fc.nat(), fc.boolean(), switches, (seed, real, reductions) => {
        verifyLp(patternedProblem(seed, { patterns: 20, real }), { reductions });
        verifyLp(randomProblem(seed, { rows: 8, columns: 10, planted: real }), { reductions });
      }),
      { numRuns: 300 },
    );
  });

  test("keep the optimum of a MIP, and restore every feasible point", () => {
    fc.assert(
      fc.property(fc.nat(), fc.boolean(), fc.constantFrom(0.5, 1), switches, (seed, real, integerShare, reductions) => {
        verifyMip(patternedProblem(seed, { patterns: 5, real, integerShare }), { reductions });
        verifyMip(randomProblem(seed, { rows: 6, columns: 6, planted: real, integerShare }), { reductions });
      }),
      { numRuns: 200 },
    );
  });

  test("keep every feasible point without dual reductions", () => {
    fc.assert(
      fc.property(fc.nat(), fc.constantFrom(0.6, 1), (seed, integerShare) => {
        verifyMip(patternedProblem(seed, { patterns: 5, integerShare }), { dualReductions: false });
      }),
    );
  });

  test("hold with light effort", () => {
    fc.assert(
      fc.property(fc.nat(), (seed) => {
        verifyMip(patternedProblem(seed, { patterns: 5, integerShare: 0.6 }), { effort: "light" });
      }),
    );
  });
});
