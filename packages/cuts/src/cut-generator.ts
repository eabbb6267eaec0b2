/** One round of cutting: run the separators that are due, pool what they find, and choose from the whole pool. */
import { expectFields, hasMethods } from "@zerogap/model/internal";
import type { Domain } from "@zerogap/propagation";
import { expectShape, expectVector } from "@zerogap/sparse/internal";
import { CutBuilder } from "./cut-builder.js";
import { type Cut, CUT_FAMILIES, type CutFamily, type CutSwitches } from "./cut.js";
import type { LpView } from "./lp-view.js";
import { CutPool } from "./pool/cut-pool.js";
import { CutSelection } from "./pool/cut-selection.js";
import { Relaxation } from "./relaxation.js";
import { RowRounder } from "./rounding/row-rounder.js";
import { Scaling } from "./scaling.js";
import { type FamilyStatistics, ScheduledSeparator } from "./separator-schedule.js";
import { AggregatedMirSeparator } from "./separators/aggregated-mir.js";
import { CapacitySeparator } from "./separators/capacity.js";
import { CliqueSeparator } from "./separators/clique.js";
import { FlowCoverSeparator } from "./separators/flow-cover.js";
import { GomorySeparator } from "./separators/gomory.js";
import { GubCoverSeparator } from "./separators/gub-cover.js";
import { ImpliedBoundSeparator } from "./separators/implied-bound.js";
import { KnapsackCoverSeparator } from "./separators/knapsack-cover.js";
import { NetworkSeparator } from "./separators/network.js";
import type { Separator, Workspace } from "./separators/separator.js";
import { SubtourSeparator } from "./separators/subtour.js";
import { ZeroHalfSeparator } from "./separators/zero-half.js";
import { VariableBounds } from "./variable-bounds.js";

/** What holds for all of a `CutGenerator`'s rounds. */
export interface CutGeneratorOptions {
  readonly switches?: CutSwitches;
}

/** The limits of one round. */
export interface SeparationOptions {
  /**
   * A factor on each separator's work limit, whose square root is a factor on the length of cuts. Default 1, which suits
   * the root. About 0.2 suits a node, and 4 or more a model that has proved hard.
   */
  readonly effort?: number;
  /** The most cuts to return. Default 500. */
  readonly maxCuts?: number;
}

const SEPARATORS: Record<(typeof CUT_FAMILIES)[number], new (workspace: Workspace) => Separator> = {
  impliedBound: ImpliedBoundSeparator,
  clique: CliqueSeparator,
  knapsackCover: KnapsackCoverSeparator,
  gubCover: GubCoverSeparator,
  flowCover: FlowCoverSeparator,
  mir: AggregatedMirSeparator,
  network: NetworkSeparator,
  subtour: SubtourSeparator,
  capacity: CapacitySeparator,
  zeroHalf: ZeroHalfSeparator,
  gomory: GomorySeparator,
};

const DEFAULT_MAX_CUTS = 500;

/** A separator's work limit in one round: under a millisecond, plus some passes over the matrix. */
const BASE_WORK = 100_000;
const WORK_PER_NONZERO = 40;

/** A cut may have this many nonzeros, plus a share of the columns; or as many as a few mean rows, if that is more. */
const BASE_LENGTH = 40;
const LENGTH_PER_COLUMN = 0.1;
const LENGTH_IN_MEAN_ROWS = 5;

/** Cuts from the tableau lack structure, and long ones slow every later LP by more than they save. They get this share. */
const TABLEAU_LENGTH_SHARE = 0.5;

/** One round may add this many nonzeros, plus a share of the matrix's, so that the LP stays quick to solve. */
const BASE_ROUND_NONZEROS = 2000;
const ROUND_NONZERO_SHARE = 0.5;

/**
 * The work between two rounds counts as the cost of solving the LP again, beside which separating may be cheap. Beyond
 * this multiple of the separators' own work, it was spent on something else.
 */
const MAX_RESOLVING_RATIO = 5;

/** Where solving again is expensive, a separator may use this share of that work, up to the same multiple of its limit. */
const RESOLVING_SHARE = 0.1;

