import { checkFeasibility, createProblem } from "@zerogap/model";
import { Random } from "@zerogap/model/internal";
import { knapsacks, randomProblem } from "@zerogap/testing";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { branchAndCut } from "../src/index.js";
import { anyTechniques, bestByAssignment, denseRows, RUNS, withRandomLogic } from "./oracles.js";

const anyProblem = fc.nat().map((seed) => {
  const problem = randomProblem(seed, { rows: 4, columns: 5, integerShare: 0.7, boxed: true });
  return seed % 3 === 0 ? withRandomLogic(problem, seed) : problem;
});

function expectOptimum(problem, { status, objective, values }) {
  const [best] = bestByAssignment(problem);
  expect(status).toBe(best === undefined ? "infeasible" : "optimal");
  if (best === undefined) return;
  expect(objective).toBeCloseTo(best, 5);
  expect(checkFeasibility(problem, values)).toBeUndefined();
}

test("rows that only a separator knows give the same optimum", () => {
  fc.assert(
    fc.property(anyProblem, anyTechniques, (problem, techniques) => {
      const guarded = new Set(problem.indicators?.map(({ row }) => row));
      const hidden = denseRows(problem).filter((_, i) => !guarded.has(i));
      const free = (sides, none) => sides.map((side, i) => (guarded.has(i) ? side : none));
      const relaxed = {
        ...problem,
        rowLower: free(problem.rowLower, -Infinity),
        rowUpper: free(problem.rowUpper, Infinity),
      };
      expectOptimum(problem, branchAndCut(relaxed, { techniques, separator: () => hidden }));
    }),
    { numRuns: RUNS },
  );
});

test("whatever a heuristic offers and a rule chooses, the optimum stays, and both see the given columns", () => {
  fc.assert(
    fc.property(anyProblem, anyTechniques, fc.nat(), (problem, techniques, seed) => {
      const random = new Random(seed);
      const expectWithinBounds = ({ values, lower, upper }) => {
        expect(values).toHaveLength(problem.cost.length);
        values.forEach((x, j) => problem.integer[j] && expect(x >= lower[j] - 1e-5 && x <= upper[j] + 1e-5).toBe(true));
      };
      const heuristic = (node) => node.values.map((x) => [NaN, Math.round(x), x + 1][random.integer(0, 2)]);
      const branch = (node, candidates) => {
        expectWithinBounds(node);
        for (const j of candidates) expect(problem.integer[j] === 1 && !Number.isInteger(node.values[j])).toBe(true);
        return candidates.at(-1);
      };
      const priorities = problem.cost.map(() => random.integer(0, 2));
      expectOptimum(problem, branchAndCut(problem, { techniques, heuristic, branch, priorities }));
    }),
    { numRuns: RUNS },
  );
});

describe("on a problem that needs a tree", () => {
  const problem = knapsacks(1, 4, 20);
  const plain = branchAndCut(problem, { gap: 0 });
  const techniques = { heuristics: false };

  test("a separator sees fractional points, and its cuts are counted", () => {
    const all = Array.from(problem.cost.keys());
    const row = { index: all, value: problem.cost, lower: -Infinity, upper: plain.objective };
    const { objective, cutsApplied } = branchAndCut(problem, { separator: () => [row], techniques });
    expect([objective, cutsApplied.user]).toEqual([plain.objective, 1]);
  });

  test("a heuristic's point becomes the incumbent, and an infeasible one does not", () => {
    const sources = (point) => {
      const seen = [];
      branchAndCut(problem, {
        techniques,
        heuristic: () => point,
        onProgress: ({ source }) => source && seen.push(source),
      });
      return seen;
    };
    expect(sources(plain.values)).toEqual(["user"]);
    expect(sources(plain.values.with(0, NaN).with(1, NaN))).toEqual(["user"]);
    expect(sources(plain.values.map(() => 1))).not.toContain("user");
  });

  test("a rule is offered only the fractional columns of the highest priority", () => {
    const priorities = problem.cost.map((_, j) => j % 2);
    let calls = 0;
    const branch = ({ values }, candidates) => {
      const isFractional = (x, j) => j % 2 === 1 && Math.abs(x - Math.round(x)) > 1e-5;
      if (values.some(isFractional)) expect(candidates.every((j) => j % 2 === 1)).toBe(true);
      calls++;
    };
    expect(branchAndCut(problem, { priorities, branch, gap: 0 }).objective).toBe(plain.objective);
    expect(calls).toBeGreaterThan(10);
  });

  test.each(["separator", "heuristic", "branch"])("an error in %s ends the solve", (name) => {
    const error = new Error("mine");
    const plugin = () => {
      throw error;
    };
    expect(() => branchAndCut(problem, { [name]: plugin })).toThrow(error);
  });

  test("what a plug-in returns is refused by name if it has the wrong shape", () => {
    expect(() => branchAndCut(problem, { separator: () => undefined })).toThrow("separator must return");
    expect(() => branchAndCut(problem, { heuristic: () => [1] })).toThrow("heuristic must return");
    expect(() => branchAndCut(problem, { branch: () => 99 })).toThrow("not among its candidates");
    expect(() => branchAndCut(problem, { priorities: [1] })).toThrow("priorities");
  });

  test("a target, a solution limit and a cutoff each end the search with the best so far", () => {
    const atTarget = branchAndCut(problem, { target: 0.8 * plain.objective });
    expect([atTarget.status, atTarget.objective >= 0.8 * plain.objective]).toEqual(["target", true]);
    expect(atTarget.bound).toBeGreaterThanOrEqual(plain.objective);
    expect(branchAndCut(problem, { solutionLimit: 1 })).toMatchObject({ status: "solutionLimit", nodes: 0 });
    expect(branchAndCut(problem, { cutoff: plain.objective })).toMatchObject({
      status: "optimal",
      objective: plain.objective,
    });
    const beyond = branchAndCut(problem, { cutoff: plain.objective + 0.5 });
    expect([beyond.status, beyond.values, beyond.bound >= plain.objective]).toEqual(["cutoff", undefined, true]);
  });
});

test("a cutoff does not hide that a problem is unbounded", () => {
  const { status, objective } = branchAndCut(createProblem({ cost: [-1], integer: [true] }), { cutoff: -500 });
  expect([status, objective <= -500]).toEqual(["unbounded", true]);
});
