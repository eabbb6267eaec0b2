/**
 * Schreier-Sims rows. Any solution can be permuted so that a leader column is the largest in its orbit; then, keeping
 * that leader in place, so that the next leader is the largest in its orbit under the stabiliser, and so on. Hence
 * x[leader] >= x[j] keeps a solution of every objective value. Only the last leader of each column is written down, as
 * the others follow. For interchangeable blocks that leaves the chain x1 >= x2 >= ... >= xk.
 *
 * The rows cut off solutions, so they are valid under these conditions:
 * - They become part of the problem on which the symmetry was detected. Any reduction that is valid for the problem
 *   with them is then valid, dual ones included; one made without them and after detection must keep all optima.
 * - No other symmetry handling acts on their components. Orbital fixing on the other components stays valid, because
 *   its permutations move no column of these rows. A later detection must see the rows.
 * - A start or known solution may violate them; only a symmetric copy of it is sure to meet them.
 */
import type { Problem, SparseRow } from "@zerogap/model";
import type { Symmetry } from "./detection.js";
import { Orbits, type Permutation } from "./orbits.js";

/** Rows for the components whose handling is "rows". */
export function symmetryBreakingRows(problem: Problem, { components, base }: Symmetry): SparseRow[] {
  const { columns } = problem.matrix;
  const depthOf = new Int32Array(columns).fill(base.length);
  base.forEach((column, depth) => (depthOf[column] = depth));
  // A generator belongs to the stabilisers up to the first base column that it moves.
  const byDepth = base.map((): Permutation[] => []);
  for (const { generators, handling } of components) {
    for (const generator of handling === "rows" ? generators : []) {
      byDepth[generator.moved.reduce((first, j) => Math.min(first, depthOf[j]), base.length - 1)].push(generator);
    }
  }
  const orbits = new Orbits(columns);
  const led = new Uint8Array(columns);
  const rows: SparseRow[] = [];
  for (let depth = base.length - 1; depth >= 0; depth--) {
    const leader = base[depth];
    for (const generator of byDepth[depth]) orbits.add(generator);
    if (byDepth[depth].length === 0 || problem.integer[leader] === 0) continue;
    for (const j of orbits.touched) {
      if (led[j] === 1 || j === leader || orbits.representative(j) !== orbits.representative(leader)) continue;
      led[j] = 1;
      rows.push({ index: [leader, j], value: [1, -1], lower: 0, upper: Infinity });
    }
  }
  return rows;
}
