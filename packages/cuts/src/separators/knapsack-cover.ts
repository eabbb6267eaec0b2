/** Lifted cover inequalities (Crowder, Johnson and Padberg) for each side of each row that relaxes to a knapsack. */
import { BinaryKnapsack } from "../knapsack/binary-knapsack.js";
import { ChoiceKnapsack } from "../knapsack/choice-knapsack.js";
import { SequentialLifting } from "../knapsack/sequential-lifting.js";
import type { Separator, Workspace } from "./separator.js";

export class KnapsackCoverSeparator implements Separator {
  private readonly knapsack: BinaryKnapsack;
  private readonly choices = new ChoiceKnapsack();
  private readonly lifting = new SequentialLifting(this.choices);
  private next = 0;

  constructor(private readonly workspace: Workspace) {
    this.knapsack = new BinaryKnapsack(workspace.relaxation, workspace.bounds);
  }

  separate(mayGoOn: () => boolean): void {
    const rows = this.knapsack.candidateRows;
    for (let left = rows.length; left > 0 && mayGoOn(); left--) {
      const i = rows[this.next++ % rows.length];
      this.workspace.budget.spend(6 * this.workspace.relaxation.rowLength(i));
      if (this.knapsack.load(i, 1)) this.liftCover();
      if (this.knapsack.load(i, -1)) this.liftCover();
    }
  }

  private liftCover(): void {
    const { relaxation, builder, budget } = this.workspace;
    const { choices, lifting } = this;
    const { count, index, value, constant } = this.knapsack.form;
    choices.begin(-constant, count);
    for (let k = 0; k < count; k++) {
      choices.addOption(index[k], value[index[k]], relaxation.point[index[k]]);
      choices.endGroup(false);
    }
    lifting.separate(builder);
    budget.spend(2 * lifting.work);
  }
}
