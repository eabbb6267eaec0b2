/**
 * The simplex method in exact arithmetic, on a dense tableau of whole numbers over one denominator d:
 *
 *     d basic[i] = sum of tableau[i][j] nonbasic[j]
 *
 * The last row is the objective. Pivots are fraction-free (Bareiss), so every division is exact. Both phases choose by
 * least index (Bland), so neither cycles. A nonbasic variable may rest anywhere within its bounds.
 */
import { contains, type Interval, type WholeForm } from "./whole-form.js";

export type ExactStatus = "optimal" | "infeasible" | "unbounded" | "gaveUp";

export class RationalSimplex {
  /** Positive. */
  denominator = 1n;
  private readonly tableau: bigint[][];
  private readonly basic: number[];
  private readonly nonbasic: number[];
  private readonly resting: bigint[];
  private bounds: readonly Interval[] = [];

  /** `effort` is how many entries of the tableau all solves together may visit. */
  constructor(
    { rows, cost }: WholeForm,
    private effort: number,
  ) {
    this.tableau = [...rows, cost].map((row) => [...row]);
    this.nonbasic = cost.map((_, j) => j);
    this.basic = rows.map((_, i) => cost.length + i);
    this.resting = cost.map(() => 0n);
  }

  /** Over the denominator. */
  get objective(): bigint {
    return this.rowValue(this.basic.length);
  }

  /** By variable, over the denominator. */
  values(): bigint[] {
    const values = this.bounds.map(() => 0n);
    this.nonbasic.forEach((variable, j) => (values[variable] = this.resting[j] * this.denominator));
    this.basic.forEach((variable, i) => (values[variable] = this.rowValue(i)));
    return values;
  }

  /** The objective's change per unit of a variable, over the denominator: 0 if it is basic. */
  price(variable: number): bigint {
    return this.tableau[this.basic.length][this.nonbasic.indexOf(variable)] ?? 0n;
  }

  /** Finds a point within `bounds`, starting from the last basis. "optimal" says that there is one. */
  findPoint(bounds: readonly Interval[]): ExactStatus {
    const { tableau, basic, nonbasic, resting } = this;
    this.bounds = bounds;
    if (bounds.some((bound) => bound.lower !== undefined && !contains(bound, bound.lower))) return "infeasible";
    nonbasic.forEach((variable, j) => (resting[j] = nearest(bounds[variable], resting[j], 1n)));
    while (this.spend()) {
      const row = leastWith(basic, (i) => !contains(bounds[basic[i]], this.rowValue(i), this.denominator));
      if (row < 0) return "optimal";
      const value = this.rowValue(row);
      const target = nearest(bounds[basic[row]], value, this.denominator);
      const direction = target * this.denominator > value ? 1n : -1n;
      const column = leastWith(nonbasic, (j) => this.canMove(j, direction * tableau[row][j]));
      if (column < 0) return "infeasible";
      this.pivot(row, column, target);
    }
    return "gaveUp";
  }

  /** From the point that `findPoint` found. */
  minimize(): ExactStatus {
    const costs = this.tableau[this.basic.length];
    while (this.spend()) {
      const column = leastWith(this.nonbasic, (j) => this.canMove(j, -costs[j]));
      if (column < 0) return "optimal";
      if (!this.moveUntilBlocked(column, costs[column] < 0n ? 1n : -1n)) return "unbounded";
    }
    return "gaveUp";
  }

  /** The ratio test and its step. False if nothing blocks. */
  private moveUntilBlocked(column: number, direction: bigint): boolean {
    const { tableau, basic, bounds, resting } = this;
    const own = boundToward(bounds[this.nonbasic[column]], direction);
    let first = own === undefined ? undefined : { row: -1, bound: own, room: abs(own - resting[column]), rate: 1n };
    for (let row = 0; row < basic.length; row++) {
      const rate = direction * tableau[row][column];
      const bound = rate === 0n ? undefined : boundToward(bounds[basic[row]], rate);
      if (bound === undefined) continue;
      const room = abs(bound * this.denominator - this.rowValue(row));
      const lead = first ? first.room * abs(rate) - room * first.rate : 1n;
      const winsTie = lead === 0n && first !== undefined && first.row >= 0 && basic[row] < basic[first.row];
      if (lead > 0n || winsTie) first = { row, bound, room, rate: abs(rate) };
    }
    if (!first) return false;
    if (first.row < 0) resting[column] = first.bound;
    else this.pivot(first.row, column, first.bound);
    return true;
  }

  /** The leaving variable comes to rest at `value`. */
  private pivot(row: number, column: number, value: bigint): void {
    const { tableau, basic, nonbasic, denominator } = this;
    const pivotRow = tableau[row];
    const sign = pivotRow[column] > 0n ? 1n : -1n;
    const pivot = sign * pivotRow[column];
    for (const other of tableau) {
      if (other === pivotRow) continue;
      const factor = sign * other[column];
      for (let j = 0; j < other.length; j++) other[j] = (other[j] * pivot - factor * pivotRow[j]) / denominator;
      other[column] = factor;
    }
    for (let j = 0; j < pivotRow.length; j++) pivotRow[j] *= -sign;
    pivotRow[column] = sign * denominator;
    this.denominator = pivot;
    [basic[row], nonbasic[column]] = [nonbasic[column], basic[row]];
    this.resting[column] = value;
  }

  private canMove(j: number, direction: bigint): boolean {
    return direction !== 0n && boundToward(this.bounds[this.nonbasic[j]], direction) !== this.resting[j];
  }

  private rowValue(i: number): bigint {
    const row = this.tableau[i];
    return this.resting.reduce((sum, value, j) => (value === 0n ? sum : sum + row[j] * value), 0n);
  }

  private spend(): boolean {
    this.effort -= this.tableau.length * (this.nonbasic.length + 1);
    return this.effort >= 0;
  }
}

/** The position of the least of the variables whose position qualifies, or -1. */
function leastWith(variables: readonly number[], qualifies: (position: number) => boolean): number {
  let least = -1;
  variables.forEach((variable, position) => {
    if ((least < 0 || variable < variables[least]) && qualifies(position)) least = position;
  });
  return least;
}

function boundToward({ lower, upper }: Interval, direction: bigint): bigint | undefined {
  return direction > 0n ? upper : lower;
}

/** The bound that value / denominator violates; `value` itself if there is none. */
function nearest({ lower, upper }: Interval, value: bigint, denominator: bigint): bigint {
  if (lower !== undefined && value < lower * denominator) return lower;
  return upper !== undefined && value > upper * denominator ? upper : value;
}

export function abs(value: bigint): bigint {
  return value < 0n ? -value : value;
}
