/**
 * Chooses the entering variable: the one with the largest reducedCost^2 / weight, where the weight is the squared length
 * of its edge, measured on a reference set of variables (projected steepest edge, Forrest and Goldfarb). The set is
 * everything for a slack basis, and otherwise the nonbasic variables, whose weights are then 1.
 *
 * With q entering, r = (pivot row)[j] / pivot and w = B^-T (the entering column on the reference set),
 *
 *     weight[j] += r (r weight[q] - 2 a_j'w).
 */
import { addListed, createListedVector, type ListedVector, squaredNorm } from "@zerogap/sparse/internal";
import type { Candidates } from "../kernels/candidates.kernel.js";
import { SMALLEST_WEIGHT } from "../kernels/dual-steepest-edge.kernel.js";
import { createCandidates } from "../state/candidate-list.js";
import type { Tableau } from "../state/tableau.js";

export class PrimalSteepestEdge {
  readonly weight: Float64Array;
  private readonly inReference: Int8Array;
  private readonly candidates: Candidates;
  private readonly projected: ListedVector;
  private readonly single: Int32Array;

  constructor(private readonly tableau: Tableau) {
    this.weight = tableau.space.reals(tableau.variables);
    this.inReference = tableau.space.flags(tableau.variables);
    this.candidates = createCandidates(tableau, tableau.variables);
    this.projected = createListedVector(tableau.space, tableau.rows);
    this.single = tableau.space.integers(1);
  }

  resetReference(): void {
    const { weight, inReference } = this;
    const { positionOf, basic, columns, variables, matrix } = this.tableau;
    weight.fill(1);
    if (basic.some((j) => j < columns)) {
      for (let j = 0; j < variables; j++) inReference[j] = positionOf[j] < 0 ? 1 : 0;
      return;
    }
    inReference.fill(1);
    for (let j = 0; j < columns; j++) {
      for (let k = matrix.start[j]; k < matrix.start[j + 1]; k++) weight[j] += matrix.value[k] * matrix.value[k];
    }
  }

  scoreAll(): void {
    this.scoreList(this.tableau.everything, this.tableau.variables);
  }

  /** Scores the variables in the tableau's last row product. */
  scoreRow(): void {
    this.scoreList(this.tableau.pricing.list, this.tableau.pricing.count);
  }

  score(j: number): void {
    this.single[0] = j;
    this.scoreList(this.single, 1);
  }

  private scoreList(list: Int32Array, count: number): void {
    const { move, reducedCost, dualTolerance, space } = this.tableau;
    space.kernels.scoreVariables(list, count, move, reducedCost, dualTolerance, this.weight, this.candidates.score);
    space.kernels.noteScores(this.candidates, list, count);
  }

  /** Leaves `j` out until it is scored again. */
  exclude(j: number): void {
    this.candidates.score[j] = 0;
  }

  /** The entering variable, or -1 if the basis is dual feasible. */
  choose(): number {
    return this.tableau.kernels.bestCandidate(this.candidates, this.tableau.state);
  }

  /** Updates the weights for a pivot, before the basis changes. Needs the tableau's column and pivot row. */
  update(entering: number, position: number): void {
    const { tableau, weight, inReference, projected } = this;
    const { list: index, product: value, count } = tableau.pricing;
    const { matrix, columns, move } = tableau;
    const enteringWeight = this.project(entering);
    const inversePivot = 1 / tableau.column.value[position];
    tableau.lu.solveTransposed(projected, false);
    tableau.space.kernels.updatePrimalWeights(
      index,
      value,
      count,
      inversePivot,
      enteringWeight,
      inReference[entering],
      matrix.start,
      matrix.index,
      matrix.value,
      columns,
      projected.value,
      move,
      inReference,
      weight,
    );
    weight[tableau.basic[position]] = Math.max(enteringWeight * inversePivot * inversePivot, SMALLEST_WEIGHT);
    tableau.work += count * (4 + tableau.matrix.start[tableau.columns] / (tableau.columns + 1));
  }

  /** Restricts the entering column to the reference set, and returns the exact weight of its edge. */
  private project(entering: number): number {
    const { projected, inReference } = this;
    const { basic, column } = this.tableau;
    this.tableau.clear(projected);
    for (let k = 0; k < column.count; k++) {
      const position = column.index[k];
      if (inReference[basic[position]] === 1) addListed(projected, position, column.value[position]);
    }
    return inReference[entering] + squaredNorm(projected);
  }
}
