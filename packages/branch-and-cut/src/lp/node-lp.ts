/**
 * The LP relaxation of the present node: the problem's rows, then cuts. It follows the domain lazily, copying changed
 * bounds in before each solve, and keeps its factors from one solve to the next.
 *
 * Continuous columns get their global bounds only. Propagation derives their local ones from the rows, so the LP has
 * no use for them, and they would make it more degenerate. The exception is a column that an implication bounds.
 */
import type { Cut, LpView, RowMultipliers } from "@zerogap/cuts";
import type { Relaxation, RelaxationStatus } from "@zerogap/heuristics";
import type { Budget } from "@zerogap/model";
import type { Domain } from "@zerogap/propagation";
import type { SimplexMethod, SimplexStatus } from "@zerogap/simplex";
import {
  changeCost,
  Checkpoint,
  Engine,
  type Tableau,
  unscaled,
  withoutVariables,
  withRows,
} from "@zerogap/simplex/internal";
import { IndexedVector } from "@zerogap/sparse";
import { pooledBytes, pooledReals } from "@zerogap/sparse/internal";
import type { BranchedImplications } from "../logic/branched-implications.js";
import type { Session } from "../session.js";
import { FaintCosts } from "./faint-costs.js";
import { YieldingRows } from "./yielding-rows.js";

export class NodeLp implements Relaxation, LpView {
  readonly engine: Engine;
  /** Replaced, never changed, so that a stored basis can say which rows it belongs to. */
  cuts: readonly Cut[] = [];
  /** How the last solve ended. An optimum beyond the cutoff counts as "cutoff". */
  status: SimplexStatus = "iterationLimit";
  objective = -Infinity;
  /** Counts calls of `save` and edits of the rows, so that a caller can tell whether its save still stands. */
  saves = 0;
  /** The members of `cuts` that are constraints of the problem, and never leave. */
  readonly permanent = new Set<Cut>();
  /** 1 for each column that gets its local bounds. */
  private readonly isLocal: Uint8Array;
  private readonly faintCosts: FaintCosts;
  private readonly yieldingRows: YieldingRows;
  private readonly checkpoint = new Checkpoint();
  private savedObjective = 0;
  private savedStatus: SimplexStatus = "iterationLimit";
  /** The columns whose bounds were copied in since `save`, which `restore` puts out of step with the domain. */
  private readonly copied: IndexedVector;
  private ownObjective = true;
  private readonly columnValues: Float64Array;
  private readonly columnReducedCosts: Float64Array;
  private valuesKnown = false;

  constructor(
    private readonly domain: Domain,
    private readonly session: Session,
    private readonly implications: BranchedImplications | undefined,
  ) {
    this.isLocal = domain.integer.slice();
    for (const { column } of implications?.list ?? []) this.isLocal[column] = 1;
    const { columns } = domain.problem.matrix;
    this.engine = new Engine(
      { ...domain.problem, colLower: domain.lower, colUpper: domain.upper },
      session.options.simplex ?? {},
      true,
    );
    this.faintCosts = new FaintCosts(this.engine.tableau);
    this.yieldingRows = new YieldingRows(this.engine, domain.problem);
    this.copied = new IndexedVector(columns);
    this.columnValues = pooledReals(columns);
    this.columnReducedCosts = pooledReals(columns);
  }

  get tableau(): Tableau {
    return this.engine.tableau;
  }

  get iterations(): number {
    return this.engine.tableau.iterations;
  }

  solve(iterationLimit: number): RelaxationStatus {
    return this.run(this.ownObjective ? "dual" : "auto", this.domain.budget, iterationLimit, false);
  }

  /** A solve that is expected to be long. */
  solveThoroughly(method: SimplexMethod, budget: Budget): void {
    this.run(method, budget, Infinity, true);
  }

  private run(method: SimplexMethod, budget: Budget, iterationLimit: number, thorough: boolean): RelaxationStatus {
    const { engine, ownObjective } = this;
    const cutoff = ownObjective ? this.domain.cutoff : Infinity;
    const before = this.iterations;
    if (this.implications?.propagate() === false) return (this.status = "infeasible");
    this.followDomain();
    do this.status = engine.solve({ method, budget, iterationLimit, cutoff, thorough });
    while (this.yieldToRounding());
    if (this.claimsBound) this.status = this.pursueFaintCosts(budget, iterationLimit);
    this.objective = engine.objective;
    this.valuesKnown = false;
    this.session.iterations += this.iterations - before;
    if (this.status === "optimal" && this.objective > cutoff) this.status = "cutoff";
    if (this.status === "optimal") return "optimal";
    return this.status === "infeasible" || this.status === "cutoff" ? "infeasible" : "limit";
  }

  private get claimsBound(): boolean {
    return this.ownObjective && (this.status === "optimal" || this.status === "cutoff");
  }

  private yieldToRounding(): boolean {
    if (this.status === "infeasible") return this.yieldingRows.yieldToThinProof();
    return this.claimsBound && this.yieldingRows.yieldToHugeDuals();
  }

