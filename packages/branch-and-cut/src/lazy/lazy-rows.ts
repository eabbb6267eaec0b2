/**
 * Carries the pool's rows into one search's LP. They may be found in the middle of a dive or of strong branching, when the
 * LP must keep its shape, so they wait until the root or a node asks for them.
 */
import type { SparseRow } from "@zerogap/model";
import { mapRows } from "../column-map.js";
import type { Formulation } from "../formulation.js";
import { cutsOfRow } from "../lp/cuts-of-row.js";
import type { NodeLp } from "../lp/node-lp.js";
import type { LazyPool } from "./lazy-pool.js";

export class LazyRows {
  /** Those that have joined the LP, in the formulation's columns. */
  readonly added: SparseRow[] = [];
  private taken: number;

  constructor(
    private readonly pool: LazyPool,
    private readonly formulation: Formulation,
    private readonly lp: NodeLp,
  ) {
    this.taken = formulation.lazyRowCount;
  }

  get areWaiting(): boolean {
    return this.taken < this.pool.rows.length;
  }

  addToLp(): void {
    if (!this.areWaiting) return;
    const rows = mapRows(this.formulation.columnMap, this.pool.rows.slice(this.taken));
    this.taken = this.pool.rows.length;
    for (const row of rows) this.added.push(row);
    this.lp.addForGood(rows.flatMap(cutsOfRow));
  }
}
