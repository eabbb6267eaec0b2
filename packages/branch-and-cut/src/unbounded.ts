/**
 * What to do when the relaxation is unbounded if it is feasible. With rational data a feasible problem is then unbounded
 * too, once a ray has passed its check, unless the ray breaks a constraint that the relaxation lacks. If that is an
 * indicator, the problem is divided on its binary. Lazy rows are asked for at points ever further along the ray.
 */
import { checkFeasibility, checkRay, type Problem } from "@zerogap/model";
import { objectiveStep } from "@zerogap/presolve/internal";
import { Side } from "@zerogap/propagation";
import { Simplex } from "@zerogap/simplex";
import { tightenTolerances } from "@zerogap/simplex/internal";
import { type IndicatorBound, withImpliedBounds } from "./logic/indicators.js";
import type { MipStatus } from "./options.js";
import { nestedSolve, type Solve } from "./solve.js";
import type { NestedSearch } from "./sub-mip.js";
import { withRows } from "./with-rows.js";

/** A callback sees only points, so the ray is followed as far as doubles can tell whole numbers apart. */
const DISTANCES = [1e1, 1e3, 1e6, 1e9, 1e12, 1e15];
/** The factor on the LP's tolerances, while it has no ray that passes the check, and how often it is applied. */
const TIGHTENING = 1e-2;
const TIGHTENINGS = 3;

/** The status of the whole solve, or else the regions that are left to search in place of this one, last first. */
export type UnboundedVerdict = MipStatus | Problem[];

/** `region` is the solve's problem within narrower bounds. Its search began with `firstRows` lazy rows. */
export function examineUnbounded(
  region: Problem,
  solve: Solve,
  firstRows: number,
  search: NestedSearch,
): UnboundedVerdict {
  const { lazy, logic, solutions } = solve;
  const { budget } = solve.effort;
  const knownRows = lazy?.rows.length ?? 0;
  const ray = findRay(withRows(region, lazy?.rows ?? []), solve);
  if (!ray) {
    if (knownRows > firstRows) return budget.stopReason() ?? [region];
    // Presolve may have meant that there is no solution at all.
    const point = solutions.incumbent ?? findPoint(region, solve, search);
    return point instanceof Float64Array ? (budget.stopReason() ?? "numericalFailure") : point;
  }
  const broken = logic.branched.find((indicator) => isBrokenBy(ray, indicator, region));
  if (broken) return divide(region, broken, solve);
  const isWhole = !lazy && logic.branched.length === 0;
  const point = (isWhole && solutions.incumbent) || findPoint(region, solve, search);
  if (!(point instanceof Float64Array)) return point;
  // With a cutoff, the first point may have been refused.
  if (!solutions.incumbent)
    pointsAlong(ray, point, region, solve).some((far) => solutions.offer(far, "relaxation") === "accepted");
  if (!lazy) return "unbounded";
  // Only rounding can make a point on the ray violate a row that the ray was found with.
  const isCutOff = (far: Float64Array): boolean => lazy.violatedRows(far).length > 0 && lazy.rows.length > knownRows;
  return pointsAlong(ray, point, region, solve).some(isCutOff) ? [region] : "unbounded";
}

/**
 * A ray of the relaxation that has passed its check. A search's own LP can overlook a tiny pivot that blocks its ray. It is
 * sought in the recession cone, which always has a point: whether the problem has one is for a search to say.
 */
function findRay(problem: Problem, { effort }: Solve): Float64Array | undefined {
  const { budget } = effort;
  const [rowLower, rowUpper, colLower, colUpper] = [
    problem.rowLower,
    problem.rowUpper,
    problem.colLower,
    problem.colUpper,
  ].map((limits) => limits.map((limit) => (Number.isFinite(limit) ? 0 : limit)));
  const simplex = new Simplex({ ...problem, rowLower, rowUpper, colLower, colUpper });
  let status = simplex.solve({ budget });
  const checkedRay = (): Float64Array | undefined => {
    const ray = simplex.ray();
    return ray && !checkRay(problem, ray) ? ray : undefined;
  };
  for (let left = TIGHTENINGS; left > 0 && (status === "optimal" || status === "unbounded") && !checkedRay(); left--) {
    tightenTolerances(simplex, TIGHTENING);
    status = simplex.solve({ budget });
  }
  effort.countIterations(simplex.iterations);
  return checkedRay();
}

function isBrokenBy(ray: Float64Array, { binary, column, side }: IndicatorBound, region: Problem): boolean {
  return region.colLower[binary] < region.colUpper[binary] && (side === Side.upper ? ray[column] > 0 : ray[column] < 0);
}

/** The part that keeps the ray is searched first, since it ends the solve if it is unbounded. */
function divide(region: Problem, { binary, when }: IndicatorBound, solve: Solve): Problem[] {
  solve.effort.countNodes(1);
  return [when, 1 - when]
    .filter((value) => value >= region.colLower[binary] && value <= region.colUpper[binary])
    .map((value) => {
      const colLower = region.colLower.slice().fill(value, binary, binary + 1);
      const colUpper = region.colUpper.slice().fill(value, binary, binary + 1);
      return withImpliedBounds({ ...region, colLower, colUpper }, solve.logic.branched);
    });
}

/** Any solution within the region, which the solve is offered. */
function findPoint(region: Problem, solve: Solve, search: NestedSearch): Float64Array | UnboundedVerdict {
  const { lazy, logic, effort, strategy, solutions } = solve;
  const { status, values, nodes, iterations } = search(
    nestedSolve(
      { ...region, cost: new Float64Array(region.cost.length) },
      {
        budget: effort.budget.share(Infinity),
        nodeLimit: effort.nodeLimit,
        strategy,
        gaps: { ...solutions.gaps, unit: 1 },
        logic: { ...logic, source: undefined },
        lazy: lazy?.violatedRows.bind(lazy),
      },
    ),
  );
  solve.effort.countNodes(nodes);
  solve.effort.countIterations(iterations);
  if (!values) return status === "infeasible" ? [] : status;
  solve.solutions.offer(values, "relaxation");
  return values;
}

/** Solutions ever further along the ray from `point`, in steps that keep its integers whole where there are such steps. */
function pointsAlong(ray: Float64Array, point: Float64Array, region: Problem, solve: Solve): Float64Array[] {
  const { integer } = region;
  const length = ray.reduce((largest, entry) => Math.max(largest, Math.abs(entry)), 0);
  const divisor = objectiveStep({ ...region, cost: ray.map((entry, j) => (integer[j] * entry) / length) });
  const step = ray.map((entry, j) => {
    const scaled = entry / length / (divisor || 1);
    return divisor && integer[j] ? Math.round(scaled) : scaled;
  });
  return DISTANCES.flatMap((distance) => {
    const steps = Math.ceil(distance * (divisor || 1));
    const far = solve.check.rounded(point.map((x, j) => x + steps * step[j]));
    return far && !checkFeasibility(region, far) ? [far] : [];
  });
}
