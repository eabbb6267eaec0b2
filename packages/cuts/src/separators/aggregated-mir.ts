/**
 * Complemented MIR cuts with row aggregation (Marchand and Wolsey). Starting from each tight row, the continuous column
 * that is farthest from its simple and variable bounds is eliminated with another tight row, again and again, and each
 * sum on the way is rounded. In a lot-sizing or flow model the sums follow paths of positive stock or flow.
 */
import { Random } from "@zerogap/model/internal";
import { growIntegers, growReals } from "@zerogap/sparse/internal";
import { LinearForm } from "../linear-form.js";
import type { LpView } from "../lp-view.js";
import { AT_BOUND } from "../tolerances.js";
import { RowSets } from "./row-sets.js";
import type { Separator, Workspace } from "./separator.js";

/** The most rows in one sum. */
const MAX_PATH = 6;

/** A row is added with a weight of at most this, and at least its reciprocal, relative to the first row's size. */
const MAX_WEIGHT = 1e4;

export class AggregatedMirSeparator implements Separator {
  private readonly sum = new LinearForm();
  private readonly random = new Random();
  /** For each continuous column off its bounds, a linked list of its entries in tight rows. */
  private readonly firstEntry: Int32Array;
  private nextEntry: Int32Array = new Int32Array(0);
  private entryRow: Int32Array = new Int32Array(0);
  /** How much a row is wanted in a sum. */
  private merit: Float64Array = new Float64Array(0);
  private readonly rounded = new RowSets();
  /** Where the last round ran out of its allowance. */
  private nextRow = 0;

  constructor(private readonly workspace: Workspace) {
    this.firstEntry = new Int32Array(workspace.relaxation.columns);
  }

  separate(mayGoOn: () => boolean, lp: LpView): void {
    const { relaxation } = this.workspace;
    this.linkEntries(lp.duals());
    this.rounded.clear();
    for (let left = relaxation.rows; left > 0 && mayGoOn(); left--) {
      const i = this.nextRow++ % relaxation.rows;
      if (this.merit[i] > 0) this.followPath(i);
    }
  }

  private linkEntries(duals: Float64Array): void {
    const { relaxation, bounds, budget } = this.workspace;
    const { rows, start, index, integer, nonzeros, rowScale } = relaxation;
    const merit = (this.merit = growReals(this.merit, rows));
    const nextEntry = (this.nextEntry = growIntegers(this.nextEntry, nonzeros));
    const entryRow = (this.entryRow = growIntegers(this.entryRow, nonzeros));
    const firstEntry = this.firstEntry.fill(-1);
    for (let i = 0; i < rows; i++) {
      merit[i] = 0;
      if (!relaxation.isTight(i, 1) && !relaxation.isTight(i, -1)) continue;
      if (rowScale[i] === 0 || this.isSwitchRow(i)) continue;
      let loose = 0;
      for (let k = start[i], end = start[i + 1]; k < end; k++) {
        const j = index[k];
        if (integer[j] === 1 || bounds.distance(j) <= AT_BOUND) continue;
        loose++;
        entryRow[k] = i;
        nextEntry[k] = firstEntry[j];
        firstEntry[j] = k;
      }
      const binding = Math.abs(duals[i]) * rowScale[i] > AT_BOUND ? 2 : 1;
      merit[i] = (binding * (i < relaxation.problemRows ? 2 : 1)) / (1 + loose);
    }
    budget.spend(2 * nonzeros + 8 * rows);
  }

  /** Whether row i bounds a continuous column by a binary. Substitution makes better use of such a row. */
  private isSwitchRow(i: number): boolean {
    const { relaxation } = this.workspace;
    if (relaxation.rowLength(i) !== 2 || relaxation.continuousCount(i) !== 1) return false;
    const k = relaxation.start[i];
    return relaxation.isBinary(relaxation.index[k]) || relaxation.isBinary(relaxation.index[k + 1]);
  }

  private followPath(first: number): void {
    const { relaxation, rounder } = this.workspace;
    const { sum } = this;
    sum.reset(relaxation);
    sum.addEquation(relaxation, first, 1 / relaxation.rowScale[first]);
    this.rounded.begin();
    this.rounded.extend(first);
    for (let length = 1; this.rounded.claim(); length++) {
      sum.compact();
      const foundAbove = rounder.round(sum, 1, 0);
      const foundBelow = rounder.round(sum, -1, 0);
      if (foundAbove || foundBelow || length === MAX_PATH || !this.eliminateColumn()) return;
    }
  }

  private eliminateColumn(): boolean {
    const { relaxation, bounds, budget } = this.workspace;
    const { sum } = this;
    let farthest = 0;
    let chosen = -1;
    for (let p = 0; p < sum.count; p++) {
      const j = sum.index[p];
      if (j >= relaxation.columns || this.firstEntry[j] < 0 || bounds.distance(j) <= farthest) continue;
      const entry = this.bestEntry(j);
      if (entry < 0) continue;
      farthest = bounds.distance(j);
      chosen = entry;
    }
    if (chosen < 0) return false;
    const i = this.entryRow[chosen];
    sum.addEquation(relaxation, i, -sum.value[relaxation.index[chosen]] / relaxation.value[chosen]);
    this.rounded.extend(i);
    budget.spend(4 * (sum.count + relaxation.rowLength(i)));
    return true;
  }

  /** The entry of column j in the best row that is not in the sum yet, or -1. */
  private bestEntry(j: number): number {
    const { columns, value, rowScale } = this.workspace.relaxation;
    let best = -1;
    let bestMerit = 0;
    let visited = 0;
    for (let k = this.firstEntry[j]; k >= 0; k = this.nextEntry[k], visited++) {
      const i = this.entryRow[k];
      const weight = Math.abs(this.sum.value[j] / value[k]) * rowScale[i];
      if (this.sum.value[columns + i] !== 0 || weight > MAX_WEIGHT || weight * MAX_WEIGHT < 1) continue;
      const merit = this.merit[i] * (1 + this.random.next());
      if (merit <= bestMerit) continue;
      bestMerit = merit;
      best = k;
    }
    this.workspace.budget.spend(visited);
    return best;
  }
}
