/** The simplex as an `IncrementalLp`: it keeps its factors from one solve to the next, and its scaling to itself. */
import type { Basis, Budget, Problem, SparseRow } from "@zerogap/model";
import { pooledBytes } from "@zerogap/sparse/internal";
import { Engine, type SimplexMethod, type SimplexStatus } from "../engine.js";
import { withoutVariables, withRows } from "../lp/edits.js";
import { type BasisSnapshot, carryOver, loadSnapshot, takeSnapshot } from "../state/basis.js";
import { Checkpoint } from "../state/checkpoint.js";
import { DualBound, type SafeBound } from "../state/dual-bound.js";
import { preciseBound } from "../state/precise-bound.js";
import type { Tableau } from "../state/tableau.js";
import { changeCost, setTolerances } from "../state/working-data.js";
import type { SimplexTechniques } from "../techniques.js";
import * as unscaled from "../unscaled.js";
import { DualProof } from "./dual-proof.js";
import type { IncrementalLp, LpLimits, ProofRow } from "./incremental-lp.js";
import { RetryLadder } from "./retry-ladder.js";
import { ShiftedRows } from "./shifted-rows.js";

/** A proof of infeasibility is clear if each row would have to move by this share of its tolerance to undo it. */
const CLEAR_MARGIN = 0.5;

/** `tightening` is a factor on the primal tolerance. */
export function createIncrementalLp(
  problem: Problem,
  techniques: SimplexTechniques = {},
  tightening = 1,
): IncrementalLp {
  return new IncrementalSimplex(problem, techniques, tightening);
}

class IncrementalSimplex implements IncrementalLp {
  private readonly engine: Engine;
  private readonly checkpoint = new Checkpoint();
  private readonly shiftedRows: ShiftedRows;
  private readonly ladder: RetryLadder;
  private readonly proof: DualProof;
  /**
   * The most that one column can move itself or a row, or the farthest bound, scaled. No column without a bound is expected to
   * move further.
   */
  private readonly reach: number;
  private dualBound: DualBound;
  private isBoundKnown = false;
  private status: SimplexStatus = "iterationLimit";

  constructor(
    private readonly problem: Problem,
    techniques: SimplexTechniques,
    tightening: number,
  ) {
    this.engine = new Engine(problem, techniques, true);
    const { tableau } = this.engine;
    setTolerances(tableau, tightening * tableau.primalTolerance, tableau.dualTolerance);
    this.shiftedRows = new ShiftedRows(this.engine, problem);
    this.ladder = new RetryLadder(this.engine, this.shiftedRows);
    this.proof = new DualProof(this.engine);
    this.reach = Math.max(widestRange(this.engine.tableau), farthestBound(this.engine.tableau));
    this.dualBound = new DualBound(this.engine.tableau);
  }

  get rows(): number {
    return this.engine.tableau.rows;
  }

  get nonzeros(): number {
    const { start, columns } = this.engine.tableau.matrix;
    return start[columns];
  }

  get iterations(): number {
    return this.engine.tableau.iterations;
  }

  get objective(): number {
    return this.engine.objective;
  }

  solve(method: SimplexMethod, { budget, iterationLimit, cutoff }: LpLimits, thorough: boolean): SimplexStatus {
    this.ladder.reset();
    this.isBoundKnown = false;
    return (this.status = this.engine.solve({ method, budget, iterationLimit, cutoff, thorough }));
  }

  safeBound(): SafeBound {
    if (this.isBoundKnown) return this.dualBound;
    this.engine.ensureSolution();
    this.dualBound.compute(this.reach, this.shiftedRows.credit());
    this.isBoundKnown = true;
    return this.dualBound;
  }

  interimBound(): number {
    this.isBoundKnown = false;
    // Any multipliers will do, so stale ones are not brought up to date. Far from the optimum no column is near its limit.
    this.dualBound.compute(Infinity, 0);
    return this.dualBound.value;
  }

  preciseBound(): Pick<SafeBound, "value" | "error"> {
    const safe = this.safeBound();
    const precise = preciseBound(this.engine.tableau, this.dualBound.multiplier);
    return precise && precise.value > safe.value ? precise : safe;
  }

  isClearlyInfeasible(): boolean {
    return this.engine.proof.margin >= CLEAR_MARGIN;
  }

  retry(limits: LpLimits): SimplexStatus | undefined {
    const hasBound = this.status === "optimal" || this.status === "cutoff";
    const status = this.ladder.climb(this.status, hasBound && this.safeBound().loss > 0, limits);
    if (status === undefined) return undefined;
    this.isBoundKnown = false;
    return (this.status = status);
  }

