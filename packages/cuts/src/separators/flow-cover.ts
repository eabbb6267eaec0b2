/** Lifted flow covers for each side of each row that has a continuous column. */
import { LinearForm } from "../linear-form.js";
import { LiftedFlowCover } from "../rounding/lifted-flow-cover.js";
import type { Separator, Workspace } from "./separator.js";

export class FlowCoverSeparator implements Separator {
  private readonly row = new LinearForm();
  private readonly cover: LiftedFlowCover;
  private readonly rows: number[] = [];
  private next = 0;

  constructor(private readonly workspace: Workspace) {
    const { relaxation, bounds, builder, budget } = workspace;
    this.cover = new LiftedFlowCover(relaxation, bounds, builder, budget);
    for (let i = 0; i < relaxation.problemRows; i++) {
      const continuous = relaxation.continuousCount(i);
      if (continuous > 1 || (continuous === 1 && relaxation.rowLength(i) > 2)) this.rows.push(i);
    }
  }

  separate(mayGoOn: () => boolean): void {
    const { rows } = this;
    for (let left = rows.length; left > 0 && mayGoOn(); left--) {
      const i = rows[this.next++ % rows.length];
      this.separateSide(i, 1);
      this.separateSide(i, -1);
    }
  }

  private separateSide(i: number, side: number): void {
    const { relaxation } = this.workspace;
    if (relaxation.slack(i, side) === Infinity) return;
    this.row.reset(relaxation);
    this.row.addRow(relaxation, i, side);
    this.row.addConstant(-relaxation.limit(i, side));
    this.cover.separate(this.row, 1);
  }
}
