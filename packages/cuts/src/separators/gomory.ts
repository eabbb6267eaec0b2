/**
 * Gomory mixed-integer cuts. A row of the basis inverse combines the LP's rows into an equation in which one fractional
 * integer variable is the only basic one, and rounding that equation with the variable's coefficient as divisor gives
 * Gomory's cut. The equation is summed here from the rows, so it holds whatever the multipliers' accuracy. It goes
 * through the whole rounding pipeline, which can only improve on the textbook's cut.
 */
import { Random } from "@zerogap/model/internal";
import { growIntegers, growReals } from "@zerogap/sparse/internal";
import { LinearForm } from "../linear-form.js";
import type { LpView, RowMultipliers } from "../lp-view.js";
import { sortByKey } from "../sort-by-key.js";
import { MIN_FRACTION } from "../tolerances.js";
import type { Separator, Workspace } from "./separator.js";

/** A row whose part in the sum is this much smaller than the largest is noise of the factorisation. */
const NEGLIGIBLE_MULTIPLIER = 1e-10;

/** Rows whose parts differ by more than this factor give cuts that are mostly rounding error. */
const MAX_MULTIPLIER_RANGE = 1e7;

/** An equation may be this many times longer than a cut: rounding removes about half of its terms or more. */
const LENGTH_FACTOR = 4;

/** More tableau rows than this in one round give mostly cuts that selection would refuse. */
const MAX_ROWS = 200;

export class GomorySeparator implements Separator {
  private readonly equation = new LinearForm();
  private readonly random = new Random();
  private positions: Int32Array = new Int32Array(0);
  private priority: Float64Array = new Float64Array(0);

  constructor(private readonly workspace: Workspace) {}

  separate(mayGoOn: () => boolean, lp: LpView): void {
    const { rounder, builder } = this.workspace;
    const basic = lp.basicVariables();
    const count = Math.min(MAX_ROWS, this.rankPositions(basic));
    for (let p = 0; p < count && mayGoOn(); p++) {
      const position = this.positions[p];
      if (!this.sumRows(lp.basisInverseRow(position))) continue;
      if (this.equation.count > LENGTH_FACTOR * builder.maxLength) continue;
      const divisor = Math.abs(this.equation.value[basic[position]]);
      rounder.round(this.equation, 1, divisor);
      rounder.round(this.equation, -1, divisor);
    }
  }

  /** Lists the positions of fractional variables, roughly the most fractional first, and returns their number. */
  private rankPositions(basic: Int32Array): number {
    const { rows, integer, point } = this.workspace.relaxation;
    this.positions = growIntegers(this.positions, rows);
    this.priority = growReals(this.priority, rows);
    let count = 0;
    for (let position = 0; position < rows; position++) {
      const variable = basic[position];
      const fraction = Math.abs(point[variable] - Math.round(point[variable]));
      if (integer[variable] === 0 || fraction < MIN_FRACTION) continue;
      this.priority[position] = -fraction * (1 + this.random.next());
      this.positions[count++] = position;
    }
    sortByKey(this.positions, count, this.priority);
    return count;
  }

  private sumRows({ index, value }: RowMultipliers): boolean {
    const count = index.length;
    const { relaxation, budget } = this.workspace;
    const { rowScale } = relaxation;
    let largest = 0;
    for (let p = 0; p < count; p++) largest = Math.max(largest, Math.abs(value[p]) * rowScale[index[p]]);
    this.equation.reset(relaxation);
    budget.spend(12 * count);
    for (let p = 0; p < count; p++) {
      const i = index[p];
      const part = Math.abs(value[p]) * rowScale[i];
      if (part <= NEGLIGIBLE_MULTIPLIER * largest) continue;
      if (part * MAX_MULTIPLIER_RANGE < largest) return false;
      this.equation.addEquation(relaxation, i, value[p] / largest);
      budget.spend(3 * relaxation.rowLength(i));
    }
    this.equation.compact();
    return true;
  }
}
