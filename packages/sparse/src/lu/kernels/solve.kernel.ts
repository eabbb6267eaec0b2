/**
 * A solve permutes its vector into pivot order, applies B^-1 = U^-1 R L^-1 or its transpose, and permutes back. A stage is
 * taken sparsely while it starts with few nonzeros, unless the vector's last results were dense.
 */
import type { int } from "../../kernel-types.js";
import type { Factors } from "./factors.kernel.js";
import {
  applyTransformations,
  applyTransposedTransformations,
  type Packed,
  type Updates,
} from "./forrest-tomlin.kernel.js";
import type { ListedVector } from "./listed-vector.kernel.js";
import { type BitQueue, denseSweep, filledSweep, sparseSweep } from "./substitution.kernel.js";

/** The weight of the latest result in a vector's running density. */
const DENSITY_MEMORY: number = 0.1;
/** Rounding errors grow with the updates, however cheap those are. */
const MOST_UPDATES: int = 2000;

export interface Solver {
  readonly factors: Factors;
  readonly updates: Updates;
  /** The vector in pivot order, on its way through the factors. All zero between solves. */
  x: Float64Array;
  /** The positions at which `x` may be nonzero, where a stage keeps track of them. */
  nonzeros: Int32Array;
  readonly queue: BitQueue;
  /** Results no larger than this are taken for rounding noise, and become zero. */
  negligible: number;
  /** Above this share of nonzeros, a stage tests every position. */
  denseShare: number;
  /** The positions that the arrays have room for. */
  positions: int;
  work: number;
  /** Of the last factorisation. */
  factorWork: number;
  /** What solves have cost since the factorisation beyond what fresh factors would have. */
  overhead: number;
}

/** From rows to columns. With `entering` it keeps the spike for an update. */
export function solve(solver: Solver, operand: ListedVector, entering: boolean): void {
  const { factors, updates, x, nonzeros } = solver;
  const { value: vector, index: list } = operand;
  const mostSparse = sparseLimit(solver, operand);
  let count = operand.count;
  moveEntries(vector, list, count, factors.positionOfRow, x, nonzeros);
  if (count < mostSparse) count = sparseSweep(solver, factors.lowerColumns, count, true, true);
  else filledSweep(solver, factors.lowerColumns, factors.filledColumns, factors.filledColumnCount, true);
  count = applyTransformations(solver, count);
  if (count < mostSparse) {
    if (entering) packListed(solver, count, updates.spike);
    count = sparseSweep(solver, factors.upperColumns, count, false, false);
    moveEntries(x, nonzeros, count, factors.basisPositionAt, vector, list);
  } else {
    if (entering) packAll(solver, updates.spike);
    count = denseSweep(solver, factors.upperColumns, factors.count - 1, factors.units - 1);
    moveEntries(x, nonzeros, count, factors.basisPositionAt, vector, list);
    count = moveLeading(solver, factors.units, factors.basisPositionAt, vector, list, count);
  }
  solver.overhead += updates.rowEntries;
  noteResult(solver, operand, count);
}

/** From columns to rows. With `leaving` it keeps the partial row for an update. */
export function solveTransposed(solver: Solver, operand: ListedVector, leaving: boolean): void {
  const { factors, x, nonzeros } = solver;
  const { value: vector, index: list } = operand;
  const mostSparse = sparseLimit(solver, operand);
  let count = operand.count;
  moveEntries(vector, list, count, factors.pivotPositionOf, x, nonzeros);
  if (count < mostSparse) count = sparseSweep(solver, factors.upperRows, count, true, false);
  else count = denseSweep(solver, factors.upperRows, count === 1 ? nonzeros[0] : 0, factors.count);
  if (leaving) packListed(solver, count, solver.updates.partialRow);
  count = applyTransposedTransformations(solver, count);
  if (count < mostSparse) {
    count = sparseSweep(solver, factors.lowerRows, count, false, true);
    moveEntries(x, nonzeros, count, factors.rowAt, vector, list);
  } else {
    filledSweep(solver, factors.lowerRows, factors.filledRows, factors.filledRowCount, false);
    count = moveLeading(solver, factors.size, factors.rowAt, vector, list, 0);
  }
  noteResult(solver, operand, count);
}

/**
 * Whether to factorise afresh, given the caller's own work in doing so. The mean cost of a solve is least when the
 * overhead of the updates has added up to the cost of a factorisation.
 */
export function areFactorsStale(solver: Solver, callerWork: number): boolean {
  return solver.overhead > solver.factorWork + callerWork || solver.updates.count >= MOST_UPDATES;
}

function sparseLimit(solver: Solver, operand: ListedVector): number {
  return operand.density < solver.denseShare ? Math.floor(solver.denseShare * solver.factors.size) : 0;
}

function noteResult(solver: Solver, operand: ListedVector, count: int): void {
  const { updates } = solver;
  const nonzeros: number = count;
  const share = Math.min(1, (2 * nonzeros) / (solver.factors.size + 1));
  solver.overhead += share * updates.upperGrowth + 3 * updates.count;
  operand.count = count;
  operand.density += DENSITY_MEMORY * (nonzeros / (solver.factors.size + 1) - operand.density);
}

/** Moves the listed entries of `from` to `to`, where entry i goes to `target[i]`, and lists them there. */
function moveEntries(
  from: Float64Array,
  fromList: Int32Array,
  count: int,
  target: Int32Array,
  to: Float64Array,
  toList: Int32Array,
): void {
  for (let k: int = 0; k < count; k++) {
    const i = fromList[k];
    toList[k] = target[i];
    to[target[i]] = from[i];
    from[i] = 0;
  }
}

/**
 * Moves the first `positions` of x, appends the nonzero ones to the list, and returns its length. It has no branch, since
 * which entries are zero cannot be predicted. It adds, because a retired position shares its target with a live one.
 */
function moveLeading(
  solver: Solver,
  positions: int,
  target: Int32Array,
  to: Float64Array,
  list: Int32Array,
  count: int,
): int {
  const { x, negligible } = solver;
  for (let p: int = 0; p < positions; p++) {
    const i = target[p];
    const kept = 1 - Number(Math.abs(x[p]) <= negligible);
    to[i] += x[p] * kept;
    x[p] = 0;
    list[count] = i;
    count += kept;
  }
  solver.work += positions;
  return count;
}

function packListed(solver: Solver, listed: int, to: Packed): void {
  const { x, nonzeros } = solver;
  const { index, value } = to;
  let count: int = 0;
  for (let k: int = 0; k < listed; k++) {
    index[count] = nonzeros[k];
    value[count] = x[nonzeros[k]];
    count += Number(x[nonzeros[k]] !== 0);
  }
  to.count = count;
}

function packAll(solver: Solver, to: Packed): void {
  const { x, negligible } = solver;
  const { index, value } = to;
  const positions = solver.factors.count;
  let count: int = 0;
  for (let p: int = 0; p < positions; p++) {
    index[count] = p;
    value[count] = x[p];
    count += Number(Math.abs(x[p]) > negligible);
  }
  to.count = count;
  solver.work += positions >> 1;
}
