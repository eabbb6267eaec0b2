/**
 * The objective of the primal's phase 1, the sum of infeasibilities: a basic variable costs -1 below its lower bound
 * and 1 above its upper one, and all else costs nothing. When a step changes some of these costs, the reduced costs are
 * corrected by one sparse solve instead of being recomputed.
 */
import { addListed, createListedVector, type ListedVector } from "@zerogap/sparse/internal";
import type { Tableau } from "../state/tableau.js";

export class InfeasibilityCosts {
  /** The number of infeasible variables. */
  count = 0;
  private readonly change: ListedVector;

  constructor(private readonly tableau: Tableau) {
    this.change = createListedVector(tableau.space, tableau.rows);
  }

  impose(): void {
    const { cost, basic, rows } = this.tableau;
    cost.fill(0);
    this.count = 0;
    for (let position = 0; position < rows; position++)
      this.count += Math.abs((cost[basic[position]] = this.costOf(position)));
    this.tableau.state.costsShifted = 1;
    this.tableau.dualKnown = false;
  }

  /** Follows a step along the tableau's column. Returns whether reduced costs changed: those in the last row product. */
  update(leaving: number): boolean {
    const { tableau, change } = this;
    const { cost, basic, column } = tableau;
    if (leaving >= 0) {
      this.count -= Math.abs(cost[leaving]);
      tableau.reducedCost[leaving] -= cost[leaving];
      cost[leaving] = 0;
    }
    tableau.clear(change);
    for (let k = 0; k < column.count; k++) {
      const position = column.index[k];
      const j = basic[position];
      const wanted = this.costOf(position);
      if (wanted === cost[j]) continue;
      addListed(change, position, wanted - cost[j]);
      this.count += Math.abs(wanted) - Math.abs(cost[j]);
      tableau.reducedCost[j] += wanted - cost[j];
      cost[j] = wanted;
    }
    if (change.count === 0) return false;
    tableau.lu.solveTransposed(change, false);
    tableau.price(change);
    tableau.stepDual(1);
    return true;
  }

  /** The duals of this objective, which prove infeasibility once no step lowers it. */
  duals(): ListedVector {
    const { cost, reducedCost, rows, columns } = this.tableau;
    this.tableau.clear(this.change);
    for (let i = 0; i < rows; i++) {
      const dual = cost[columns + i] - reducedCost[columns + i];
      if (dual !== 0) addListed(this.change, i, dual);
    }
    return this.change;
  }

  private costOf(position: number): number {
    const { basicValue, lowestFeasible, highestFeasible } = this.tableau;
    return basicValue[position] < lowestFeasible[position]
      ? -1
      : basicValue[position] > highestFeasible[position]
        ? 1
        : 0;
  }
}