/** Finds cuts in rounds: it runs the separators that are due, pools what they find, and chooses from the whole pool. */
export class CutGenerator {
  private readonly domain: Domain;
  /** The workspace and the pool are in scaled units, and whatever a caller gives or gets in the problem's own. */
  private readonly scaling: Scaling;
  private readonly workspace: Workspace;
  private readonly schedule: ScheduledSeparator[];
  private readonly pool: CutPool;
  private readonly selection: CutSelection;
  private readonly roundNonzeros: number;
  private workAfterRound = 0;
  private workSinceRound = 0;
  /** The cuts last handed out, and by how much each was violated. */
  private readonly lastViolations = new Map<Cut, number>();

  /** Cuts for the domain's problem, from its global bounds, cliques and implications. Work goes to its budget. */
  constructor(domain: Domain, options: CutGeneratorOptions = {}) {
    expectShape(hasMethods(domain, ["propagate"]), "the domain", "a Domain; use new Domain(problem)");
    expectFields(options, "the options", { switches: "an object" });
    const { switches = {} } = options;
    const { problem, cliques, implications, budget } = domain;
    this.scaling = new Scaling(problem, domain);
    const relaxation = new Relaxation(this.scaling.problem, this.scaling.units);
    const bounds = new VariableBounds(relaxation);
    const builder = new CutBuilder(relaxation, budget);
    const rounder = new RowRounder(relaxation, bounds, builder, budget);
    this.domain = domain;
    this.workspace = { relaxation, bounds, cliques, implications, builder, rounder, budget };
    this.schedule = CUT_FAMILIES.filter((family) => switches[family] !== false).map(
      (family) => new ScheduledSeparator(family, new SEPARATORS[family](this.workspace)),
    );
    this.pool = new CutPool(this.scaling.bounds, budget);
    this.selection = new CutSelection(relaxation.columns, budget);
    this.roundNonzeros = BASE_ROUND_NONZEROS + ROUND_NONZERO_SHARE * relaxation.nonzeros;
    budget.spend(20 * relaxation.nonzeros);
  }

  /** One record for each family that is switched on. */
  get statistics(): FamilyStatistics[] {
    return this.schedule.map(({ family, calls, work, found, applied }) => ({ family, calls, work, found, applied }));
  }

  /** The number of cuts remembered, in the LP or not. */
  get poolSize(): number {
    return this.pool.size;
  }

  /**
   * Cuts that the LP's solution violates, best first. They count as being in the LP until they are released. The LP's
   * rows must be the problem's rows, followed by `cutsInLp`.
   */
  separate(lp: LpView, cutsInLp: readonly Cut[], options: SeparationOptions = {}): Cut[] {
    expectShape(hasMethods(lp, ["values"]), "the LP", "an LpView, such as a Simplex");
    expectShape(Array.isArray(cutsInLp) && cutsInLp.every((cut) => cut?.index), "cutsInLp", "an array of cuts");
    expectFields(options, "the options", { effort: "a number", maxCuts: "a number" });
    const { effort = 1, maxCuts = DEFAULT_MAX_CUTS } = options;
    const values = lp.values();
    this.workSinceRound = effort >= 1 && this.workAfterRound > 0 ? this.workspace.budget.work - this.workAfterRound : 0;
    const scaledLp = this.scaling.view(lp, cutsInLp);
    const scaledCuts = cutsInLp.map((cut) => this.scaling.scaledCut(cut));
    this.loadPoint(scaledCuts, this.scaling.point(values));
    this.judgeLastRound(scaledLp, scaledCuts);
    const due = this.schedule.filter((entry) => entry.isDue());
    for (const entry of due) this.run(entry, scaledLp, effort);
    const cuts = this.separatePool(values, maxCuts);
    for (const entry of due) entry.setRest();
    this.workAfterRound = this.workspace.budget.work;
    return cuts;
  }

