/**
 * What lasts through a whole solve, restarts included: the incumbent, the proven bound, the counts and the limits.
 * Everything here is in terms of minimisation; only what is reported is turned back to the problem's sense.
 */
import type { CutFamily } from "@zerogap/cuts";
import { Budget, checkFeasibility, objectiveValue, type Problem, type StopReason } from "@zerogap/model";
import { asMinimization, EPSILON, FEASIBILITY_TOLERANCE, senseSign } from "@zerogap/model/internal";
import { LazyPool } from "./lazy/lazy-pool.js";
import { moveOntoLimits, nearlyHold } from "./logic/implications.js";
import type { Logic } from "./logic/reformulation.js";
import type { MipEvent, MipOptions, MipResult, MipStanding, MipStatus, Technique } from "./options.js";
import { QUICK_TECHNIQUES } from "./quick-start.js";
import { SolutionPool } from "./solution-pool.js";

const DEFAULT_GAP = 1e-4;
/** Objectives this close count as equal, whatever the gap. */
const ABSOLUTE_GAP = 1e-6;
/** The gap is not used for the first few milliseconds of work, so that small problems get their exact optimum. */
const EXACT_WORK = 3_000_000;
/** The share of an objective step that is left as a margin for rounding. */
const STEP_MARGIN = 1e-3;

/** Just inside the tolerance, so that an incumbent passes it however its rows are summed. */
const ACCEPTED_MISS = 0.99 * FEASIBILITY_TOLERANCE;

/** An incumbent has settled when the work is this many times what it took to find. */
const SETTLING_FACTOR = 3;

/** Restarts count up from a seed, so those of workers lie this far apart. */
const WORKER_SEEDS = 1000;

const NO_LOGIC: Logic = { implications: [], branched: [] };

/** The objective values that solutions can have: offset + k step. With step 0, any. */
export interface ObjectiveGrid {
  readonly offset: number;
  readonly step: number;
}

/** How a solve that serves another is restricted. */
export interface Nesting {
  /** Only solutions with an objective of at most this are of use. */
  readonly cutoff: number;
  /** Whether it is a heuristic's sub-MIP, which spends less on proofs. */
  readonly heuristic: boolean;
}

export class Session {
  readonly problem: Problem;
  readonly budget: Budget;
  readonly best: SolutionPool;
  readonly lazy: LazyPool | undefined;
  /**
   * Set if the rows and bounds are not the whole story, or more than one best solution is wanted: 1 for each column that
   * presolve must then leave its meaning and all its values. Nothing may rest on symmetry or independence either.
   */
  readonly protectedColumns: Uint8Array | undefined;
  /** The incumbent. */
  values: Float64Array | undefined = undefined;
  objective = Infinity;
  /** Solutions worse than this are no longer looked for. It never rises. */
  cutoff: number;
  /** The least bound of the parts of the search that were given up for numerical reasons. */
  unresolvedBound = Infinity;
  /** The work from which the incumbent counts as probably optimal. A cutoff that is given counts at once. */
  settlesAt = 0;
  nodes = 0;
  openNodes = 0;
  iterations = 0;
  restarts = 0;
  /** The parts of the problem that are still to be searched after the present one, which then proves nothing of the whole. */
  regionsWaiting = 0;
  /** How many lazy rows the present region started with. */
  lazyRowsAtStart = 0;
  /** While a small problem gets a first, plain search: the work at which that is given up. Otherwise 0. */
  quickUntil = 0;
  /** Whether a first tree has shown that the problem deserves more effort at the root. */
  hard = false;
  /** Whether symmetry-breaking rows have been added, which is done once. */
  symmetryBroken = false;
  /** How many search spaces workers have been sent. */
  spaces = 0;
  heuristicEffort = 1;
  /** Whether another search runs the heuristics once the incumbent has settled. */
  onlyProves = false;
  grid: ObjectiveGrid = { offset: 0, step: 0 };
  readonly cutsApplied: Partial<Record<CutFamily, number>> = {};
  /** A lower bound on the solutions that meet the cutoff. */
  private searchBound = -Infinity;
  /** A lower bound on the solutions that were dropped for missing the cutoff before the present grid was found. */
  private droppedBound = Infinity;
  private readonly sign: number;
  private readonly firstWork: number;

