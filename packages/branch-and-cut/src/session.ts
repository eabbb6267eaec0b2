/**
 * What lasts through a whole solve, restarts included: the incumbent, the proven bound, the counts and the limits.
 * Everything here is in terms of minimisation; only what is reported is turned back to the problem's sense.
 */
import type { CutFamily } from "@zerogap/cuts";
import { Budget, checkFeasibility, objectiveValue, type Problem, type StopReason } from "@zerogap/model";
import { asMinimization, EPSILON, senseSign } from "@zerogap/model/internal";
import type { MipEvent, MipOptions, MipResult, MipStanding, MipStatus, Technique } from "./options.js";

const DEFAULT_GAP = 1e-4;
/** Objectives this close count as equal, whatever the gap. */
const ABSOLUTE_GAP = 1e-6;
/** The gap is not used for the first few milliseconds of work, so that small problems get their exact optimum. */
const EXACT_WORK = 3_000_000;
/** The share of an objective step that is left as a margin for rounding. */
const STEP_MARGIN = 1e-3;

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
  values: Float64Array | undefined = undefined;
  objective = Infinity;
  /** Solutions worse than this are no longer looked for. It never rises. */
  cutoff: number;
  /** The least bound of the parts of the search that were given up for numerical reasons. */
  unresolvedBound = Infinity;
  nodes = 0;
  openNodes = 0;
  iterations = 0;
  restarts = 0;
  /** Whether a first tree has shown that the problem deserves more effort at the root. */
  hard = false;
  /** Whether symmetry-breaking rows have been added, which is done once. */
  symmetryBroken = false;
  readonly cutsApplied: Partial<Record<CutFamily, number>> = {};
  /** A lower bound on the solutions that meet the cutoff. */
  private searchBound = -Infinity;
  private grid: ObjectiveGrid = { offset: 0, step: 0 };
  private readonly sign: number;
  private readonly firstWork: number;

  constructor(
    problem: Problem,
    readonly options: MipOptions,
    readonly nesting?: Nesting,
  ) {
    this.problem = asMinimization(problem);
    this.sign = senseSign(problem);
    this.budget = options.budget ?? new Budget();
    this.firstWork = this.budget.work;
    this.cutoff = nesting?.cutoff ?? Infinity;
  }

  get isSubMip(): boolean {
    return this.nesting?.heuristic === true;
  }

  /** The work spent on this solve. */
  get work(): number {
    return this.budget.work - this.firstWork;
  }

  uses(technique: Technique): boolean {
    return this.options.techniques?.[technique] !== false;
  }

  stopReason(): StopReason | "nodeLimit" | undefined {
    return this.nodes >= (this.options.nodeLimit ?? Infinity) ? "nodeLimit" : this.budget.stopReason();
  }

  /** Rounds the integers of a point of the original problem, and keeps it if it is then feasible and an improvement. */
  offer(point: Float64Array, source: string): "accepted" | "notBetter" | "infeasible" {
    const { problem } = this;
    const { integer, colLower, colUpper, matrix } = problem;
    const values = point.map(
      (x, j) => (integer[j] ? Math.round(x) : Math.min(Math.max(x, colLower[j]), colUpper[j])) + 0,
    );
    const objective = objectiveValue(problem, values);
    this.budget.spend(4 * matrix.columns + matrix.start[matrix.columns]);
    const wanted = this.values ? this.objective - tolerance(this.objective) / 2 : this.cutoff;
    if (objective > wanted) return "notBetter";
    if (checkFeasibility(problem, values)) return "infeasible";
    this.values = values;
    this.objective = objective;
    this.updateCutoff();
    this.report({ kind: "incumbent", source });
    return "accepted";
  }

  setGrid(grid: ObjectiveGrid): void {
    if (grid.step > this.grid.step) this.grid = grid;
    this.updateCutoff();
  }

  /** Lowers the cutoff to what the incumbent, the gap and the objective's grid allow. */
  updateCutoff(): void {
    if (!this.values) return;
    const { objective, grid } = this;
    const gap = this.work < EXACT_WORK ? 0 : (this.options.gap ?? DEFAULT_GAP);
    let cutoff = objective - Math.max(gap * Math.abs(objective), tolerance(objective));
    if (grid.step > 0) {
      const margin = STEP_MARGIN * grid.step + tolerance(objective);
      const best = Math.min(cutoff, objective - 2 * margin);
      const below = grid.offset + grid.step * Math.floor((best - grid.offset) / grid.step + STEP_MARGIN / 2);
      cutoff = Math.min(cutoff, below + margin);
    }
    this.cutoff = Math.min(this.cutoff, cutoff);
  }

  /** Notes that no solution that meets the cutoff is better than `bound`. */
  raiseBound(bound: number): void {
    if (bound > this.searchBound) this.searchBound = bound;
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
    return { status, ...this.standing(), values: this.values, cutsApplied: this.cutsApplied };
  }

  private standing(): MipStanding {
    const { objective, sign, nodes, iterations } = this;
    const bound = this.provenBound();
    if (!this.values) return { objective: undefined, bound: sign * bound + 0, gap: Infinity, nodes, iterations };
    const gap = bound === objective ? 0 : (objective - bound) / Math.abs(objective);
    return { objective: sign * objective + 0, bound: sign * bound + 0, gap, nodes, iterations };
  }

  private provenBound(): number {
    const { objective, grid } = this;
    const searched = Math.min(this.searchBound, this.unresolvedBound);
    let bound = Math.min(searched, this.cutoff);
    if (grid.step > 0 && Number.isFinite(bound)) {
      // An LP bound may be too high by rounding; the cutoff is exact, and lies just above a grid point.
      const margin = searched > this.cutoff ? 0 : STEP_MARGIN * grid.step + tolerance(bound);
      bound = Math.max(bound, grid.offset + grid.step * Math.ceil((bound - margin - grid.offset) / grid.step));
    }
    return this.values && bound >= objective - 1.01 * tolerance(objective) ? objective : bound;
  }
}

function tolerance(objective: number): number {
  return Math.max(ABSOLUTE_GAP, EPSILON * Math.abs(objective));
}