  private pursueFaintCosts(budget: Budget, iterationLimit: number): SimplexStatus {
    const { engine, tableau } = this;
    const needed = this.faintCosts.toleranceNeeded(tableau, engine.objective);
    if (needed === undefined) return this.status;
    const usual = tableau.dualTolerance;
    tableau.dualTolerance = needed;
    const status = engine.solve({
      method: "auto",
      budget,
      iterationLimit,
      cutoff: this.domain.cutoff,
      thorough: false,
    });
    tableau.dualTolerance = usual;
    return status;
  }

  followDomain(): void {
    const { changed, changedCount } = this.domain;
    for (let k = 0; k < changedCount; k++) this.copyBounds(changed[k]);
    this.domain.clearChanged();
  }

  private copyBounds(j: number): void {
    if (this.hasBoundsOf(j)) return;
    unscaled.setColumnBounds(this.engine.tableau, j, this.wantedLower(j), this.wantedUpper(j));
    this.copied.add(j, 1);
  }

  /** Whether column `j` has the domain's bounds already. */
  hasBoundsOf(j: number): boolean {
    const { lower, upper, scale } = this.engine.tableau.lp;
    return this.wantedLower(j) === lower[j] * scale[j] && this.wantedUpper(j) === upper[j] * scale[j];
  }

  private wantedLower(j: number): number {
    return this.isLocal[j] === 1 ? this.domain.lower[j] : this.domain.globalLower[j];
  }

  private wantedUpper(j: number): number {
    return this.isLocal[j] === 1 ? this.domain.upper[j] : this.domain.globalUpper[j];
  }

  values(): Float64Array {
    if (!this.valuesKnown) unscaled.readValues(this.tableau, this.columnValues);
    this.valuesKnown = true;
    return this.columnValues;
  }

  /** Zero for fixed columns. */
  reducedCosts(): Float64Array {
    const { columnReducedCosts, tableau } = this;
    this.engine.ensureSolution();
    for (let j = 0; j < tableau.columns; j++) {
      columnReducedCosts[j] = tableau.move[j] === 0 ? 0 : unscaled.reducedCostOf(tableau, j);
    }
    return columnReducedCosts;
  }

  duals(): Float64Array {
    return unscaled.readDuals(this.tableau, pooledReals(this.tableau.rows));
  }

  basicVariables(): Int32Array {
    return this.tableau.basic;
  }

  basisInverseRow(position: number): RowMultipliers {
    const row = unscaled.basisInverseRow(this.tableau, position);
    this.domain.budget.spend(this.tableau.takeWork());
    return row;
  }

  save(): void {
    this.checkpoint.save(this.tableau);
    this.savedObjective = this.objective;
    this.savedStatus = this.status;
    this.copied.clear();
    this.saves++;
  }

  /** Goes back to the saved solution. Bounds that the domain has kept since are copied in again, to be solved for. */
  restore(): void {
    this.checkpoint.restore(this.tableau);
    this.objective = this.savedObjective;
    this.status = this.savedStatus;
    this.valuesKnown = false;
    const { index, count } = this.copied;
    for (let k = 0; k < count; k++) this.domain.noteChange(index[k]);
    this.copied.clear();
  }

  setObjective(cost: Float64Array | undefined): void {
    const { tableau } = this;
    const { scale, costScale } = tableau.lp;
    const factor = cost ? 1 : costScale;
    const wanted = cost ?? this.domain.problem.cost;
    this.ownObjective = cost === undefined;
    for (let j = 0; j < wanted.length; j++) changeCost(tableau, j, wanted[j] * scale[j] * factor);
  }

  addForGood(rows: readonly Cut[]): void {
    for (const row of rows) this.permanent.add(row);
    this.changeCuts(() => true, rows);
  }

  /** Deletes the cuts for which `stays` is false, which should be slack, and appends `added`. */
  changeCuts(stays: (cut: Cut, position: number) => boolean, added: readonly Cut[]): void {
    const { tableau, cuts } = this;
    const first = tableau.variables - cuts.length;
    const deleted = pooledBytes(tableau.variables);
    const kept = cuts.filter((cut, k) => (deleted[first + k] = this.permanent.has(cut) || stays(cut, k) ? 0 : 1) === 0);
    if (kept.length === cuts.length && added.length === 0) return;
    let edited = kept.length < cuts.length ? withoutVariables(tableau.lp, deleted) : undefined;
    if (added.length > 0) {
      const { lp, origin } = withRows(edited?.lp ?? tableau.lp, added);
      const earlier = edited?.origin;
      edited = { lp, origin: earlier ? origin.map((j) => (j < 0 ? -1 : earlier[j])) : origin };
    }
    if (edited) this.engine.replaceLp(edited);
    this.cuts = [...kept, ...added];
    this.saves++;
  }

  /** Whether the slack of the cut at `position` of `cuts` is basic. */
  isSlack(position: number): boolean {
    const { slotOf, variables } = this.engine.tableau;
    return slotOf[variables - this.cuts.length + position] >= 0;
  }
}