  constructor(
    problem: Problem,
    readonly options: MipOptions,
    readonly nesting?: Nesting,
    readonly logic: Logic = NO_LOGIC,
  ) {
    this.problem = asMinimization(problem);
    this.sign = senseSign(problem);
    this.budget = options.budget ?? new Budget();
    this.firstWork = this.budget.work;
    this.cutoff = nesting?.cutoff ?? Infinity;
    const { integer } = logic.source ?? problem;
    this.best = new SolutionPool(options.solutionCount ?? 1, integer);
    this.lazy = options.lazy && new LazyPool(options.lazy, integer, this.budget);
    this.protectedColumns = this.findProtectedColumns();
  }

  get isSubMip(): boolean {
    return this.nesting?.heuristic === true;
  }

  /** The work spent on this solve. */
  get work(): number {
    return this.budget.work - this.firstWork;
  }

  /** Whether the incumbent has stood so long that it is probably optimal. */
  get isSettled(): boolean {
    return this.cutoff < Infinity && this.work >= this.settlesAt;
  }

  uses(technique: Technique): boolean {
    if (this.quickUntil > 0 && !QUICK_TECHNIQUES.includes(technique)) return false;
    if (this.protectedColumns && (technique === "symmetry" || technique === "components")) return false;
    // An implication's bound has no row as its reason, which conflict analysis would need.
    if (technique === "conflicts" && this.logic.branched.length > 0) return false;
    return this.options.techniques?.[technique] !== false;
  }

  /** The options of a solve that serves this one, within `work`. */
  inheritedOptions(work: number): MipOptions {
    const { seed, memoryLimit, techniques, simplex, cuts, heuristics, reductions, probingLevel } = this.options;
    const budget = this.budget.share(work);
    return { budget, seed, memoryLimit, techniques, simplex, cuts, heuristics, reductions, probingLevel };
  }

  /** The options of a worker's search, as plain data. */
  workerOptions(worker: number): MipOptions {
    const { gap, seed = 0 } = this.options;
    return { ...this.inheritedOptions(0), budget: undefined, gap, seed: seed + WORKER_SEEDS * (worker + 1) };
  }

  stopReason(): StopReason | "nodeLimit" | undefined {
    return this.nodes >= (this.options.nodeLimit ?? Infinity) ? "nodeLimit" : this.budget.stopReason();
  }

  /** The nearby point that has whole integers and meets bounds and implications exactly, if there is one. */
  rounded(point: Float64Array): Float64Array | undefined {
    const { integer, colLower, colUpper } = this.problem;
    const values = point.map(
      (x, j) => (integer[j] ? Math.round(x) : Math.min(Math.max(x, colLower[j]), colUpper[j])) + 0,
    );
    // The point may have been found in ignorance of these, and a row with large terms would hide a long move.
    if (!nearlyHold(this.logic.branched, values)) return undefined;
    return moveOntoLimits(this.logic.implications, values) ? values : undefined;
  }

  /** Rounds a point of the original problem, and keeps it if it is then feasible and an improvement. */
  offer(point: Float64Array, source: string): "accepted" | "notBetter" | "infeasible" {
    const { problem, logic, best } = this;
    const { matrix } = problem;
    this.budget.spend(4 * matrix.columns + matrix.start[matrix.columns]);
    const values = this.rounded(point);
    if (!values) return "infeasible";
    const objective = objectiveValue(problem, values);
    const threshold = best.thresholdFor(values);
    if (objective > (threshold < Infinity ? threshold - objectiveTolerance(threshold) / 2 : this.cutoff))
      return "notBetter";
    if (checkFeasibility(problem, values, ACCEPTED_MISS)) return "infeasible";
    if (logic.source && checkFeasibility(logic.source, values, ACCEPTED_MISS)) return "infeasible";
    if (this.lazy?.violatedRows(values).length) return "infeasible";
    const isBest = this.keep(values, objective);
    if (isBest && this.options.onProgress) this.report({ kind: "incumbent", source, values: this.reported(values) });
    return "accepted";
  }

  /** Adds a solution that has been checked, and returns whether it is the incumbent now. */
  keep(values: Float64Array, objective: number): boolean {
    this.best.add(values, objective);
    this.updateCutoff();
    if (objective >= this.objective) return false;
    this.values = values;
    this.settlesAt = SETTLING_FACTOR * this.work;
    this.objective = objective;
    return true;
  }

  lowerCutoff(cutoff: number): void {
    this.cutoff = Math.min(this.cutoff, cutoff);
  }

  /** After a restart, a grid holds only for the solutions that met the cutoff until then. */
  setGrid(grid: ObjectiveGrid): void {
    if (grid.step > this.grid.step && this.regionsWaiting === 0) {
      if (this.restarts > 0) this.droppedBound = Math.min(this.droppedBound, this.roundedUp(this.cutoff, 0));
      this.grid = grid;
    }
    this.updateCutoff();
  }