  proofRow(cutoff: number): ProofRow {
    if (this.status === "infeasible") this.proof.fromFarkasProof();
    else this.proof.fromDuals(cutoff, this.safeBound().error);
    return this.proof;
  }

  readValues(out: Float64Array): void {
    unscaled.readValues(this.engine.tableau, out);
  }

  readReducedCosts(out: Float64Array): void {
    const { tableau } = this.engine;
    this.engine.ensureSolution();
    for (let j = 0; j < tableau.columns; j++) out[j] = tableau.move[j] === 0 ? 0 : unscaled.reducedCostOf(tableau, j);
  }

  readDuals(out: Float64Array): void {
    unscaled.readDuals(this.engine.tableau, out);
  }

  basicVariables(): Int32Array {
    return this.engine.tableau.basic;
  }

  basicValue(position: number): number {
    const { basicValue, basic, lp } = this.engine.tableau;
    return basicValue[position] * lp.scale[basic[position]];
  }

  isRowBasic(i: number): boolean {
    const { positionOf, columns } = this.engine.tableau;
    return positionOf[columns + i] >= 0;
  }

  basisInverseRow(position: number): unscaled.SparseVector {
    return unscaled.basisInverseRow(this.engine.tableau, position);
  }

  hasColumnBounds(j: number, lower: number, upper: number): boolean {
    const { lp } = this.engine.tableau;
    return lower === lp.lower[j] * lp.scale[j] && upper === lp.upper[j] * lp.scale[j];
  }

  setColumnBounds(j: number, lower: number, upper: number): void {
    unscaled.setColumnBounds(this.engine.tableau, j, lower, upper);
    this.isBoundKnown = false;
  }

  setCosts(cost: Float64Array | undefined): void {
    const { tableau } = this.engine;
    const { scale, costScale } = tableau.lp;
    const factor = cost ? 1 : costScale;
    const wanted = cost ?? this.problem.cost;
    for (let j = 0; j < wanted.length; j++) changeCost(tableau, j, wanted[j] * scale[j] * factor);
  }

  changeRows(deleted: Uint8Array, added: readonly SparseRow[]): void {
    const { lp, variables } = this.engine.tableau;
    const marked = pooledBytes(variables);
    marked.set(deleted, variables - deleted.length);
    let edited = deleted.includes(1) ? withoutVariables(lp, marked) : undefined;
    if (added.length > 0) {
      const earlier = edited?.origin;
      const longer = withRows(edited?.lp ?? lp, added);
      edited = earlier ? { lp: longer.lp, origin: longer.origin.map((j) => (j < 0 ? -1 : earlier[j])) } : longer;
    }
    if (!edited) return;
    this.engine.replaceLp(edited);
    this.dualBound = new DualBound(this.engine.tableau);
    this.isBoundKnown = false;
  }

  save(): void {
    this.checkpoint.save(this.engine.tableau);
  }

  restore(): void {
    this.checkpoint.restore(this.engine.tableau);
    this.isBoundKnown = false;
  }

  snapshot(withWeights: boolean): BasisSnapshot {
    return takeSnapshot(this.engine.tableau, withWeights);
  }

  load(snapshot: BasisSnapshot, origin?: Int32Array): void {
    const { tableau } = this.engine;
    if (origin) tableau.work += 4 * origin.length;
    loadSnapshot(tableau, origin ? carryOver(snapshot, origin, tableau) : snapshot);
    this.isBoundKnown = false;
  }

  startFrom(basis: Basis): void {
    this.engine.startFrom(basis);
    this.isBoundKnown = false;
  }

  reportWork(budget: Budget): void {
    budget.spend(this.engine.tableau.takeWork());
  }

  release(): void {
    this.engine.arena.release();
  }
}

/** Of rows and columns, with the far bounds that the methods do not see. */
function farthestBound({ lp: { lower, upper } }: Tableau): number {
  let farthest = 0;
  for (let j = 0; j < lower.length; j++) {
    if (lower[j] > -Infinity) farthest = Math.max(farthest, Math.abs(lower[j]));
    if (upper[j] < Infinity) farthest = Math.max(farthest, Math.abs(upper[j]));
  }
  return farthest;
}

/** A column without two bounds counts with one of its original units. */
function widestRange({ matrix: { columns, start, value }, lower, upper, lp }: Tableau): number {
  let widest = 0;
  for (let j = 0; j < columns; j++) {
    let largest = 1;
    for (let k = start[j]; k < start[j + 1]; k++) largest = Math.max(largest, Math.abs(value[k]));
    const range = upper[j] - lower[j];
    widest = Math.max(widest, largest * (range < Infinity ? range : 1 / lp.scale[j]));
  }
  return widest;
}
