/**
 * Two searches near the incumbent that fix nothing. Local branching (Fischetti and Lodi) bounds the distance from it by a
 * row. Proximity search (Fischetti and Monaci) minimises that distance, and has the objective as a row.
 */
import type { SparseRow } from "@zerogap/model";
import type { Context } from "../context.js";

const FIRST_RADIUS = 10;
const MIN_RADIUS = 2;
/** The share of the gap to the root's bound by which proximity search first asks to improve, and the most it ever asks. */
const FIRST_DEMAND = 0.1;
const MAX_DEMAND = 0.5;
const GROWTH = 1.5;
const NODE_LIMIT = 500;

export class LocalBranching {
  private radius = FIRST_RADIUS;

  run(context: Context): void {
    const { incumbent } = context.search;
    if (!incumbent) return;
    const slope = distanceSlope(context, incumbent);
    const atIncumbent = slope.reduce((sum, entry, j) => sum + entry * incumbent[j], 0);
    const complete = solveNear(context, atMost(slope, atIncumbent + Math.round(this.radius)), undefined);
    if (!context.improved) this.radius = Math.max(MIN_RADIUS, complete ? this.radius * GROWTH : this.radius / GROWTH);
  }
}

export class ProximitySearch {
  private demand = FIRST_DEMAND;

  run(context: Context): void {
    const { search, problem, root, domain } = context;
    if (!search.incumbent) return;
    const objective = context.incumbentObjective();
    const wanted = Math.min(domain.cutoff, objective - this.demand * (objective - root.objective));
    solveNear(context, atMost(problem.cost, wanted - problem.offset), distanceSlope(context, search.incumbent));
    this.demand = Math.min(MAX_DEMAND, context.improved ? this.demand * GROWTH : this.demand / GROWTH);
  }
}

/** The distance is linear in the integer columns that are at a bound; the others do not count. */
function distanceSlope({ integers, domain }: Context, values: Float64Array): Float64Array {
  const slope = new Float64Array(values.length);
  for (const j of integers)
    slope[j] = Number(values[j] <= domain.globalLower[j]) - Number(values[j] >= domain.globalUpper[j]);
  return slope;
}

function atMost(coefficients: Float64Array, upper: number): SparseRow {
  const index = new Int32Array(coefficients.length).map((_, j) => j).filter((j) => coefficients[j] !== 0);
  return { index, value: coefficients.filter((entry) => entry !== 0), lower: -Infinity, upper };
}

/** Tells whether the sub-MIP was solved to the end. */
function solveNear(context: Context, row: SparseRow, cost: Float64Array | undefined): boolean {
  const { search, domain, remainingWork } = context;
  const limits = { work: remainingWork, nodes: NODE_LIMIT };
  const result = search.solveSubMip?.(domain.globalLower.slice(), domain.globalUpper.slice(), limits, { row, cost });
  if (result?.values) context.submit(result.values);
  if (result?.values && cost && context.hasContinuous) {
    // Under the distance as objective, the continuous columns were only just good enough.
    context.extendTo(context.budget.work + remainingWork);
    context.completeAnywhere(result.values);
  }
  return result?.complete ?? false;
}
