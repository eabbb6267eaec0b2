/**
 * Lifted GUB covers (Gu, Nemhauser and Savelsbergh). A generalised upper bound is a row that lets at most one of its
 * binaries be 1. A knapsack's columns are grouped by the GUBs that overlap it most, and since a group contributes one
 * weight at most, covers extend and lift further than they could in the knapsack alone.
 */
import { BinaryKnapsack } from "../knapsack/binary-knapsack.js";
import { ChoiceKnapsack } from "../knapsack/choice-knapsack.js";
import { SequentialLifting } from "../knapsack/sequential-lifting.js";
import type { Separator, Workspace } from "./separator.js";

export class GubCoverSeparator implements Separator {
  private readonly knapsack: BinaryKnapsack;
  private readonly choices = new ChoiceKnapsack();
  private readonly lifting = new SequentialLifting(this.choices);
  private readonly isGub: Uint8Array;
  /** By GUB: how many of the knapsack's columns it holds that are in no group yet. */
  private readonly overlap: Int32Array;
  private readonly isGrouped: Uint8Array;
  private next = 0;

  constructor(private readonly workspace: Workspace) {
    const { relaxation, bounds } = workspace;
    this.knapsack = new BinaryKnapsack(relaxation, bounds);
    this.isGub = new Uint8Array(relaxation.problemRows);
    this.overlap = new Int32Array(relaxation.problemRows);
    this.isGrouped = new Uint8Array(relaxation.columns);
    for (let i = 0; i < relaxation.problemRows; i++) this.isGub[i] = this.allowsOne(i) ? 1 : 0;
  }

  separate(mayGoOn: () => boolean): void {
    if (!this.isGub.includes(1)) return;
    const rows = this.knapsack.candidateRows;
    for (let left = rows.length; left > 0 && mayGoOn(); left--) {
      const i = rows[this.next++ % rows.length];
      this.workspace.budget.spend(6 * this.workspace.relaxation.rowLength(i));
      if (this.knapsack.load(i, 1)) this.liftCover();
      if (this.knapsack.load(i, -1)) this.liftCover();
    }
  }

  private allowsOne(i: number): boolean {
    const { relaxation } = this.workspace;
    const { start, index, value, integer, lower } = relaxation;
    const sign = Math.sign(value[start[i]]);
    for (let k = start[i], end = start[i + 1]; k < end; k++) {
      if (value[k] !== sign || integer[index[k]] === 0 || lower[index[k]] < 0) return false;
    }
    return relaxation.rowLength(i) > 1 && relaxation.limit(i, sign) === 1;
  }

  private liftCover(): void {
    const { builder, budget } = this.workspace;
    const { choices, lifting, isGrouped } = this;
    const { count, index, constant } = this.knapsack.form;
    for (let k = 0; k < count; k++) this.countOverlaps(index[k], 1);
    choices.begin(-constant, count);
    for (let k = 0; k < count; k++) if (isGrouped[index[k]] === 0) this.addGroupOf(index[k]);
    for (let k = 0; k < count; k++) isGrouped[index[k]] = 0;
    if (choices.groups === count) return;
    lifting.separate(builder);
    budget.spend(2 * lifting.work);
  }

  private countOverlaps(j: number, change: number): void {
    const { start, index } = this.workspace.relaxation.problem.matrix;
    for (let k = start[j], end = start[j + 1]; k < end; k++) this.overlap[index[k]] += change * this.isGub[index[k]];
    this.workspace.budget.spend(start[j + 1] - start[j]);
  }

  private addGroupOf(j: number): void {
    const { relaxation, budget } = this.workspace;
    const gub = this.widestGub(j);
    if (gub < 0) {
      this.addOption(j);
      this.choices.endGroup(false);
      return;
    }
    const { columns, start, index, lower, upper } = relaxation;
    let exhaustive = lower[columns + gub] === upper[columns + gub];
    for (let k = start[gub], end = start[gub + 1]; k < end; k++) {
      const member = index[k];
      if (this.knapsack.form.value[member] !== 0 && this.isGrouped[member] === 0) this.addOption(member);
      else if (upper[member] > 0) exhaustive = false;
    }
    this.choices.endGroup(exhaustive);
    budget.spend(relaxation.rowLength(gub));
  }

  /** The GUB that would put column j in the largest group, or -1 if it would be alone. */
  private widestGub(j: number): number {
    const { start, index } = this.workspace.relaxation.problem.matrix;
    let widest = -1;
    let width = 1;
    for (let k = start[j], end = start[j + 1]; k < end; k++) {
      if (this.overlap[index[k]] <= width) continue;
      widest = index[k];
      width = this.overlap[widest];
    }
    return widest;
  }

  private addOption(j: number): void {
    this.isGrouped[j] = 1;
    this.countOverlaps(j, -1);
    this.choices.addOption(j, this.knapsack.form.value[j], this.workspace.relaxation.point[j]);
  }
}
