/**
 * Sensitivity analysis: how far one cost, or one right-hand side, can move before an optimal basis stops being so.
 *
 * With r the row of B^-1 of a position, raising the cost of that position's variable by t lowers each nonbasic reduced cost d_j
 * by t r'a_j, and moving the nonbasic logical of row i by t lowers that variable by t r_i. So one pass over the rows of
 * B^-1 gives both ratio tests.
 */
import { type SparseMatrix, transpose } from "@zerogap/sparse";
import { DOWN, EITHER_WAY } from "./kernels/tableau.kernel.js";
import type { Tableau } from "./state/tableau.js";

/**
 * By column, the costs between which the solution stays optimal. By row, the right-hand sides between which the duals
 * stay optimal. The right-hand side of a row with two limits is the one nearer to its activity.
 */
export interface Ranging {
  readonly costLower: Float64Array;
  readonly costUpper: Float64Array;
  readonly rhsLower: Float64Array;
  readonly rhsUpper: Float64Array;
}

/** Smaller entries of the scaled tableau are rounding noise, and would end a range that has no end. */
const TABLEAU_NOISE = 1e-10;

/** For each k, the interval of steps t, around 0, that its conditions so far allow. */
class Steps {
  readonly least: Float64Array;
  readonly most: Float64Array;

  constructor(count: number) {
    this.least = new Float64Array(count).fill(-Infinity);
    this.most = new Float64Array(count).fill(Infinity);
  }

  /** Requires rate * t <= room. */
  require(k: number, rate: number, room: number): void {
    if (Math.abs(rate) < TABLEAU_NOISE) return;
    const step = Math.max(room, 0) / rate;
    if (rate > 0) this.most[k] = Math.min(this.most[k], step);
    else this.least[k] = Math.max(this.least[k], step);
  }
}

export function computeRanging(tableau: Tableau): Ranging {
  const { rows, columns, variables, basic, positionOf, lp } = tableau;
  const byRow = transpose(lp.matrix);
  const reducedCost = new Float64Array(variables).map((_, j) => (positionOf[j] < 0 ? tableau.reducedCostOf(j) : 0));
  const costSteps = new Steps(columns);
  const logicalSteps = new Steps(rows);
  const keepSign = (column: number, j: number, rate: number): void => {
    if (positionOf[j] >= 0 || lp.lower[j] === lp.upper[j]) return;
    const move = tableau.move[j];
    if (move !== DOWN) costSteps.require(column, rate, reducedCost[j]);
    if (move === DOWN || move === EITHER_WAY) costSteps.require(column, -rate, -reducedCost[j]);
  };
  const pivotRow = new Float64Array(variables);
  for (let position = 0; position < rows; position++) {
    tableau.computeInverseRow(position);
    keepFeasible(tableau, position, logicalSteps);
    if (basic[position] >= columns) continue;
    for (const j of accumulatePivotRow(tableau, byRow, pivotRow)) {
      keepSign(basic[position], j, pivotRow[j]);
      pivotRow[j] = 0;
    }
  }
  for (let j = 0; j < columns; j++) keepSign(j, j, -1);
  return { ...costRanges(tableau, costSteps), ...rhsRanges(tableau, logicalSteps) };
}

function keepFeasible({ inverseRow, basic, basicValue, lp }: Tableau, position: number, steps: Steps): void {
  for (let k = 0; k < inverseRow.count; k++) {
    const i = inverseRow.index[k];
    steps.require(i, inverseRow.value[i], basicValue[position] - lp.lower[basic[position]]);
    steps.require(i, -inverseRow.value[i], lp.upper[basic[position]] - basicValue[position]);
  }
}

/** Adds r'[A I] to `pivotRow`, and lists the places touched. */
function accumulatePivotRow({ inverseRow, columns }: Tableau, byRow: SparseMatrix, pivotRow: Float64Array): number[] {
  const { start, index, value } = byRow;
  const touched: number[] = [];
  for (let k = 0; k < inverseRow.count; k++) {
    const i = inverseRow.index[k];
    const multiplier = (pivotRow[columns + i] = inverseRow.value[i]);
    touched.push(columns + i);
    for (let k = start[i]; k < start[i + 1]; k++) {
      if (pivotRow[index[k]] === 0) touched.push(index[k]);
      pivotRow[index[k]] += multiplier * value[k];
    }
  }
  return touched;
}

function costRanges({ lp }: Tableau, { least, most }: Steps): Pick<Ranging, "costLower" | "costUpper"> {
  const unscale = (step: number, j: number): number => (lp.cost[j] + step) / (lp.scale[j] * lp.costScale) + 0;
  const [down, up] = lp.costScale > 0 ? [least, most] : [most, least];
  return { costLower: down.map(unscale), costUpper: up.map(unscale) };
}

function rhsRanges(tableau: Tableau, steps: Steps): Pick<Ranging, "rhsLower" | "rhsUpper"> {
  const { rows, columns, positionOf, lp } = tableau;
  const rhsLower = new Float64Array(rows);
  const rhsUpper = new Float64Array(rows);
  for (let i = 0; i < rows; i++) {
    const j = columns + i;
    const isBasic = positionOf[j] >= 0;
    const value = isBasic ? tableau.basicValue[positionOf[j]] : tableau.value[j];
    const nearLower = value - lp.lower[j] <= lp.upper[j] - value;
    let least = isBasic ? value : value + steps.least[i];
    let most = isBasic ? value : value + steps.most[i];
    if (lp.lower[j] < lp.upper[j]) {
      // A slack limit can recede for ever. A binding one cannot pass the row's other limit.
      if (isBasic && nearLower) least = -Infinity;
      else if (isBasic) most = Infinity;
      else if (nearLower) most = Math.min(most, lp.upper[j]);
      else least = Math.max(least, lp.lower[j]);
    }
    // The logical is minus the activity.
    rhsLower[i] = 0 - most * lp.scale[j];
    rhsUpper[i] = 0 - least * lp.scale[j];
  }
  return { rhsLower, rhsUpper };
}
