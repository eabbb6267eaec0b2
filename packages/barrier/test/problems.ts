import { expect } from "vitest";
import type { BarrierResult } from "@zerogap/barrier";
import { analyzeBarrier, type BarrierAnalysis } from "@zerogap/barrier/internal";
import { checkFeasibility, checkInfeasibility, checkOptimality, checkRay, type Problem } from "@zerogap/model";
import { Random } from "@zerogap/model/internal";
import { matrixFromTriplets, type Triplet } from "@zerogap/sparse";

/** The result, once its certificate has been checked against the problem. */
export function certified(problem: Problem, result: BarrierResult): BarrierResult {
  if (result.status === "optimal") {
    const { values, duals } = result.solution;
    expect(checkFeasibility(problem, values) ?? checkOptimality(problem, values, duals)).toBeUndefined();
  } else if (result.status === "infeasible") expect(checkInfeasibility(problem, result.proof)).toBeUndefined();
  else if (result.status === "unbounded") {
    expect(checkFeasibility(problem, result.values) ?? checkRay(problem, result.ray)).toBeUndefined();
  } else throw new Error(`the solve ended with ${result.status}`);
  return result;
}

export function analyzed(problem: Problem): BarrierAnalysis {
  const analysis = analyzeBarrier(problem);
  if (analysis.status !== "analyzed") throw new Error(`the analysis ended with ${analysis.status}`);
  return analysis;
}

/** Minimise cost'x subject to A x = rightHandSide and x >= 0. */
function equations(cost: number[], triplets: Triplet[], rightHandSide: number[]): Problem {
  return {
    sense: "minimize",
    offset: 0,
    cost: Float64Array.from(cost),
    matrix: matrixFromTriplets(rightHandSide.length, cost.length, triplets),
    rowLower: Float64Array.from(rightHandSide),
    rowUpper: Float64Array.from(rightHandSide),
    colLower: new Float64Array(cost.length),
    colUpper: new Float64Array(cost.length).fill(Infinity),
    integer: new Uint8Array(cost.length),
  };
}

/** With only three different costs, so that very many assignments are optimal. */
export function assignment(size: number): Problem {
  const random = new Random(size);
  const cost = Array.from({ length: size * size }, () => random.integer(1, 3));
  const triplets = cost.flatMap((_, j): Triplet[] => [
    [j % size, j, 1],
    [size + Math.floor(j / size), j, 1],
  ]);
  return equations(cost, triplets, Array<number>(2 * size).fill(1));
}

/** The cheapest way to supply every node of a square grid from one corner. */
export function gridFlow(side: number): Problem {
  const random = new Random(side);
  const nodes = side * side;
  const cost: number[] = [];
  const triplets: Triplet[] = [];
  const addArc = (from: number, to: number): void => {
    triplets.push([from, cost.length, -1], [to, cost.length, 1]);
    cost.push(random.integer(1, 9));
  };
  for (let v = 0; v < nodes; v++) {
    for (const step of [1, side]) {
      if (Math.floor(v / step) % side === side - 1) continue;
      addArc(v, v + step);
      addArc(v + step, v);
    }
  }
  return equations(
    cost,
    triplets,
    Array.from({ length: nodes }, (_, v) => (v === 0 ? 1 - nodes : 1)),
  );
}

/** A linear fit with the least sum of errors, by equations, or the least largest error, by inequalities. */
export function regression(points: number, features: number, kind: "equations" | "inequalities"): Problem {
  const random = new Random(points);
  const observed = Array.from({ length: points }, () => random.next());
  const triplets = observed.flatMap((_, i) =>
    Array.from({ length: features }, (_, j): Triplet => [i, j, random.next()]),
  );
  const cost = Array<number>(features).fill(0);
  let problem: Problem;
  if (kind === "equations") {
    for (let i = 0; i < points; i++) triplets.push([i, cost.push(1) - 1, 1], [i, cost.push(1) - 1, -1]);
    problem = equations(cost, triplets, observed);
  } else {
    const mirrored = triplets.map(([i, j, entry]): Triplet => [points + i, j, -entry]);
    const error = Array.from({ length: 2 * points }, (_, i): Triplet => [i, features, 1]);
    problem = equations([...cost, 1], [...triplets, ...mirrored, ...error], [...observed, ...observed.map((y) => -y)]);
    problem.rowUpper.fill(Infinity);
  }
  problem.colLower.fill(-Infinity, 0, features);
  return problem;
}

/** The same problem with each row and column in units of its own, which differ by up to a million. */
export function badlyScaled(problem: Problem, seed: number): Problem {
  const random = new Random(seed);
  const { start, index } = problem.matrix;
  const rowUnit = problem.rowLower.map(() => 2 ** random.integer(-10, 10));
  const columnUnit = problem.cost.map(() => 2 ** random.integer(-10, 10));
  const value = problem.matrix.value.slice();
  columnUnit.forEach((unit, j) => {
    for (let k = start[j]; k < start[j + 1]; k++) value[k] *= unit * rowUnit[index[k]];
  });
  return {
    ...problem,
    matrix: { ...problem.matrix, value },
    cost: problem.cost.map((cost, j) => cost * columnUnit[j]),
    colLower: problem.colLower.map((bound, j) => bound / columnUnit[j]),
    colUpper: problem.colUpper.map((bound, j) => bound / columnUnit[j]),
    rowLower: problem.rowLower.map((bound, i) => bound * rowUnit[i]),
    rowUpper: problem.rowUpper.map((bound, i) => bound * rowUnit[i]),
  };
}
