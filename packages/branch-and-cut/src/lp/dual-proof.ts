/**
 * Turns the reason why an LP was pruned into one inequality that holds at every node. For any row multipliers y, with
 * each row taken at the limit that its multiplier leans on, every solution meets
 *
 *     (cost - A'y)'x <= cutoff - offset - y'limits        from the duals, or
 *     (     - A'y)'x <=                 - y'limits        from a Farkas proof.
 */
import type { ConflictAnalysis } from "@zerogap/propagation/internal";
import { IndexedVector } from "@zerogap/sparse";
import { pooledReals } from "@zerogap/sparse/internal";
import type { NodeLp } from "./node-lp.js";

/** Scaled duals below this only make the row longer. */
const NEGLIGIBLE_DUAL = 1e-9;

export class DualProof {
  private readonly row: IndexedVector;
  private readonly packed: Float64Array;
  private limit = 0;

  constructor(private readonly lp: NodeLp) {
    this.row = new IndexedVector(lp.tableau.columns);
    this.packed = pooledReals(lp.tableau.columns);
  }

  /** Call after the LP has come out infeasible or beyond `cutoff`. */
  analyse(conflicts: ConflictAnalysis, cutoff: number): void {
    const { row, packed } = this;
    const { scale } = this.lp.tableau.lp;
    row.clear();
    this.limit = 0;
    if (this.lp.status === "infeasible") this.addFarkasRows();
    else this.addObjectiveAndDuals(cutoff);
    for (let k = 0; k < row.count; k++) packed[k] = row.value[row.index[k]] / scale[row.index[k]];
    conflicts.analyseProof(row.index, packed, row.count, this.limit);
  }

  private addFarkasRows(): void {
    const { index, value, count } = this.lp.engine.proof.multipliers;
    for (let k = 0; k < count; k++) this.subtractRow(index[k], value[index[k]]);
  }

  private addObjectiveAndDuals(cutoff: number): void {
    const { lp, reducedCost, slotOf, rows, columns } = this.lp.tableau;
    this.limit = (cutoff - lp.offset) * lp.costScale;
    for (let j = 0; j < columns; j++) if (lp.cost[j] !== 0) this.row.add(j, lp.cost[j]);
    for (let i = 0; i < rows; i++) {
      const dual = -reducedCost[columns + i];
      if (slotOf[columns + i] < 0 && Math.abs(dual) > NEGLIGIBLE_DUAL) this.subtractRow(i, dual);
    }
    this.lp.tableau.work += rows + columns;
  }

  private subtractRow(i: number, multiplier: number): void {
    const { tableau } = this.lp;
    const { rowStart, rowIndex, rowValue } = tableau.pricing;
    const logical = tableau.columns + i;
    const bound = multiplier > 0 ? tableau.lp.upper[logical] : tableau.lp.lower[logical];
    if (!Number.isFinite(bound)) return;
    this.limit += multiplier * bound;
    for (let k = rowStart[i], end = rowStart[i + 1]; k < end; k++) this.row.add(rowIndex[k], -multiplier * rowValue[k]);
    tableau.work += 2 * (rowStart[i + 1] - rowStart[i]);
  }
}
