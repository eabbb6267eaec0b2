/**
 * Chooses the leaving position: the one with the largest infeasibility^2 / weight, where the weight is the squared norm of
 * its row of B^-1 (Forrest and Goldfarb). With p the leaving position, alpha the entering column, r = alpha[i] / alpha[p]
 * and tau = B^-1 (row p of B^-1),
 *
 *     weight[i] += r (r weight[p] - 2 tau[i]),    weight[p] /= alpha[p]^2.
 *
 * Where the weights also predict an iteration's cost, the score is divided by the square root of that (see `RowCost`).
 * Where tau costs several times the rest of an iteration, Devex's max(weight[i], r^2 weight[p]) stands in.
 */
import { IndexedVector } from "@zerogap/sparse";
import { type Candidates, LEAST_SCORE } from "../kernels/candidates.kernel.js";
import { SMALLEST_WEIGHT } from "../kernels/dual-edges.kernel.js";
import { createCandidates, takeBest } from "../state/candidate-list.js";
import type { Tableau } from "../state/tableau.js";
import { RowCost } from "./row-cost.js";

/** A chosen row whose true weight is this many times the stored one won on false pretences, and the choice is redone. */
const UNDERESTIMATE = 4;
/** Devex takes over when tau has cost this many times everything else over a stretch of iterations. */
const COSTLY_TAU = 4;
const STRETCH = 1000;

export class DualSteepestEdge {
  private readonly candidates: Candidates;
  private readonly tau: IndexedVector;
  private readonly rowCost = new RowCost();
  private exact = true;
  private tauWork = 0;
  private otherWork = 0;
  private updates = 0;

  constructor(private readonly tableau: Tableau) {
    this.candidates = createCandidates(tableau, tableau.rows);
    this.tau = new IndexedVector(tableau.rows, tableau.space);
  }

  scoreAll(): void {
    this.score(this.tableau.everything, this.tableau.rows);
  }

  /** Scores `positions[0..count)`. */
  score(positions: Int32Array, count: number): void {
    const { arrays, space } = this.tableau;
    space.kernels.scorePositions(arrays, this.candidates, positions, count, this.rowCost.slope);
  }

  /** Leaves `position` out until it is scored again. */
  exclude(position: number): void {
    this.candidates.score[position] = 0;
  }

  /** The leaving position, or -1 if the basic solution is feasible. Leaves its row of B^-1 in the tableau. */
  choose(): number {
    const { tableau, candidates } = this;
    const { weight, inverseRow } = tableau;
    for (;;) {
      const position = takeBest(tableau, candidates);
      if (position < 0) return -1;
      tableau.computeInverseRow(position);
      const stored = weight[position];
      const norm = tableau.space.kernels.squaredNorm(inverseRow.value, inverseRow.index, inverseRow.count);
      weight[position] = Math.max(norm, SMALLEST_WEIGHT);
      if (!(weight[position] > UNDERESTIMATE * stored)) return position;
      candidates.score[position] = (candidates.score[position] * stored) / weight[position] + LEAST_SCORE;
    }
  }

  /** Updates the weights for a pivot in `position`, before the basis changes. */
  update(position: number): void {
    const { weight, column, space } = this.tableau;
    const inversePivot = 1 / column.value[position];
    const pivotWeight = weight[position] * inversePivot * inversePivot;
    if (this.exact) {
      this.computeTau();
      this.rowCost.observe(weight[position], this.tableau.work);
      space.kernels.updateEdgeWeights(
        column.index,
        column.count,
        column.value,
        this.tau.value,
        weight,
        pivotWeight,
        -2 * inversePivot,
      );
    } else space.kernels.updateDevexWeights(column.index, column.count, column.value, weight, pivotWeight);
    weight[position] = Math.max(pivotWeight, SMALLEST_WEIGHT);
  }

  private computeTau(): void {
    const { tableau, tau } = this;
    const { index, value, count } = tableau.inverseRow;
    tableau.work = tableau.takeWork();
    tableau.clear(tau);
    tableau.space.kernels.copyListed(value, index, count, tau.value, tau.index);
    tau.count = count;
    tableau.lu.solve(tau, false);
    const work = tableau.lu.takeWork();
    this.tauWork += work;
    this.otherWork += tableau.work + 3 * tableau.column.count + 500;
    tableau.work += work + 2 * tableau.column.count;
    if (++this.updates % STRETCH !== 0) return;
    this.exact = this.tauWork < COSTLY_TAU * this.otherWork;
    this.tauWork = this.otherWork = 0;
  }
}
