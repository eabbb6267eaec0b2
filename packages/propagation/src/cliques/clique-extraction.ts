/**
 * Cliques in the model's rows. Two literals of an inequality exclude each other if their weights add up to more than
 * its slack. With weights in falling order, the longest prefix whose last two exclude each other is a clique, and each
 * later literal forms one with a shorter prefix. GUB and set-partitioning rows are the case of equal weights.
 */
import type { Domain } from "../domain.js";

/** The later cliques of a row may hold this many times its length, which keeps memory linear. */
const ENTRIES_PER_LITERAL = 4;

/** Adds the rows' cliques to `domain.cliques`. The trail must be empty. */
export function extractCliques(domain: Domain): void {
  const { inequalities, cliques, budget } = domain;
  const { start, bound, weight } = inequalities;
  const positions = new Int32Array(domain.lower.length);
  const literals = new Int32Array(domain.lower.length);
  for (let c = 1; c < inequalities.firstLearnt && !budget.stopReason(); c++) {
    if (inequalities.infiniteTerms[c] > 0) continue;
    const room = inequalities.slack(c) + inequalities.tolerance[c];
    const count = conflictingEntries(domain, c, room, positions);
    budget.spend(2 * (start[c + 1] - start[c]));
    if (count < 2) continue;
    sortByFallingWeight(positions, count, weight);
    let size = 2;
    while (size < count && weight[positions[size - 1]] + weight[positions[size]] > room) size++;
    for (let k = 0; k < size; k++) literals[k] = bound[positions[k]];
    cliques.add(literals, size, inequalities.row[c]);
    let allowance = ENTRIES_PER_LITERAL * count;
    for (let next = size, prefix = size - 1; next < count && allowance > 0; next++) {
      while (weight[positions[prefix - 1]] + weight[positions[next]] <= room) prefix--;
      literals[prefix] = bound[positions[next]];
      cliques.add(literals, prefix + 1, inequalities.row[c]);
      allowance -= prefix + 1;
    }
  }
}

/** Lists the heaviest binary entry and those that it excludes. */
function conflictingEntries(domain: Domain, c: number, room: number, positions: Int32Array): number {
  const { start, bound, weight } = domain.inequalities;
  let heaviest = -1;
  for (let k = start[c]; k < start[c + 1]; k++) {
    if ((heaviest < 0 || weight[k] > weight[heaviest]) && domain.isBinary(bound[k] >> 1)) heaviest = k;
  }
  if (heaviest < 0 || 2 * weight[heaviest] <= room) return 0;
  let count = 0;
  for (let k = start[c]; k < start[c + 1]; k++) {
    if (weight[k] + weight[heaviest] > room && domain.isBinary(bound[k] >> 1)) positions[count++] = k;
  }
  return count;
}

function sortByFallingWeight(positions: Int32Array, count: number, weight: Float64Array): void {
  let sorted = 1;
  while (sorted < count && weight[positions[sorted - 1]] >= weight[positions[sorted]]) sorted++;
  if (sorted < count) positions.subarray(0, count).sort((k, m) => weight[m] - weight[k] || k - m);
}
