/**
 * The LP relaxation of the present node: the problem's rows, then cuts. It follows the domain lazily, copying changed
 * bounds in before each solve, and keeps its factors from one solve to the next.
 *
 * Continuous columns get their global bounds only. Propagation derives their local ones from the rows, so the LP has
 * no use for them, and they would make it more degenerate. The exception is a column that an indicator bounds.
 *
 * `prove` is the one gate for pruning. The verdict of `solve` alone is good enough only for heuristics.
 */
import type { Cut, LpView, RowMultipliers } from "@zerogap/cuts";
import type { Relaxation, RelaxationStatus } from "@zerogap/heuristics";
import type { Basis, Budget } from "@zerogap/model";
import type { Domain } from "@zerogap/propagation";
import type { SimplexMethod, SimplexStatus, SimplexTechniques } from "@zerogap/simplex";
import {
  type BasisSnapshot,
  createIncrementalLp,
  type IncrementalLp,
  type ProofRow,
  type SafeBound,
} from "@zerogap/simplex/internal";
import { IndexedVector } from "@zerogap/sparse";
import { pooledReals } from "@zerogap/sparse/internal";
import type { Effort } from "../effort.js";
import type { BranchedIndicators } from "../logic/branched-indicators.js";
import { objectiveTolerance } from "../solutions/objective-units.js";
import type { Solutions } from "../solutions/solutions.js";

export class NodeLp implements Relaxation, LpView {
  /** Replaced, never changed, so that a stored basis can say which rows it belongs to. */
  cuts: readonly Cut[] = [];
  /** How the last solve ended. A node that is pruned by its bound counts as "cutoff". */
  status: SimplexStatus = "iterationLimit";
  /** Where the last solve ended. It guides the search, but proves nothing. */
  objective = -Infinity;
  /** After `prove`, unless the LP is infeasible: no point of the node is better. */
  bound = -Infinity;
  /** Counts calls of `save` and edits of the rows, so that a caller can tell whether its save still stands. */
  saves = 0;
  /** The members of `cuts` that are constraints of the problem, and never leave. */
  readonly permanent = new Set<Cut>();
  private readonly simplex: IncrementalLp;
  /** 1 for each column that gets its local bounds. */
  private readonly isLocal: Uint8Array;
  /** Whether the last solve was never started, since the indicators contradict the bounds. */
  private isContradicted = false;
  private savedObjective = 0;
  private savedBound = -Infinity;
  private savedStatus: SimplexStatus = "iterationLimit";
  /** The columns whose bounds were copied in since `save`, which `restore` puts out of step with the domain. */
  private readonly copied: IndexedVector;
  private ownObjective = true;
  private readonly columnValues: Float64Array;
  private readonly columnReducedCosts: Float64Array;
  private valuesKnown = false;

  constructor(
    private readonly domain: Domain,
    private readonly solutions: Pick<Solutions, "gaps" | "isTied" | "isNear" | "putAside">,
    private readonly effort: Effort,
    private readonly indicators: BranchedIndicators | undefined,
    techniques: SimplexTechniques | undefined,
  ) {
    this.isLocal = domain.integer.slice();
    for (const { column } of indicators?.list ?? []) this.isLocal[column] = 1;
    const { columns } = domain.problem.matrix;
    this.simplex = createIncrementalLp(
      { ...domain.problem, colLower: domain.lower, colUpper: domain.upper },
      techniques,
    );
    this.copied = new IndexedVector(columns);
    this.columnValues = pooledReals(columns);
    this.columnReducedCosts = pooledReals(columns);
  }

  get rows(): number {
    return this.simplex.rows;
  }

  get nonzeros(): number {
    return this.simplex.nonzeros;
  }

  get iterations(): number {
    return this.simplex.iterations;
  }

  solve(iterationLimit: number): RelaxationStatus {
    this.run(this.ownObjective ? "dual" : "auto", this.domain.budget, iterationLimit, false);
    if (this.status === "optimal") return this.objective > this.cutoff ? "infeasible" : "optimal";
    return this.status === "infeasible" || this.status === "cutoff" ? "infeasible" : "limit";
  }