  /** Like `separate`, but only with the cuts that wait in the pool, for one pass over their nonzeros. */
  separatePool(values: Float64Array, maxCuts: number = DEFAULT_MAX_CUTS): Cut[] {
    expectVector(values, "values", this.domain.problem.matrix.columns);
    expectShape(typeof maxCuts === "number", "maxCuts", "a number");
    this.scaling.loadBounds();
    const chosen = this.selection.select(this.pool.violated(this.scaling.point(values)), maxCuts, this.roundNonzeros);
    this.lastViolations.clear();
    for (const entry of chosen) {
      this.pool.markInLp(entry);
      this.lastViolations.set(entry.cut, entry.violation);
    }
    const cuts = chosen.map(({ cut }) => this.scaling.originalCut(cut));
    for (const entry of this.schedule) for (const cut of cuts) if (cut.family === entry.family) entry.applied++;
    return cuts;
  }

  /** @internal Like `separate`, but only with the families that are worth running at every node, if the problem has any. */
  separateAtNode(lp: LpView): Cut[] {
    const due = this.schedule.filter(({ separator }) => separator.suitsEveryNode);
    if (due.length === 0) return [];
    const values = lp.values();
    this.workspace.relaxation.load(this.domain.globalLower, this.domain.globalUpper, [], values);
    this.workspace.budget.spend(2 * this.workspace.relaxation.nonzeros);
    const found = due.reduce((count, entry) => count + this.run(entry, lp, 1), 0);
    return found > 0 ? this.separatePool(values) : [];
  }

  /** @internal Adds a cut that was found elsewhere to the pool. */
  remember(cut: Cut): void {
    this.pool.add(this.scaling.scaledCut(cut));
  }

  /** Says that a cut has left the LP, or was never added. It waits in the pool, and may be returned again. */
  release(cut: Cut): void {
    expectShape(cut?.index, "the cut", "one that separate gave");
    this.pool.release(this.scaling.scaledCut(cut));
  }

  /** A new cut has raised the bound by about its violation times its dual value. */
  private judgeLastRound(lp: LpView, cutsInLp: readonly Cut[]): void {
    if (this.lastViolations.size === 0) return;
    const duals = lp.duals().subarray(this.workspace.relaxation.problemRows);
    let gain = 0;
    let work = 0;
    for (const entry of this.schedule) {
      cutsInLp.forEach((cut, k) => {
        if (cut.family === entry.family) entry.roundGain += Math.abs(duals[k]) * (this.lastViolations.get(cut) ?? 0);
      });
      gain += entry.roundGain;
      work += entry.roundWork;
    }
    const resolvingWork = Math.min(this.workspace.budget.work - this.workAfterRound, MAX_RESOLVING_RATIO * work);
    for (const entry of this.schedule) entry.setAllowance(gain / (work + resolvingWork));
  }

  private loadPoint(cutsInLp: readonly Cut[], values: Float64Array): void {
    const { relaxation, bounds, implications, budget } = this.workspace;
    this.scaling.loadBounds();
    relaxation.load(this.scaling.bounds.globalLower, this.scaling.bounds.globalUpper, cutsInLp, values);
    bounds.load(implications);
    budget.spend(3 * relaxation.nonzeros + 8 * (relaxation.columns + relaxation.rows + implications.count));
  }

  private lengthLimit(family: CutFamily): number {
    const { columns, problemRows, start } = this.workspace.relaxation;
    const limit = Math.max(
      BASE_LENGTH + LENGTH_PER_COLUMN * columns,
      (LENGTH_IN_MEAN_ROWS * start[problemRows]) / (problemRows || 1),
    );
    return family === "gomory" ? TABLEAU_LENGTH_SHARE * limit : limit;
  }

  /** Returns how many cuts it has found. */
  private run(entry: ScheduledSeparator, lp: LpView, effort: number): number {
    const { relaxation, builder, budget } = this.workspace;
    const workBefore = budget.work;
    const bySize = effort * (BASE_WORK + WORK_PER_NONZERO * relaxation.start[relaxation.problemRows]);
    const limit =
      entry.allowance * Math.max(bySize, Math.min(RESOLVING_SHARE * this.workSinceRound, MAX_RESOLVING_RATIO * bySize));
    builder.family = entry.family;
    builder.maxLength = Math.sqrt(effort) * this.lengthLimit(entry.family);
    entry.separator.separate(() => budget.work - workBefore < limit && budget.stopReason() === undefined, lp);
    for (const cut of builder.cuts) this.pool.add(cut);
    entry.recordCall(budget.work - workBefore, limit, builder.cuts.length);
    return builder.cuts.splice(0).length;
  }
}
