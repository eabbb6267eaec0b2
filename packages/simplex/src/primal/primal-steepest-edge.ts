/**
 * Chooses the entering variable: the one with the largest reducedCost^2 / weight, where the weight is the squared length
 * of its edge, measured on a reference set of variables (projected steepest edge, Forrest and Goldfarb). The set is
 * everything for a slack basis, and otherwise the nonbasic variables, whose weights are then 1.
 *
 * With q entering, r = (pivot row)[j] / pivot and w = B^-T (the entering column on the reference set),
 *
 *     weight[j] += r (r weight[q] - 2 a_j'w).
 */
import { IndexedVector } from "@zerogap/sparse";
import { CandidateList } from "../state/candidate-list.js";
import type { Tableau } from "../state/tableau.js";

const SMALLEST_WEIGHT = 1e-4;

export class PrimalSteepestEdge {
  readonly weight: Float64Array;
  private readonly inReference: Uint8Array;
  private readonly candidates: CandidateList;
  private readonly projected: IndexedVector;
  private changes = 0;

  constructor(private readonly tableau: Tableau) {
    this.weight = new Float64Array(tableau.variables);
    this.inReference = new Uint8Array(tableau.variables);
    this.candidates = new CandidateList(tableau.variables, tableau.techniques.sparsePricing);
    this.projected = new IndexedVector(tableau.rows);
  }

  resetReference(): void {
    const { weight, inReference } = this;
    const { slotOf, basic, columns, variables, matrix } = this.tableau;
    weight.fill(1);
    if (basic.some((j) => j < columns)) {
      for (let j = 0; j < variables; j++) inReference[j] = slotOf[j] < 0 ? 1 : 0;
      return;
    }
    inReference.fill(1);
    for (let j = 0; j < columns; j++) {
      for (let k = matrix.start[j]; k < matrix.start[j + 1]; k++) weight[j] += matrix.value[k] * matrix.value[k];
    }
  }

  scoreAll(): void {
    const { variables } = this.tableau;
    for (let j = 0; j < variables; j++) this.score(j);
    this.tableau.work += 2 * variables;
  }

  /** Scores the variables in the tableau's last row product. */
  scoreRow(): void {
    const { index, count } = this.tableau.pricing;
    for (let k = 0; k < count; k++) this.score(index[k]);
    this.changes += count;
  }

  score(j: number): void {
    const infeasibility = this.tableau.dualInfeasibility(j);
    const attractive = infeasibility > this.tableau.dualTolerance;
    this.candidates.set(j, attractive ? (infeasibility * infeasibility) / this.weight[j] + 1e-100 : 0);
  }

  /** Leaves `j` out until it is scored again. */
  exclude(j: number): void {
    this.candidates.set(j, 0);
  }

  /** The entering variable, or -1 if the basis is dual feasible. */
  choose(): number {
    const candidates = this.candidates;
    const j = candidates.best(this.changes);
    this.tableau.work += candidates.work + 2 * this.changes;
    candidates.work = this.changes = 0;
    return j;
  }

  /** Updates the weights for a pivot, before the basis changes. Needs the tableau's column and pivot row. */
  update(entering: number, slot: number): void {
    const { tableau, weight, inReference, projected } = this;
    const { index, value, count } = tableau.pricing;
    const enteringWeight = this.project(entering);
    const inversePivot = 1 / tableau.column.value[slot];
    const move = tableau.move;
    tableau.lu.solveTransposed(projected, false);
    for (let k = 0; k < count; k++) {
      const j = index[k];
      if (move[j] === 0) continue;
      const ratio = value[k] * inversePivot;
      const updated = weight[j] + ratio * (ratio * enteringWeight - 2 * tableau.dotColumn(j, projected.value));
      const floor = inReference[j] + inReference[entering] * ratio * ratio + SMALLEST_WEIGHT;
      weight[j] = updated > floor ? updated : floor;
    }
    weight[tableau.basic[slot]] = Math.max(enteringWeight * inversePivot * inversePivot, SMALLEST_WEIGHT);
    tableau.work += count * (4 + tableau.matrix.start[tableau.columns] / (tableau.columns + 1));
  }

  /** Restricts the entering column to the reference set, and returns the exact weight of its edge. */
  private project(entering: number): number {
    const { projected, inReference } = this;
    const { basic, column } = this.tableau;
    projected.clear();
    for (let k = 0; k < column.count; k++) {
      const slot = column.index[k];
      if (inReference[basic[slot]] === 1) projected.add(slot, column.value[slot]);
    }
    return inReference[entering] + projected.squaredNorm();
  }
}