  /** A solve that is expected to be long. */
  solveThoroughly(method: SimplexMethod, budget: Budget): void {
    this.run(method, budget, Infinity, true);
  }

  /**
   * Solves, and answers "infeasible" only if the data prove that the node holds no solution within the cutoff. While a
   * verdict lacks its proof, the LP climbs the ladder of retries. At its end the node stays open, to be branched on.
   */
  prove(iterationLimit: number): RelaxationStatus {
    const { simplex } = this;
    const { budget } = this.domain;
    this.run("dual", budget, iterationLimit, false);
    if (this.isContradicted) return "infeasible";
    for (;;) {
      const verdict = this.provenVerdict();
      simplex.reportWork(budget);
      if (verdict) return verdict;
      if (!this.retry(iterationLimit)) break;
    }
    // An LP that is still infeasible has given every row of its proof the whole tolerance.
    return this.status === "optimal" || this.status === "infeasible" ? this.status : "limit";
  }

  /**
   * Call after the first LP. A reduced cost of the wrong sign can be tiny once scaled, and yet hide that the LP is
   * unbounded, which no later LP would be believed to show.
   */
  removeDualInfeasibilities(): void {
    const negligible = objectiveTolerance(this.solutions.gaps, 0);
    const hasBound = (): boolean => this.status === "optimal" || this.status === "cutoff";
    while (hasBound() && this.simplex.safeBound().loss > negligible && this.retry(Infinity));
  }

  private retry(iterationLimit: number): boolean {
    const before = this.iterations;
    const status = this.simplex.retry({ budget: this.domain.budget, iterationLimit, cutoff: this.cutoff });
    if (status) this.noteEnd(status, before);
    return status !== undefined;
  }

  private provenVerdict(): RelaxationStatus | undefined {
    const { status, objective, cutoff } = this;
    if (status === "infeasible") return this.simplex.isClearlyInfeasible() ? status : undefined;
    if (status !== "optimal" && status !== "cutoff") return undefined;
    const safe = this.simplex.safeBound();
    this.bound = safe.value;
    if (safe.value <= cutoff) {
      const precise = this.solutions.isTied(objective, safe) ? this.simplex.preciseBound() : undefined;
      if (!precise || !this.solutions.isNear(precise.value, precise.error))
        return status === "optimal" && objective <= cutoff ? status : undefined;
      this.solutions.putAside({ tied: precise.value });
    }
    this.status = "cutoff";
    return "infeasible";
  }

  private get cutoff(): number {
    return this.ownObjective ? this.domain.cutoff : Infinity;
  }

  private run(method: SimplexMethod, budget: Budget, iterationLimit: number, thorough: boolean): void {
    this.isContradicted = this.indicators?.propagate() === false;
    if (this.isContradicted) return void (this.status = "infeasible");
    const before = this.iterations;
    this.followDomain();
    this.noteEnd(this.simplex.solve(method, { budget, iterationLimit, cutoff: this.cutoff }, thorough), before);
  }

  private noteEnd(status: SimplexStatus, iterationsBefore: number): void {
    this.status = status;
    this.objective = this.simplex.objective;
    this.bound = -Infinity;
    this.valuesKnown = false;
    this.effort.countIterations(this.iterations - iterationsBefore);
  }

  /** After `prove` has answered "optimal": the bound, with what moving each column adds to it. */
  safeBound(): SafeBound {
    return this.simplex.safeBound();
  }

  /** After `prove` has answered "limit": what the duals prove so far. */
  interimBound(): number {
    return this.simplex.interimBound();
  }

  /** After `prove` has answered "infeasible": the reason, as a row that holds at every node, if the LP was the reason. */
  proofRow(): ProofRow | undefined {
    return this.isContradicted ? undefined : this.simplex.proofRow(this.domain.cutoff);
  }

  followDomain(): void {
    const { changed, changedCount } = this.domain;
    for (let k = 0; k < changedCount; k++) this.copyBounds(changed[k]);
    this.domain.clearChanged();
  }

