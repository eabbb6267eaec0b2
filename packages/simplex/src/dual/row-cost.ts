/**
 * Predicts what an iteration will cost from the weight of its row of B^-1. Where the entries of B^-1 are all of about one
 * size, as in a network, the weight counts the row's nonzeros, and a heavy row takes a hundred times the work of a light
 * one. Pricing then does better to ask for progress per unit of work. A line is fitted to the recent iterations,
 *
 *     work = fixed (1 + slope weight),
 *
 * and believed only if it fits well, since elsewhere a large weight says nothing of the cost.
 */

const STRETCH = 500;
const LEAST_CORRELATION = 0.7;
/** Factorisations and the like, which no row avoids, as a share of the mean iteration. */
const FIXED_SHARE = 0.05;

export class RowCost {
  /** Zero while the weights predict nothing. */
  slope = 0;
  private count = 0;
  private weights = 0;
  private works = 0;
  private weightSquares = 0;
  private workSquares = 0;
  private products = 0;

  observe(weight: number, work: number): void {
    this.weights += weight;
    this.works += work;
    this.weightSquares += weight * weight;
    this.workSquares += work * work;
    this.products += weight * work;
    if (++this.count === STRETCH) this.fit();
  }

  private fit(): void {
    const { count, weights, works } = this;
    const weightSpread = this.weightSquares - (weights * weights) / count;
    const workSpread = this.workSquares - (works * works) / count;
    const covariance = this.products - (weights * works) / count;
    const perWeight = covariance / weightSpread;
    const fixed = Math.max(works - perWeight * weights, FIXED_SHARE * works) / count;
    this.slope = covariance > LEAST_CORRELATION * Math.sqrt(weightSpread * workSpread) ? perWeight / fixed : 0;
    this.count = this.weights = this.works = this.weightSquares = this.workSquares = this.products = 0;
  }
}
