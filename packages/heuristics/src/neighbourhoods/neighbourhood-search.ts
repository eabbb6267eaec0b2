/**
 * Large neighbourhood search. A neighbourhood says how sure it is of a value for each integer column. Columns are fixed
 * in that order, with propagation, until few enough are free, and the rest is solved as a sub-MIP.
 *
 * The number left free adapts: it grows after a sub-MIP that was exhausted without gain, and shrinks after one that ran
 * into its limits.
 */
import type { Domain } from "@zerogap/propagation";
import { clamp, type Context } from "../context.js";

export interface Neighbourhood {
  /** The most integer columns that the first sub-MIP leaves free. */
  readonly firstFree?: number;
  /** Writes each integer column's value and confidence. A positive confidence marks the neighbourhood's own fixings. */
  propose(context: Context, target: Float64Array, confidence: Float64Array, calls: number): void;
  /** Narrows the bounds of columns that stayed free. */
  narrow?(context: Context, lower: Float64Array, upper: Float64Array): void;
}

/** The first sub-MIP leaves at most this share of the integer columns free, and no later one more than the second. */
const FIRST_FREE_SHARE = 0.4;
const MAX_FREE_SHARE = 0.9;
const MIN_FREE = 20;
const GROWTH = 1.4;
/** A sub-MIP that was solved with less than this share of its work was far too small, and grows once more. */
const TRIVIAL_SHARE = 0.3;
const SHRINKAGE = 0.7;
/** One that did not get past its root was far too large, which the other neighbourhoods take as a warning. */
const ROOT_SHRINKAGE = 0.5;
/** One call tries at most this many neighbourhoods, while this share of its work is left. */
const MOST_TRIES = 4;
const RETRY_SHARE = 0.55;
/** Failed fixings that are passed over. After more, the sub-MIP is started with what is fixed. */
const MAX_FAILURES = 50;
const NODE_LIMIT = 500;
/**
 * A sub-MIP whose work ran out before this many nodes has wasted it. The next gets more, up to a share of the solve's,
 * until one is solved.
 */
const FEWEST_NODES = 20;
const WORK_GROWTH = 1.5;
const LARGEST_WORK_SHARE = 0.2;

export class NeighbourhoodSearch {
  private readonly neighbourhood: Neighbourhood;
  private wantedFree = 0;
  private calls = 0;
  private leastWork = 0;

  constructor(neighbourhood: Neighbourhood) {
    this.neighbourhood = neighbourhood;
  }

  /** A neighbourhood that is exhausted at once has cost little more than its set-up, so a larger one follows. */
  run(context: Context): void {
    context.extendTo(context.budget.work + this.leastWork);
    const { remainingWork } = context;
    for (let tries = 0; tries < MOST_TRIES && this.searchOnce(context); tries++) {
      if (context.remainingWork < RETRY_SHARE * remainingWork || context.exhausted) return;
    }
  }

  /** Returns whether the neighbourhood was exhausted without gain, and can still grow. */
  private searchOnce(context: Context): boolean {
    const { search, budget } = context;
    const domain = context.globalDomain();
    if (domain.infeasible || !search.solveSubMip) return false;
    const target = new Float64Array(domain.lower.length);
    const confidence = new Float64Array(domain.lower.length);
    this.neighbourhood.propose(context, target, confidence, this.calls);
    const free = context.integers.filter((j) => !domain.isFixed(j)).sort((a, b) => confidence[b] - confidence[a]);
    budget.spend(30 * free.length);
    if (this.calls++ === 0) {
      const unsure = free.filter((j) => confidence[j] <= 0).length;
      this.wantedFree = Math.min(
        FIRST_FREE_SHARE * free.length,
        unsure,
        this.neighbourhood.firstFree ?? Infinity,
        context.tractableFree,
      );
    }
    this.wantedFree = Math.min(Math.max(this.wantedFree, MIN_FREE), MAX_FREE_SHARE * free.length);
    fixInOrder(domain, free, target, this.wantedFree);
    if (domain.infeasible || budget.stopReason()) return false;
    const canGrow = this.wantedFree < MAX_FREE_SHARE * free.length;
    const lower = context.domain.globalLower.slice();
    const upper = context.domain.globalUpper.slice();
    for (const j of context.integers) {
      lower[j] = domain.lower[j];
      upper[j] = domain.upper[j];
    }
    this.neighbourhood.narrow?.(context, lower, upper);
    const limits = { work: Math.max(0, context.remainingWork), nodes: Math.round(NODE_LIMIT * Math.sqrt(this.calls)) };
    const { complete, values, nodes } = search.solveSubMip(lower, upper, limits);
    const improved = values !== undefined && context.submit(values);
    if (complete) this.leastWork /= WORK_GROWTH;
    else if ((nodes ?? Infinity) < FEWEST_NODES)
      this.leastWork = Math.min(WORK_GROWTH * limits.work, LARGEST_WORK_SHARE * budget.work);
    if (!improved && !complete && nodes === 0) context.tractableFree = this.wantedFree *= ROOT_SHRINKAGE;
    else if (!improved) this.wantedFree *= complete ? GROWTH : SHRINKAGE;
    if (complete && context.remainingWork > (1 - TRIVIAL_SHARE) * limits.work) this.wantedFree *= GROWTH;
    return complete && !improved && canGrow;
  }
}

/** Fixes columns at their targets, skipping those that fail, until at most `wantedFree` of them are free. */
export function fixInOrder(domain: Domain, columns: Int32Array, target: ArrayLike<number>, wantedFree: number): void {
  let free = columns.length;
  let failures = 0;
  for (const j of columns) {
    if (free <= wantedFree || failures > MAX_FAILURES || domain.budget.stopReason()) return;
    if (domain.isFixed(j)) continue;
    const mark = domain.mark();
    if (domain.fix(j, clamp(Math.round(target[j]), domain.lower[j], domain.upper[j])) && domain.propagate()) {
      free -= countFixedSince(domain, mark);
    } else {
      domain.backtrack(mark);
      failures++;
    }
  }
}

function countFixedSince(domain: Domain, mark: number): number {
  const { trail, integer } = domain;
  let count = 0;
  for (let position = mark; position < trail.size; position++) {
    const j = trail.column(position);
    const last = Math.max(trail.latest[2 * j], trail.latest[2 * j + 1]);
    if (integer[j] === 1 && position === last && domain.isFixed(j)) count++;
  }
  return count;
}