  /** Lowers the cutoff to what the incumbent, the gap and the objective's grid allow. */
  updateCutoff(): void {
    const { grid, best } = this;
    const objective = best.threshold;
    if (objective === Infinity) return;
    const gap = this.work < EXACT_WORK ? 0 : (this.options.gap ?? (best.capacity > 1 ? 0 : DEFAULT_GAP));
    let cutoff = objective - Math.max(gap * Math.abs(objective), objectiveTolerance(objective));
    if (grid.step > 0) {
      const margin = STEP_MARGIN * grid.step + objectiveTolerance(objective);
      const best = Math.min(cutoff, objective - 2 * margin);
      const below = grid.offset + grid.step * Math.floor((best - grid.offset) / grid.step + STEP_MARGIN / 2);
      cutoff = Math.min(cutoff, below + margin);
    }
    this.lowerCutoff(cutoff);
  }

  /** The least objective that a solution can have within an LP's bound, which may be too high by rounding. */
  attainable(bound: number): number {
    return this.roundedUp(bound, STEP_MARGIN * this.grid.step + objectiveTolerance(bound));
  }

  /** Notes that no solution that meets the cutoff is better than `bound`. */
  raiseBound(bound: number): void {
    if (bound > this.searchBound && this.regionsWaiting === 0) this.searchBound = bound;
  }

  report(event: MipEvent): void {
    this.options.onProgress?.({ ...event, ...this.standing(), openNodes: this.openNodes });
  }

  /** `stop` is why the search ended early; undefined if it was exhausted. */
  result(stop: MipStatus | undefined): MipResult {
    if (stop === undefined) this.raiseBound(Infinity);
    const settled = this.unresolvedBound > this.cutoff || this.unresolvedBound === Infinity;
    const proven = this.values ? "optimal" : "infeasible";
    const status = stop ?? (settled ? proven : "numericalFailure");
    const solutions = this.best.entries.map(({ objective, values }) => ({
      objective: this.sign * objective + 0,
      values: this.reported(values),
    }));
    return { status, ...this.standing(), values: solutions.at(0)?.values, solutions };
  }

  /** A copy without the columns that stand for logical constraints. */
  private reported(values: Float64Array): Float64Array {
    return values.slice(0, this.best.integer.length);
  }

  private findProtectedColumns(): Uint8Array | undefined {
    const { lazy, best, logic } = this;
    if (!lazy && best.capacity === 1 && logic.branched.length === 0) return undefined;
    const isProtected = new Uint8Array(this.problem.matrix.columns);
    if (best.capacity > 1) isProtected.set(best.integer);
    if (lazy) isProtected.fill(1, 0, lazy.columns);
    for (const { binary, column } of logic.branched) isProtected[binary] = isProtected[column] = 1;
    return isProtected;
  }

  private standing(): MipStanding {
    const { objective, sign, nodes, iterations } = this;
    const bound = this.provenBound();
    const effort = { nodes, iterations, cutsApplied: { ...this.cutsApplied } };
    if (!this.values) return { objective: undefined, bound: sign * bound + 0, gap: Infinity, ...effort };
    const gap = bound === objective ? 0 : (objective - bound) / Math.abs(objective);
    return { objective: sign * objective + 0, bound: sign * bound + 0, gap, ...effort };
  }

  /** The next point of the grid, unless `bound` is within `margin` above one. */
  private roundedUp(bound: number, margin: number): number {
    const { offset, step } = this.grid;
    if (step === 0 || !Number.isFinite(bound)) return bound;
    return Math.max(bound, offset + step * Math.ceil((bound - margin - offset) / step));
  }

  private provenBound(): number {
    const { objective, grid } = this;
    const searched = Math.min(this.searchBound, this.unresolvedBound);
    // An LP bound may be too high by rounding; the cutoff is exact, and lies just above a grid point.
    const margin = searched > this.cutoff ? 0 : STEP_MARGIN * grid.step + objectiveTolerance(searched);
    const bound = Math.min(this.roundedUp(Math.min(searched, this.cutoff), margin), this.droppedBound);
    return this.values && bound >= objective - 1.01 * objectiveTolerance(objective) ? objective : bound;
  }
}

/** Objectives that differ from this one by less count as equal to it. */
export function objectiveTolerance(objective: number): number {
  return Math.max(ABSOLUTE_GAP, EPSILON * Math.abs(objective));
}
