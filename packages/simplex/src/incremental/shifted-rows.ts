/**
 * An LP can owe its verdict to rounding alone, though the problem as it was written has points there. The rows that such a
 * verdict rests on are shifted outward a little. The LP stays a relaxation, so they need never be put back.
 */
import type { Problem } from "@zerogap/model";
import { PRIMAL_TOLERANCE, roundingError } from "@zerogap/model/internal";
import type { Engine } from "../engine.js";
import { readValues, setRowBounds } from "../unscaled.js";

export class ShiftedRows {
  private readonly shifted = new Set<number>();
  /** Added rows change their numbers, so those that have been shifted are known by their new upper limits. */
  private readonly shiftedLimits = new Set<number>();

  constructor(
    private readonly engine: Engine,
    private readonly problem: Problem,
  ) {}

  /** Gives the rows of the proof of infeasibility their tolerance. Returns whether any had not had it. */
  shiftRowsOfProof(): boolean {
    const { proof, tableau } = this.engine;
    const { index, count } = proof.multipliers;
    let hasShifted = false;
    for (const i of index.slice(0, count)) {
      const room = PRIMAL_TOLERANCE * Math.min(1, tableau.lp.scale[tableau.columns + i]);
      if (i < this.problem.matrix.rows ? this.shift(i, room) : this.shiftAdded(i, room)) hasShifted = true;
    }
    return hasShifted;
  }

  /** Gives each row with a dual the rounding error of its terms, which a huge dual magnifies. Returns whether any had not had it. */
  shiftPricedRows(): boolean {
    const { tableau } = this.engine;
    const { rows, columns, start, index, value } = this.problem.matrix;
    const x = readValues(tableau, new Float64Array(columns));
    const magnitude = new Float64Array(rows);
    for (let j = 0; j < columns; j++) {
      for (let k = start[j]; k < start[j + 1]; k++) magnitude[index[k]] += Math.abs(value[k] * x[j]);
    }
    tableau.work += start[columns];
    let hasShifted = false;
    for (let i = 0; i < rows; i++) {
      const isPriced = tableau.positionOf[columns + i] < 0 && tableau.reducedCost[columns + i] !== 0;
      // The side is no larger than the terms, so together they have at most twice their magnitude.
      if (isPriced && this.shift(i, roundingError(2 * magnitude[i]))) hasShifted = true;
    }
    return hasShifted;
  }

  /** By how much the shifts have lowered the scaled bound that the present duals prove. */
  credit(): number {
    const { reducedCost, positionOf, value, columns, lp } = this.engine.tableau;
    let credit = 0;
    for (const i of this.shifted) {
      const j = columns + i;
      const d = reducedCost[j];
      if (d === 0 || positionOf[j] >= 0 || value[j] !== (d > 0 ? lp.lower[j] : lp.upper[j])) continue;
      credit += d * (-(d > 0 ? this.problem.rowUpper[i] : this.problem.rowLower[i]) / lp.scale[j] - value[j]);
    }
    return credit;
  }

  private shiftAdded(i: number, room: number): boolean {
    const { tableau } = this.engine;
    const { lower, upper, scale } = tableau.lp;
    const j = tableau.columns + i;
    const limit = -lower[j] * scale[j];
    if (this.shiftedLimits.has(limit)) return false;
    this.shiftedLimits.add(limit + room);
    setRowBounds(tableau, i, -upper[j] * scale[j] - room, limit + room);
    return true;
  }

  private shift(i: number, room: number): boolean {
    const { tableau } = this.engine;
    const { lower, upper, scale } = tableau.lp;
    const j = tableau.columns + i;
    const wantedLower = this.problem.rowLower[i] - room;
    const wantedUpper = this.problem.rowUpper[i] + room;
    if (!(-wantedUpper / scale[j] < lower[j] || -wantedLower / scale[j] > upper[j])) return false;
    setRowBounds(tableau, i, wantedLower, wantedUpper);
    this.shifted.add(i);
    return true;
  }
}
