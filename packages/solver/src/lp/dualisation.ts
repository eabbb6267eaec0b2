/**
 * An LP with far more rows than columns has a dual with a far smaller basis. With each column measured from one of its
 * bounds, x = origin + t, the dual of a minimisation is
 *
 *     maximise the sum of (limit - its row's activity at the origin) y,    A'y <= cost, >= cost or = cost,
 *
 * as the origin is a lower bound, an upper one or neither. It has a column for each finite limit of a row, and for the
 * upper bound of a column that has both. Such a column is basic exactly if its row or column is nonbasic at that limit.
 * Only the basis is taken from the dual, so the problem itself has the last word.
 */
import { type Basis, BasisStatus, type Problem } from "@zerogap/model";
import { isFar, senseSign } from "@zerogap/model/internal";
import { multiply, transpose } from "@zerogap/sparse";

/** With fewer rows than this, or than so many for each column, the smaller basis does not pay for the copy. */
const FEWEST_ROWS = 2000;
const ROWS_PER_COLUMN = 10;

export interface Dual {
  readonly problem: Problem;
  /** The basis of the original that is complementary to one of `problem`. */
  complement(basis: Basis): Basis;
}

/** A limit that the dual has a column for. Variables are numbered columns first, then rows. */
interface Limit {
  readonly variable: number;
  readonly status: BasisStatus;
  readonly distance: number;
  readonly isEquation: boolean;
}

export function isWorthDualising({ matrix: { rows, columns } }: Problem): boolean {
  return columns > 0 && rows >= Math.max(FEWEST_ROWS, ROWS_PER_COLUMN * columns);
}

export function dualOf(problem: Problem): Dual {
  const { colLower, colUpper, matrix } = problem;
  const resting = Uint8Array.from(colLower, (lower, j) => restingStatus(lower, colUpper[j]));
  const origin = colLower.map((lower, j) =>
    resting[j] === BasisStatus.free ? 0 : resting[j] === BasisStatus.atLower ? lower : colUpper[j],
  );
  const limits = limitsOf(problem, origin);
  const cost = problem.cost.map((entry) => senseSign(problem) * entry);
  const bounds = (status: BasisStatus, beyond: number): Float64Array =>
    Float64Array.from(limits, (limit) => (limit.status === status && !limit.isEquation ? 0 : beyond));
  return {
    problem: {
      sense: "maximize",
      offset: 0,
      cost: Float64Array.from(limits, ({ distance }) => distance),
      matrix: matrixOf(problem, limits),
      rowLower: cost.map((entry, j) => (resting[j] === BasisStatus.atLower ? -Infinity : entry)),
      rowUpper: cost.map((entry, j) => (resting[j] === BasisStatus.atUpper ? Infinity : entry)),
      colLower: bounds(BasisStatus.atLower, -Infinity),
      colUpper: bounds(BasisStatus.atUpper, Infinity),
      integer: new Uint8Array(limits.length),
    },
    complement(basis) {
      const statuses = new Uint8Array(matrix.columns + matrix.rows).fill(BasisStatus.basic);
      basis.rows.forEach((status, j) => status === BasisStatus.basic && (statuses[j] = resting[j]));
      limits.forEach(
        ({ variable, status }, k) => basis.columns[k] === BasisStatus.basic && (statuses[variable] = status),
      );
      return { columns: statuses.slice(0, matrix.columns), rows: statuses.slice(matrix.columns) };
    },
  };
}

function restingStatus(lower: number, upper: number): BasisStatus {
  return isFar(-lower) ? (isFar(upper) ? BasisStatus.free : BasisStatus.atUpper) : BasisStatus.atLower;
}

/** Far ones are left to the solve of the problem itself. */
function limitsOf({ matrix, rowLower, rowUpper, colLower, colUpper }: Problem, origin: Float64Array): Limit[] {
  const limits: Limit[] = [];
  const add = (variable: number, status: BasisStatus, distance: number, isEquation = false): void =>
    void limits.push({ variable, status, distance, isEquation });
  for (let j = 0; j < matrix.columns; j++)
    if (!isFar(-colLower[j]) && !isFar(colUpper[j])) add(j, BasisStatus.atUpper, colUpper[j] - colLower[j]);
  multiply(matrix, origin).forEach((activity, i) => {
    const isEquation = rowLower[i] === rowUpper[i];
    if (!isFar(-rowLower[i])) add(matrix.columns + i, BasisStatus.atLower, rowLower[i] - activity, isEquation);
    if (!isFar(rowUpper[i]) && !isEquation) add(matrix.columns + i, BasisStatus.atUpper, rowUpper[i] - activity);
  });
  return limits;
}

function matrixOf({ matrix }: Problem, limits: readonly Limit[]): Problem["matrix"] {
  const byRows = transpose(matrix);
  const start = new Int32Array(limits.length + 1);
  limits.forEach(({ variable }, k) => {
    const i = variable - matrix.columns;
    start[k + 1] = start[k] + (i < 0 ? 1 : byRows.start[i + 1] - byRows.start[i]);
  });
  const index = new Int32Array(start[limits.length]);
  const value = new Float64Array(index.length).fill(1);
  limits.forEach(({ variable }, k) => {
    const i = variable - matrix.columns;
    if (i < 0) return void (index[start[k]] = variable);
    for (let from = byRows.start[i], to = start[k]; to < start[k + 1]; from++, to++) {
      index[to] = byRows.index[from];
      value[to] = byRows.value[from];
    }
  });
  return { rows: matrix.columns, columns: limits.length, start, index, value };
}
