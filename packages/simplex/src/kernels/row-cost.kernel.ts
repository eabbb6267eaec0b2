/**
 * Predicts what an iteration will cost from the weight of its row of B^-1. Where the entries of B^-1 are all of about one
 * size, as in a network, the weight counts the row's nonzeros, and a heavy row takes a hundred times the work of a light
 * one. Pricing then does better to ask for progress per unit of work. A line is fitted to the recent iterations,
 *
 *     work = fixed (1 + slope weight),
 *
 * and believed only if it fits well, since elsewhere a large weight says nothing of the cost.
 */

const FITTED_STRETCH: number = 500;
const LEAST_CORRELATION: number = 0.7;
/** Factorisations and the like, which no row avoids, as a share of the mean iteration. */
const FIXED_SHARE: number = 0.05;

export interface RowCost {
  /** Zero while the weights predict nothing. */
  slope: number;
  count: number;
  weights: number;
  works: number;
  weightSquares: number;
  workSquares: number;
  products: number;
}

export function observeRowCost(sums: RowCost, weight: number, work: number): void {
  sums.weights += weight;
  sums.works += work;
  sums.weightSquares += weight * weight;
  sums.workSquares += work * work;
  sums.products += weight * work;
  sums.count += 1;
  if (sums.count === FITTED_STRETCH) fitRowCost(sums);
}

function fitRowCost(sums: RowCost): void {
  const { count, weights, works } = sums;
  const weightSpread = sums.weightSquares - (weights * weights) / count;
  const workSpread = sums.workSquares - (works * works) / count;
  const covariance = sums.products - (weights * works) / count;
  const perWeight = covariance / weightSpread;
  const fixed = Math.max(works - perWeight * weights, FIXED_SHARE * works) / count;
  sums.slope = covariance > LEAST_CORRELATION * Math.sqrt(weightSpread * workSpread) ? perWeight / fixed : 0;
  sums.count = sums.weights = sums.works = sums.weightSquares = sums.workSquares = sums.products = 0;
}
