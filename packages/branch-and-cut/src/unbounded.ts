/**
 * What to do when the relaxation is unbounded if it is feasible. With rational data a feasible problem is then unbounded
 * too, unless the ray breaks a constraint that the relaxation lacks. If that is an implication, the problem is divided on
 * its binary. Lazy rows are asked for at points ever further along the ray.
 */
import { checkFeasibility, checkOptimality, type Problem } from "@zerogap/model";
import { objectiveStep } from "@zerogap/presolve/internal";
import { Side } from "@zerogap/propagation";
import { Simplex } from "@zerogap/simplex";
import { type Implication, withImpliedBounds } from "./logic/implications.js";
import type { MipResult, MipStatus } from "./options.js";
import { Session } from "./session.js";
import { withRows } from "./with-rows.js";

/** A callback sees only points, so the ray is followed as far as doubles can tell whole numbers apart. */
const DISTANCES = [1e1, 1e3, 1e6, 1e9, 1e12, 1e15];

/** The status of the whole solve, or else the regions that are left to search in place of this one, last first. */
export type UnboundedVerdict = MipStatus | Problem[];

type Solver = (session: Session) => MipResult;

/** `region` is the session's problem within narrower bounds. */
export function examineUnbounded(region: Problem, session: Session, solve: Solver): UnboundedVerdict {
  const { lazy, logic, budget } = session;
  if (!lazy && logic.branched.length === 0) {
    const point = session.values ?? findPoint(region, session, solve);
    if (!(point instanceof Float64Array)) return point;
    return hasOptimum(region, session) ? "numericalFailure" : "unbounded";
  }
  const knownRows = lazy?.rows.length ?? 0;
  const simplex = new Simplex(withRows(region, lazy?.rows ?? []));
  const status = simplex.solve({ budget });
  session.iterations += simplex.iterations;
  if (status === "infeasible") return [];
  const ray = simplex.ray();
  if (!ray) return budget.stopReason() ?? (knownRows > session.lazyRowsAtStart ? [region] : "numericalFailure");
  const broken = logic.branched.find((implication) => isBrokenBy(ray, implication, region));
  if (broken) return divide(region, broken, session);
  const point = findPoint(region, session, solve);
  if (!(point instanceof Float64Array)) return point;
  if (!lazy) return "unbounded";
  // Only rounding can make a point on the ray violate a row that the ray was found with.
  const isCutOff = (far: Float64Array): boolean => lazy.violatedRows(far).length > 0 && lazy.rows.length > knownRows;
  return pointsAlong(ray, point, region, session).some(isCutOff) ? [region] : "unbounded";
}

/** A second opinion on the relaxation, since a search's LP can overlook a tiny pivot that blocks its ray. */
function hasOptimum(region: Problem, session: Session): boolean {
  const simplex = new Simplex(region);
  const status = simplex.solve({ budget: session.budget });
  session.iterations += simplex.iterations;
  return status === "optimal" && !checkOptimality(region, simplex.values(), simplex.duals());
}

function isBrokenBy(ray: Float64Array, { binary, column, side }: Implication, region: Problem): boolean {
  return region.colLower[binary] < region.colUpper[binary] && (side === Side.upper ? ray[column] > 0 : ray[column] < 0);
}

/** The part that keeps the ray is searched first, since it ends the solve if it is unbounded. */
function divide(region: Problem, { binary, when }: Implication, session: Session): Problem[] {
  session.nodes++;
  return [when, 1 - when]
    .filter((value) => value >= region.colLower[binary] && value <= region.colUpper[binary])
    .map((value) => {
      const colLower = region.colLower.slice().fill(value, binary, binary + 1);
      const colUpper = region.colUpper.slice().fill(value, binary, binary + 1);
      return withImpliedBounds({ ...region, colLower, colUpper }, session.logic.branched);
    });
}

/** Any solution within the region, which the session is offered. */
function findPoint(region: Problem, session: Session, solve: Solver): Float64Array | UnboundedVerdict {
  const { lazy, logic, options } = session;
  const feasibility = { ...region, cost: new Float64Array(region.cost.length) };
  const inherited = {
    ...session.inheritedOptions(Infinity),
    nodeLimit: options.nodeLimit,
    lazy: lazy?.violatedRows.bind(lazy),
  };
  const { status, values, nodes, iterations } = solve(
    new Session(feasibility, inherited, undefined, { ...logic, source: undefined }),
  );
  session.nodes += nodes;
  session.iterations += iterations;
  if (!values) return status === "infeasible" ? [] : status;
  session.offer(values, "relaxation");
  return values;
}

/** Solutions ever further along the ray from `point`, in steps that keep its integers whole where there are such steps. */
function pointsAlong(ray: Float64Array, point: Float64Array, region: Problem, session: Session): Float64Array[] {
  const { integer } = region;
  const length = ray.reduce((largest, entry) => Math.max(largest, Math.abs(entry)), 0);
  const divisor = objectiveStep({ ...region, cost: ray.map((entry, j) => (integer[j] * entry) / length) });
  const step = ray.map((entry, j) => {
    const scaled = entry / length / (divisor || 1);
    return divisor && integer[j] ? Math.round(scaled) : scaled;
  });
  return DISTANCES.flatMap((distance) => {
    const steps = Math.ceil(distance * (divisor || 1));
    const far = session.rounded(point.map((x, j) => x + steps * step[j]));
    return far && !checkFeasibility(region, far) ? [far] : [];
  });
}
