import { type Basis, Budget, type Problem, type SparseRow } from "@zerogap/model";
import { expectFields, type Fields, validateProblem } from "@zerogap/model/internal";
import { expectShape, isList } from "@zerogap/sparse/internal";
import { expectBounds, expectEntries, expectFinite, expectIndex, expectTechniques } from "./arguments.js";
import { Engine, type SimplexMethod, type SimplexStatus } from "./engine.js";
import { type NewColumn, withColumns, withoutVariables, withRows } from "./lp/edits.js";
import { computeRanging, type Ranging } from "./ranging.js";
import { basisOfStatuses, takeSnapshot } from "./state/basis.js";
import type { Tableau } from "./state/tableau.js";
import { changeCost, followBounds, setTolerances } from "./state/working-data.js";
import type { EngineTechniques, SimplexTechniques } from "./techniques.js";
import * as unscaled from "./unscaled.js";

/** The method and limits of one solve. */
export interface SimplexOptions {
  /** Default "auto": the dual, or the primal when an earlier solve left a basis that is still feasible. */
  readonly method?: SimplexMethod;
  /** Default: no limit. */
  readonly budget?: Budget;
  /** For this call. Default: no limit. */
  readonly iterationLimit?: number;
  /** The dual stops with status "cutoff" once it proves that the optimum is worse than this. Default: none. */
  readonly cutoff?: number;
}

const OPTIONS: Fields = { budget: "a Budget", iterationLimit: "a number", cutoff: "a number" };

/**
 * An LP that can be solved, edited, and solved again from the last basis. Integrality is ignored, and the problem given
 * is never changed. Results describe the current basic solution, which is optimal only while `status` says so.
 */
export class Simplex {
  private readonly engine: Engine;
  private lastStatus: SimplexStatus | undefined = undefined;

  constructor(problem: Problem, techniques: SimplexTechniques = {}) {
    expectTechniques(techniques);
    if (!(techniques as EngineTechniques).borrowed) validateProblem(problem);
    this.engine = new Engine(problem, techniques, false);
  }

  get rows(): number {
    return this.engine.tableau.rows;
  }

  get columns(): number {
    return this.engine.tableau.columns;
  }

  /** Of all solves so far. */
  get iterations(): number {
    return this.engine.tableau.iterations;
  }

  /** Where the last solve ended. After "cutoff" it is a proven bound on the optimum. */
  get objective(): number {
    return this.engine.objective;
  }

  /** Of the last solve, or "unsolved" if there has been none since the last edit. Check it before reading a result. */
  get status(): SimplexStatus | "unsolved" {
    return this.lastStatus ?? "unsolved";
  }

  solve(options: SimplexOptions = {}): SimplexStatus {
    expectFields(options, "the options", OPTIONS);
    const { method = "auto", iterationLimit = Infinity, cutoff } = options;
    const budget = options.budget ?? new Budget();
    if (!["auto", "dual", "primal"].includes(method)) throw new RangeError(`there is no simplex method "${method}"`);
    const { lower, upper } = this.engine.tableau.lp;
    this.engine.proof.multipliers.clear();
    for (let j = 0; j < lower.length; j++) if (lower[j] > upper[j]) return (this.lastStatus = "infeasible");
    return (this.lastStatus = this.engine.solve({ method, budget, iterationLimit, cutoff, thorough: true }));
  }

  values(): Float64Array {
    return unscaled.readValues(this.solved(), new Float64Array(this.columns));
  }

  activities(): Float64Array {
    return unscaled.readActivities(this.solved(), new Float64Array(this.rows));
  }

  /** The change of the objective per unit of each row's right-hand side. */
  duals(): Float64Array {
    return unscaled.readDuals(this.solved(), new Float64Array(this.rows));
  }

  /** cost - A' duals. */
  reducedCosts(): Float64Array {
    const tableau = this.solved();
    return new Float64Array(this.columns).map((_, j) => unscaled.reducedCostOf(tableau, j));
  }

  /** After "optimal": how far each cost and right-hand side can move. It takes one solve with the factors per row. */
  ranging(): Ranging | undefined {
    return this.lastStatus === "optimal" ? computeRanging(this.solved()) : undefined;
  }

  /** After "infeasible": row multipliers that `checkInfeasibility` accepts. */
  farkasProof(): Float64Array | undefined {
    if (this.lastStatus !== "infeasible") return undefined;
    const { index, value } = unscaled.unscaleMultipliers(this.engine.tableau, this.engine.proof.multipliers, 1);
    const multipliers = new Float64Array(this.rows);
    index.forEach((i, k) => (multipliers[i] = value[k]));
    return multipliers;
  }

  /** After "unbounded": a direction from `values()` that `checkRay` accepts. */
  ray(): Float64Array | undefined {
    if (this.lastStatus !== "unbounded") return undefined;
    return unscaled.readRay(this.solved(), this.engine.primal.rayVariable, this.engine.primal.rayDirection);
  }

