/** Checks of presolve against solving without it. Each throws on a fault, and returns presolve's result. */
import assert from "node:assert/strict";
import { BasisStatus, checkFeasibility, checkOptimality, objectiveValue } from "@zerogap/model";
import type { Basis, LpSolution, Problem } from "@zerogap/model";
import { hasIntegers, senseSign } from "@zerogap/model/internal";
import { Simplex } from "@zerogap/simplex";
import { multiply } from "@zerogap/sparse";
import { integerAssignments } from "@zerogap/testing";
import { presolve, type PresolveOptions, type PresolveResult, type Reduced } from "../src/index.js";

function assertClose(actual: number, expected: number, what: string): void {
  assert(Math.abs(actual - expected) <= 1e-6 * Math.max(1, Math.abs(expected)), `${what}: ${actual}, not ${expected}`);
}

function assertVerdict(verdict: string, status: string): void {
  assert(status === "infeasible" || (status === "unbounded" && verdict !== "infeasible"), `${verdict}, not ${status}`);
}

export function solutionOf(simplex: Simplex): LpSolution {
  return {
    values: simplex.values(),
    duals: simplex.duals(),
    reducedCosts: simplex.reducedCosts(),
    basis: simplex.basis(),
  };
}

export function assertOptimal(problem: Problem, { values, duals }: LpSolution): void {
  assert.equal(checkFeasibility(problem, values)?.message, undefined);
  assert.equal(checkOptimality(problem, values, duals)?.message, undefined);
}

/** The basis has the right count, is nonsingular, has its nonbasic variables at their limits and its basic ones unpriced. */
export function assertBasisOf(problem: Problem, { values, duals, reducedCosts }: LpSolution, basis: Basis): void {
  const statuses = [...basis.columns, ...basis.rows];
  const levels = [...values, ...multiply(problem.matrix, values)];
  const prices = [...reducedCosts, ...duals];
  const limits = [[], [...problem.colLower, ...problem.rowLower], [...problem.colUpper, ...problem.rowUpper]];
  assert.equal(statuses.filter((status) => status === BasisStatus.basic).length, problem.matrix.rows);
  statuses.forEach((status, k) => {
    if (status === BasisStatus.basic) assertClose(prices[k], 0, `price of basic variable ${k}`);
    else if (status === BasisStatus.free)
      assert(limits[1][k] === -Infinity && limits[2][k] === Infinity, `${k} is not free`);
    else assertClose(limits[status][k], levels[k], `limit of nonbasic variable ${k}`);
  });
  assert(isNonsingular(problem, basis), "the basis is singular");
}

/** Dense elimination on the basic columns, within the nonbasic rows. */
function isNonsingular({ matrix }: Problem, basis: Basis): boolean {
  const vectors = [...basis.columns.keys()]
    .filter((j) => basis.columns[j] === BasisStatus.basic)
    .map((j) =>
      multiply(
        matrix,
        Array.from(basis.columns, (_, k) => Number(k === j)),
      ),
    )
    .map((column) => column.filter((_, i) => basis.rows[i] !== BasisStatus.basic));
  return vectors.every((vector, k) => {
    const pivot = vector.reduce((best, entry, i) => (Math.abs(entry) > Math.abs(vector[best]) ? i : best), 0);
    for (const later of vectors.slice(k + 1)) {
      const factor = later[pivot] / vector[pivot];
      later.forEach(
        (entry, i) =>
          (later[i] = Math.abs(entry - factor * vector[i]) < 1e-12 * Math.abs(entry) ? 0 : entry - factor * vector[i]),
      );
    }
    return vector[pivot] !== 0;
  });
}

export function verifyLp(problem: Problem, options: PresolveOptions = {}): PresolveResult {
  const result = presolve(problem, options);
  const direct = new Simplex(problem);
  const status = direct.solve();
  if (result.status !== "reduced") {
    assertVerdict(result.status, status);
    return result;
  }
  const simplex = new Simplex(result.problem);
  assert.equal(simplex.solve(), status);
  if (status !== "optimal") return result;
  assertClose(simplex.objective, direct.objective, "reduced optimum");
  const { basis, ...interior } = solutionOf(simplex);
  assertOptimal(problem, result.postsolve.solution(interior));
  const restored = result.postsolve.solution({ ...interior, basis });
  assertOptimal(problem, restored);
  if (restored.basis) assertBasisOf(problem, restored, restored.basis);
  else assert(result.statistics.reductions.sparsify > 0, "the basis is lost");
  return result;
}

/** The best point of each feasible assignment of the integer columns, or "unbounded". */
export function bestCompletions(problem: Problem): Float64Array[] | "unbounded" {
  const points: Float64Array[] = [];
  const isPure = !problem.integer.includes(0);
  const simplex = new Simplex({ ...problem, integer: new Uint8Array(problem.integer.length) });
  for (const { colLower, colUpper } of integerAssignments(problem)) {
    if (isPure) {
      if (!checkFeasibility(problem, colLower, 1e-9)) points.push(colLower);
      continue;
    }
    problem.integer.forEach((flag, j) => flag && simplex.setColumnBounds(j, colLower[j], colUpper[j]));
    const status = simplex.solve();
    if (status === "unbounded") return status;
    if (status === "optimal") points.push(simplex.values());
  }
  return points;
}

function optimum(problem: Problem, points: Float64Array[]): number {
  return points.reduce((best, point) => Math.min(best, senseSign(problem) * objectiveValue(problem, point)), Infinity);
}

/** Presolve may leave an integer column unbounded. No test problem has values beyond this. */
const WIDEST = 200;

function boxed(problem: Problem): Problem {
  const { integer, colLower, colUpper } = problem;
  return {
    ...problem,
    colLower: colLower.map((bound, j) => (integer[j] ? Math.max(bound, -WIDEST) : bound)),
    colUpper: colUpper.map((bound, j) => (integer[j] ? Math.min(bound, WIDEST) : bound)),
  };
}

export function verifyMip(problem: Problem, options: PresolveOptions = {}): PresolveResult {
  if (!hasIntegers(problem)) return verifyLp(problem, options);
  const result = presolve(problem, options);
  const points = bestCompletions(problem);
  if (result.status !== "reduced") {
    assertVerdict(result.status, points === "unbounded" ? points : points.length > 0 ? "feasible" : "infeasible");
    return result;
  }
  const reducedPoints = bestCompletions(boxed(result.problem));
  if (points === "unbounded" || reducedPoints === "unbounded") {
    assert.equal(reducedPoints, points);
    return result;
  }
  assert.equal(reducedPoints.length > 0, points.length > 0, "feasibility has changed");
  if (points.length > 0)
    assertClose(optimum(result.problem, reducedPoints), optimum(problem, points), "reduced optimum");
  for (const point of reducedPoints) {
    const restored = result.postsolve.values(point);
    assert.equal(checkFeasibility(problem, restored)?.message, undefined);
    assertClose(objectiveValue(problem, restored), objectiveValue(result.problem, point), "restored objective");
    result.impliedInteger.forEach((flag, j) => flag && assertClose(point[j], Math.round(point[j]), "implied integer"));
  }
  if (options.dualReductions === false) for (const point of points) assertKept(problem, result, point);
  return result;
}

export function assertKept(problem: Problem, { problem: reduced, postsolve }: Reduced, point: Float64Array): void {
  const image = postsolve.reduce(point);
  assert.equal(checkFeasibility(reduced, image)?.message, undefined);
  assertClose(objectiveValue(reduced, image), objectiveValue(problem, point), "objective of the image");
  postsolve.values(image).forEach((x, j) => assertClose(x, point[j], `column ${j} after the round trip`));
}
