/** What a branch-and-bound search needs of an LP. All numbers are in the units of the problem, which is a minimisation. */
import type { Basis, Budget, SparseRow } from "@zerogap/model";
import type { SimplexMethod, SimplexStatus } from "../engine.js";
import type { BasisSnapshot } from "../state/basis.js";
import type { SafeBound } from "../state/dual-bound.js";
import type { SparseVector } from "../unscaled.js";

export interface LpLimits {
  readonly budget: Budget;
  readonly iterationLimit: number;
  /** The dual simplex stops with "cutoff" beyond this objective. */
  readonly cutoff: number;
}

/** The sum of value[k] x[index[k]] over k < count is at most `limit`. It is overwritten by the next. */
export interface ProofRow {
  readonly index: Int32Array;
  readonly value: Float64Array;
  readonly count: number;
  readonly limit: number;
}

/** An LP that is solved again and again as its bounds and added rows change. Variable `columns + i` is the slack of row i. */
export interface IncrementalLp {
  readonly rows: number;
  readonly nonzeros: number;
  /** Of all solves so far. */
  readonly iterations: number;
  /** Where the last solve ended. It may be too high; only `safeBound` can be relied on. */
  readonly objective: number;

  /** `thorough` is for a solve that is expected to be long. */
  solve(method: SimplexMethod, limits: LpLimits, thorough: boolean): SimplexStatus;
  /** After "optimal" or "cutoff". */
  safeBound(): SafeBound;
  /** What the duals prove wherever a solve was stopped. It is -Infinity if one leans on a column that has no bound. */
  interimBound(): number;
  /** The safe bound, with less given up for rounding, at ten times the cost. */
  preciseBound(): Pick<SafeBound, "value" | "error">;
  /** After "infeasible": whether the proof holds beyond the rows' tolerances. */
  isClearlyInfeasible(): boolean;
  /**
   * The ladder of retries, for a result that cannot be proven. Takes the next step that may help, and solves without a
   * cutoff. Undefined if none is left; `solve` starts the ladder afresh.
   */
  retry(limits: LpLimits): SimplexStatus | undefined;
  /** After "infeasible", or beyond `cutoff`: a row that every point of the LP's rows within the cutoff meets. */
  proofRow(cutoff: number): ProofRow;

  readValues(out: Float64Array): void;
  /** Zero for basic and fixed columns. */
  readReducedCosts(out: Float64Array): void;
  readDuals(out: Float64Array): void;
  /** The variable at each basis position. It changes with the basis. */
  basicVariables(): Int32Array;
  /** The value of the variable at a basis position. */
  basicValue(position: number): number;
  isRowBasic(i: number): boolean;
  basisInverseRow(position: number): SparseVector;

  hasColumnBounds(j: number, lower: number, upper: number): boolean;
  setColumnBounds(j: number, lower: number, upper: number): void;
  /** Undefined brings the problem's own costs back. */
  setCosts(cost: Float64Array | undefined): void;
  /** Deletes the added rows that `deleted` marks by their place among those, and appends `added`. */
  changeRows(deleted: Uint8Array, added: readonly SparseRow[]): void;

  /** Remembers the solution and the bounds, until the rows change. */
  save(): void;
  restore(): void;
  snapshot(withWeights: boolean): BasisSnapshot;
  /** If the rows have changed since the snapshot, `origin` gives each variable's number then, or -1. */
  load(snapshot: BasisSnapshot, origin?: Int32Array): void;
  startFrom(basis: Basis): void;
  /** Charges the work done outside solves. */
  reportWork(budget: Budget): void;
  /** Gives the memory to the next LP. This one must not be used again. */
  release(): void;
}
