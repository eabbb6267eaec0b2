/** A tableau's numbers in the units and sense of the original problem. Functions that take `out` fill and return it. */
import { ZERO_TOLERANCE } from "@zerogap/model/internal";
import { type ListedVector, squaredNorm } from "@zerogap/sparse/internal";
import type { Tableau } from "./state/tableau.js";
import { changeBounds } from "./state/working-data.js";

/** Nonzeros and their indices. */
export interface SparseVector {
  readonly index: Int32Array;
  readonly value: Float64Array;
}

export function setColumnBounds(tableau: Tableau, j: number, lower: number, upper: number): void {
  changeBounds(tableau, j, lower / tableau.lp.scale[j], upper / tableau.lp.scale[j]);
}

export function setRowBounds(tableau: Tableau, i: number, lower: number, upper: number): void {
  const j = tableau.columns + i;
  changeBounds(tableau, j, -upper / tableau.lp.scale[j], -lower / tableau.lp.scale[j]);
}

export function readValues({ value, basic, basicValue, columns, rows, lp }: Tableau, out: Float64Array): Float64Array {
  const scale = lp.scale;
  for (let j = 0; j < columns; j++) out[j] = value[j] * scale[j] + 0;
  for (let position = 0; position < rows; position++) {
    const j = basic[position];
    if (j < columns) out[j] = basicValue[position] * scale[j] + 0;
  }
  return out;
}

export function readActivities(
  { value, positionOf, basicValue, columns, rows, lp }: Tableau,
  out: Float64Array,
): Float64Array {
  for (let i = 0; i < rows; i++) {
    const j = columns + i;
    out[i] = 0 - (positionOf[j] < 0 ? value[j] : basicValue[positionOf[j]]) * lp.scale[j];
  }
  return out;
}

export function readDuals({ reducedCost, positionOf, columns, rows, lp }: Tableau, out: Float64Array): Float64Array {
  for (let i = 0; i < rows; i++) {
    const j = columns + i;
    out[i] = positionOf[j] < 0 ? 0 - reducedCost[j] / (lp.scale[j] * lp.costScale) : 0;
  }
  return out;
}

export function reducedCostOf(tableau: Tableau, j: number): number {
  return tableau.reducedCostOf(j) / (tableau.lp.scale[j] * tableau.lp.costScale) + 0;
}

/** Scaled row multipliers as multipliers of the original rows, times `factor`. */
export function unscaleMultipliers(
  { lp, columns }: Tableau,
  multipliers: Omit<ListedVector, "density">,
  factor: number,
): SparseVector {
  const index = multipliers.index.slice(0, multipliers.count);
  const value = new Float64Array(index.length);
  for (let k = 0; k < index.length; k++) {
    value[k] = (factor * multipliers.value[index[k]]) / lp.scale[columns + index[k]];
  }
  return { index, value };
}

/** The multipliers that combine the rows of A x + s = 0 into one with a 1 for the variable in `position`. */
export function basisInverseRow(tableau: Tableau, position: number): SparseVector {
  tableau.computeInverseRow(position);
  return unscaleMultipliers(tableau, tableau.inverseRow, tableau.lp.scale[tableau.basic[position]]);
}

/** The direction in which the columns move when nonbasic `j` moves in `direction` and no bound stops it. */
export function readRay(tableau: Tableau, j: number, direction: number): Float64Array {
  const { basic, columns, column, lp } = tableau;
  const ray = new Float64Array(columns);
  tableau.computeColumn(j);
  const noise = ZERO_TOLERANCE * Math.sqrt(1 + squaredNorm(column));
  if (j < columns) ray[j] = direction * lp.scale[j];
  for (let k = 0; k < column.count; k++) {
    const moved = basic[column.index[k]];
    const rate = -direction * column.value[column.index[k]];
    const open = rate > 0 ? lp.upper[moved] === Infinity : lp.lower[moved] === -Infinity;
    if (moved < columns && open && Math.abs(rate) > noise) ray[moved] = rate * lp.scale[moved];
  }
  return ray;
}
