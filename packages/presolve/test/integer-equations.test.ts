import { checkFeasibility, createProblem, type Problem } from "@zerogap/model";
import { Random } from "@zerogap/model/internal";
import { Simplex } from "@zerogap/simplex";
import { describe, expect, test } from "vitest";
import { presolve, type PresolveOptions, type Reduced } from "../src/index.js";
import { perReduction } from "../src/options.js";
import { congruenceProblem, equationProblem, listOf } from "./equation-problems.js";
import { assertKept, bestCompletions, verifyMip } from "./verification.js";

const NAMES = ["residues", "integerEquations", "latticeReformulation"] as const;

/** A reformulation leaves free columns, which enumeration needs bounds for. */
function withRelaxationBounds(problem: Problem): Problem {
  const { length } = problem.cost;
  const extreme = (j: number, direction: number): number => {
    const cost = new Float64Array(length).fill(-direction, j, j + 1);
    const lp = new Simplex({ ...problem, sense: "minimize", cost, integer: new Uint8Array(length) });
    return lp.solve() === "optimal" ? direction * Math.floor(direction * lp.values()[j] + 1e-6) : 0;
  };
  return {
    ...problem,
    colLower: problem.colLower.map((bound, j) => (Number.isFinite(bound) ? bound : extreme(j, -1))),
    colUpper: problem.colUpper.map((bound, j) => (Number.isFinite(bound) ? bound : extreme(j, 1))),
  };
}

function pointsOf(problem: Problem): Float64Array[] {
  const points = bestCompletions(problem);
  if (points === "unbounded") throw new Error("the problem is bounded");
  return points;
}

/** Every feasible point has a feasible image, and the reverse. */
function verifySamePoints(problem: Problem, options: PresolveOptions): Reduced | undefined {
  const result = presolve(problem, { ...options, dualReductions: false });
  const points = pointsOf(problem);
  if (result.status !== "reduced") return void expect(points).toEqual([]);
  const { postsolve } = result;
  for (const point of points) {
    assertKept(problem, result, point);
    postsolve.reduce(point).forEach((x, j) => {
      if (postsolve.isSum[j] === 0) expect(x).toBeCloseTo(point[postsolve.originalColumns[j]], 6);
    });
  }
  for (const point of pointsOf(withRelaxationBounds(result.problem))) {
    expect(checkFeasibility(problem, postsolve.values(point))).toBeUndefined();
  }
  expect(postsolve.originalRows.every((i) => i < problem.matrix.rows)).toBe(true);
  return result;
}

function freeIntegers(rows: { coefficients: number[]; side: number }[], lower = -Infinity): Problem {
  const { length } = rows[0].coefficients;
  return createProblem({
    cost: listOf(length, (j) => Number(j === 0 && lower === 0)),
    rows: rows.map(({ coefficients, side }) => ({ coefficients, lower: side, upper: side })),
    colLower: listOf(length, () => lower),
    integer: listOf(length, () => true),
  });
}

describe("against enumeration", () => {
  test.each(NAMES)("%s alone keeps exactly the feasible points", (name) => {
    const reductions = perReduction((other) => other === name);
    let applied = 0;
    for (let seed = 0; seed < 400; seed++) {
      if (verifySamePoints(equationProblem(seed), { reductions })?.statistics.reductions[name]) applied++;
    }
    expect(applied).toBeGreaterThan(40);
  });

  test("the lattice of a congruence has exactly the feasible points", () => {
    const reductions = perReduction((name) => name === "latticeReformulation");
    let applied = 0;
    for (let seed = 0; seed < 60; seed++) {
      if (verifySamePoints(congruenceProblem(seed), { reductions })?.postsolve.isSum.includes(1)) applied++;
    }
    expect(applied).toBeGreaterThan(10);
  });

  test("all reductions together keep them too, and leave protected columns their meaning", () => {
    for (let seed = 400; seed < 800; seed++) {
      const problem = equationProblem(seed);
      const random = new Random(seed);
      const protectedColumns = problem.integer.map(() => Number(seed % 2 === 0 && random.next() < 0.4));
      const postsolve = verifySamePoints(problem, { protectedColumns })?.postsolve;
      postsolve?.originalColumns.forEach((j, k) => expect(protectedColumns[j] & postsolve.isSum[k]).toBe(0));
    }
  });

  test("dual reductions after a change of variables keep the optimum", () => {
    for (let seed = 800; seed < 1200; seed++) {
      verifyMip(equationProblem(seed), { reductions: { latticeReformulation: false } });
    }
  });
});

describe("without bounds to enumerate", () => {
  test("equations that add up to a multiple of 3 = 1 are infeasible", () => {
    const rows = [
      { coefficients: [2, 5, 7, 4], side: 3 },
      { coefficients: [4, -2, 5, 11], side: 4 },
    ];
    expect(presolve(freeIntegers(rows)).status).toBe("infeasible");
  });

  test("an odd number of nodes has no perfect matching", () => {
    const nodes = 31;
    const edges = listOf(nodes, (a) => listOf(a, (b) => [a, b])).flat();
    const rows = listOf(nodes, (node) => ({ coefficients: edges.map((edge) => Number(edge.includes(node))), side: 1 }));
    expect(presolve(freeIntegers(rows, 0)).status).toBe("infeasible");
  });

  test("the least number with given remainders is found", () => {
    const moduli = [1009, 1013, 1019];
    const least = 987_654_321;
    const rows = moduli.map((modulus, k) => ({
      coefficients: [1, ...moduli.map((_, other) => (other === k ? -modulus : 0))],
      side: least % modulus,
    }));
    const result = presolve(freeIntegers(rows, 0));
    expect(result.status === "reduced" && result.postsolve.values([])[0]).toBe(least);
  });
});