  private copyBounds(j: number): void {
    if (this.hasBoundsOf(j)) return;
    this.simplex.setColumnBounds(j, this.wantedLower(j), this.wantedUpper(j));
    this.copied.add(j, 1);
  }

  /** Whether column `j` has the domain's bounds already. */
  hasBoundsOf(j: number): boolean {
    return this.simplex.hasColumnBounds(j, this.wantedLower(j), this.wantedUpper(j));
  }

  private wantedLower(j: number): number {
    return this.isLocal[j] === 1 ? this.domain.lower[j] : this.domain.globalLower[j];
  }

  private wantedUpper(j: number): number {
    return this.isLocal[j] === 1 ? this.domain.upper[j] : this.domain.globalUpper[j];
  }

  values(): Float64Array {
    if (!this.valuesKnown) this.simplex.readValues(this.columnValues);
    this.valuesKnown = true;
    return this.columnValues;
  }

  /** Zero for fixed columns. */
  reducedCosts(): Float64Array {
    this.simplex.readReducedCosts(this.columnReducedCosts);
    return this.columnReducedCosts;
  }

  duals(): Float64Array {
    const duals = pooledReals(this.rows);
    this.simplex.readDuals(duals);
    return duals;
  }

  basicVariables(): Int32Array {
    return this.simplex.basicVariables();
  }

  basicValue(position: number): number {
    return this.simplex.basicValue(position);
  }

  basisInverseRow(position: number): RowMultipliers {
    const row = this.simplex.basisInverseRow(position);
    this.reportWork();
    return row;
  }

  /** Charges what was done outside solves. */
  reportWork(): void {
    this.simplex.reportWork(this.domain.budget);
  }

  save(): void {
    this.simplex.save();
    this.savedObjective = this.objective;
    this.savedBound = this.bound;
    this.savedStatus = this.status;
    this.copied.clear();
    this.saves++;
  }

  /** Goes back to the saved solution. Bounds that the domain has kept since are copied in again, to be solved for. */
  restore(): void {
    this.simplex.restore();
    this.objective = this.savedObjective;
    this.bound = this.savedBound;
    this.status = this.savedStatus;
    this.valuesKnown = false;
    const { index, count } = this.copied;
    for (let k = 0; k < count; k++) this.domain.noteChange(index[k]);
    this.copied.clear();
  }

  snapshot(withWeights: boolean): BasisSnapshot {
    return this.simplex.snapshot(withWeights);
  }

  /** If the cuts have changed since the snapshot, `origin` gives each variable's number then, or -1. */
  load(snapshot: BasisSnapshot, origin?: Int32Array): void {
    this.simplex.load(snapshot, origin);
  }

  startFrom(basis: Basis): void {
    this.followDomain();
    this.simplex.startFrom(basis);
  }

  setObjective(cost: Float64Array | undefined): void {
    this.ownObjective = cost === undefined;
    this.simplex.setCosts(cost);
  }

  addForGood(rows: readonly Cut[]): void {
    for (const row of rows) this.permanent.add(row);
    this.changeCuts(() => true, rows);
  }

  /** Deletes the cuts for which `stays` is false, which should be slack, and appends `added`. */
  changeCuts(stays: (cut: Cut, position: number) => boolean, added: readonly Cut[]): void {
    const { cuts } = this;
    const deleted = new Uint8Array(cuts.length);
    const kept = cuts.filter((cut, k) => (deleted[k] = this.permanent.has(cut) || stays(cut, k) ? 0 : 1) === 0);
    if (kept.length === cuts.length && added.length === 0) return;
    this.simplex.changeRows(deleted, added);
    this.cuts = [...kept, ...added];
    this.saves++;
  }

  /** Whether the slack of the cut at `position` of `cuts` is basic. */
  isSlack(position: number): boolean {
    return this.simplex.isRowBasic(this.rows - this.cuts.length + position);
  }

  /** Gives the memory to the next LP. This one must not be used again. */
  release(): void {
    this.simplex.release();
  }
}