  basis(): Basis {
    return basisOfStatuses(takeSnapshot(this.engine.tableau, false).statuses, this.columns);
  }

  /** A basis that is singular, or has too many or too few basic variables, is repaired. */
  setBasis(basis: Basis): void {
    expectShape(isList(basis?.columns) && isList(basis.rows), "the basis", "{ columns, rows }, as basis() gives it");
    const { columns, rows } = basis;
    if (columns.length !== this.columns || rows.length !== this.rows) {
      throw new RangeError(`the basis needs ${this.columns} columns and ${this.rows} rows`);
    }
    this.lastStatus = undefined;
    this.engine.startFrom({ columns, rows });
  }

  /** The variable at each position of the basis: j for column j, or `columns + i` for the slack of row i. */
  basicVariables(): Int32Array {
    return this.solved().basic.slice();
  }

  /** A row of B^-1, indexed by row, where B is the basis of [A I] and the slacks are s = -A x. */
  basisInverseRow(position: number): unscaled.SparseVector {
    expectIndex("position", position, this.rows);
    return unscaled.basisInverseRow(this.solved(), position);
  }

  /** A row of B^-1 [A I], indexed like `basicVariables`. Its product with (x, s) is zero for every x. */
  tableauRow(position: number): Float64Array {
    expectIndex("position", position, this.rows);
    const tableau = this.solved();
    const { scale } = tableau.lp;
    const factor = scale[tableau.basic[position]];
    tableau.computeInverseRow(position);
    return scale.map((own, j) => (tableau.dotColumn(j, tableau.inverseRow.value) * factor) / own);
  }

  setColumnBounds(j: number, lower: number, upper: number): void {
    expectIndex("column", j, this.columns);
    expectBounds(lower, upper);
    unscaled.setColumnBounds(this.edited(), j, lower, upper);
  }

  setRowBounds(i: number, lower: number, upper: number): void {
    expectIndex("row", i, this.rows);
    expectBounds(lower, upper);
    unscaled.setRowBounds(this.edited(), i, lower, upper);
  }

  setCost(j: number, cost: number): void {
    expectIndex("column", j, this.columns);
    expectFinite("cost", cost);
    const tableau = this.edited();
    changeCost(tableau, j, cost * tableau.lp.scale[j] * tableau.lp.costScale);
  }

  /** Appends rows. Each call costs a pass over the matrix, so add many at once. */
  addRows(rows: readonly SparseRow[]): void {
    expectShape(Array.isArray(rows), "rows", "an array");
    for (const row of rows) expectEntries("column", row, this.columns);
    this.engine.replaceLp(withRows(this.edited().lp, rows));
  }

  /** Appends columns. Each call costs a pass over the matrix, so add many at once. */
  addColumns(columns: readonly NewColumn[]): void {
    expectShape(Array.isArray(columns), "columns", "an array");
    for (const column of columns) {
      expectEntries("row", column, this.rows);
      expectFinite("cost", column.cost);
    }
    this.engine.replaceLp(withColumns(this.edited().lp, columns));
  }

  /** The remaining rows keep their order. */
  deleteRows(rows: Iterable<number>): void {
    this.deleteVariables("row", rows, this.columns, this.rows);
  }

  /** The remaining columns keep their order. */
  deleteColumns(columns: Iterable<number>): void {
    this.deleteVariables("column", columns, 0, this.columns);
  }

  private deleteVariables(kind: string, indices: Iterable<number>, first: number, count: number): void {
    expectShape(indices?.[Symbol.iterator], `the ${kind}s`, "a list of indices");
    const deleted = new Uint8Array(this.columns + this.rows);
    for (const index of indices) {
      expectIndex(kind, index, count);
      deleted[first + index] = 1;
    }
    this.engine.replaceLp(withoutVariables(this.edited().lp, deleted));
  }

  private solved(): Tableau {
    this.engine.ensureSolution();
    return this.engine.tableau;
  }

  private edited(): Tableau {
    this.lastStatus = undefined;
    return this.engine.tableau;
  }
}

/** For sibling packages: multiplies both tolerances by `factor`, after a solution has failed a check. */
export function tightenTolerances(simplex: Simplex, factor: number): void {
  const { tableau } = simplex["engine"];
  setTolerances(tableau, factor * tableau.primalTolerance, factor * tableau.dualTolerance);
  followBounds(tableau);
}

/** For sibling packages: a simplex of a problem that is known to be well formed. Call `releaseMemory` when done with it. */
export function borrowSimplex(problem: Problem, techniques: SimplexTechniques = {}): Simplex {
  const own: EngineTechniques = Object.assign({ borrowed: true }, techniques);
  return new Simplex(problem, own);
}

/** For sibling packages: hands the memory of a simplex that will not be used again to the next one. */
export function releaseMemory(simplex: Simplex): void {
  simplex["engine"].arena.release();
}
