/** Says in one pass over the matrix, before any search is built, how well clause learning suits a problem. */
import type { Problem } from "@zerogap/model";
import { encodingWork } from "./encoding/encoding.js";

export interface Suitability {
  /** The share of the columns that are continuous, whether or not they can be taken as integral. */
  readonly continuousShare: number;
  /**
   * The share of the rows that propagate well: those with at most two magnitudes, of which one may be a big M, and either
   * no continuous column, or one or two beside an integer one.
   */
  readonly logicalShare: number;
  /** About the work of `createEngine`. */
  readonly setupWork: number;
}

export function assessSuitability(problem: Problem): Suitability {
  const { rows, columns, start, index, value } = problem.matrix;
  const [first, second] = [new Float64Array(rows), new Float64Array(rows)];
  const [continuousEntries, hasInteger, isVaried] = [new Int32Array(rows), new Uint8Array(rows), new Uint8Array(rows)];
  let continuous = 0;
  for (let j = 0; j < columns; j++) {
    const isInteger = problem.integer[j];
    continuous += 1 - isInteger;
    for (let k = start[j]; k < start[j + 1]; k++) {
      const i = index[k];
      const magnitude = Math.abs(value[k]);
      if (magnitude !== (first[i] ||= magnitude) && magnitude !== (second[i] ||= magnitude)) isVaried[i] = 1;
      continuousEntries[i] += 1 - isInteger;
      hasInteger[i] |= isInteger;
    }
  }
  let logical = 0;
  for (let i = 0; i < rows; i++) logical += Number(!isVaried[i] && continuousEntries[i] <= 2 * hasInteger[i]);
  return {
    continuousShare: continuous / Math.max(1, columns),
    logicalShare: rows > 0 ? logical / rows : 1,
    setupWork: encodingWork(problem),
  };
}
