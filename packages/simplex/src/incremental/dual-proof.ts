/**
 * Turns the reason why an LP was pruned into one inequality that holds at every node. For any row multipliers y, with
 * each row taken at the limit that its multiplier's sign selects, every solution meets
 *
 *     (cost - A'y)'x <= cutoff - offset - y'limits        from the duals, or
 *     (     - A'y)'x <=                 - y'limits        from a Farkas proof.
 */
import { roundingError } from "@zerogap/model/internal";
import { IndexedVector } from "@zerogap/sparse";
import { pooledReals } from "@zerogap/sparse/internal";
import type { Engine } from "../engine.js";
import { workingLower, workingUpper } from "../lp/far-bounds.js";
import type { ProofRow } from "./incremental-lp.js";

/** Scaled duals below this only make the row longer. */
const NEGLIGIBLE_DUAL = 1e-9;

export class DualProof implements ProofRow {
  readonly index: Int32Array;
  readonly value: Float64Array;
  count = 0;
  limit = 0;
  private readonly row: IndexedVector;
  private magnitude = 0;

  constructor(private readonly engine: Engine) {
    this.row = new IndexedVector(engine.tableau.columns);
    this.index = this.row.index;
    this.value = pooledReals(engine.tableau.columns);
  }

  fromFarkasProof(): void {
    const { index, value, count } = this.engine.proof.multipliers;
    this.begin(0, 0);
    for (let k = 0; k < count; k++) this.subtractRow(index[k], value[index[k]]);
    this.finish();
  }

  /** `error` is that of the duals' safe bound. */
  fromDuals(cutoff: number, error: number): void {
    const { tableau } = this.engine;
    const { lp, reducedCost, positionOf, rows, columns } = tableau;
    this.begin((cutoff - lp.offset + error) * lp.costScale, Math.abs(cutoff) * lp.costScale);
    for (let j = 0; j < columns; j++) if (lp.cost[j] !== 0) this.row.add(j, lp.cost[j]);
    for (let i = 0; i < rows; i++) {
      const dual = -reducedCost[columns + i];
      if (positionOf[columns + i] < 0 && Math.abs(dual) > NEGLIGIBLE_DUAL) this.subtractRow(i, dual);
    }
    tableau.work += rows + columns;
    this.finish();
  }

  private begin(limit: number, magnitude: number): void {
    this.row.clear();
    this.limit = limit;
    this.magnitude = magnitude;
  }

  private subtractRow(i: number, multiplier: number): void {
    const { tableau } = this.engine;
    const { rowStart, rowIndex, rowValue } = tableau.pricing;
    const bound = (multiplier > 0 ? workingUpper : workingLower)(tableau.lp, tableau.columns + i);
    if (!Number.isFinite(bound)) return;
    this.limit += multiplier * bound;
    this.magnitude += Math.abs(multiplier * bound);
    for (let k = rowStart[i], end = rowStart[i + 1]; k < end; k++) this.row.add(rowIndex[k], -multiplier * rowValue[k]);
    tableau.work += 2 * (rowStart[i + 1] - rowStart[i]);
  }

  private finish(): void {
    const { row, value } = this;
    const { scale } = this.engine.tableau.lp;
    this.count = row.count;
    this.limit += roundingError(this.magnitude);
    for (let k = 0; k < row.count; k++) value[k] = row.value[row.index[k]] / scale[row.index[k]];
  }
}
