/**
 * Frees whole blocks of the constraint graph: all periods of a few products, or all days of a few people. The free part
 * grows one column at a time, always through one of the shortest rows that it touches. So a block is complete before a long
 * linking row leads to the next, and columns that are in use lead first.
 */
import type { Neighbourhood } from "./neighbourhood-search.js";
import { drawOrigin } from "./origin.js";

export const constraintGraph: Neighbourhood = {
  firstFree: 200,

  propose(context, target, confidence, calls) {
    const { problem, rows, random, search, root, budget } = context;
    const { matrix, colLower } = problem;
    target.set(search.incumbent ?? root.values);
    /** By the number of bits of their length: the rows that are touched, and may have columns left. */
    const open = Array.from({ length: 33 }, (): number[] => []);
    /** By row: where its scan began plus one, and how far that has come. It takes two laps, the first for columns in use. */
    const origin = new Int32Array(matrix.rows);
    const scanned = new Int32Array(matrix.rows);
    const nextInRow = (i: number): number => {
      const length = rows.start[i + 1] - rows.start[i];
      while (scanned[i] < 2 * length) {
        const j = rows.index[rows.start[i] + ((origin[i] + scanned[i]++) % length)];
        if (confidence[j] === 0 && (scanned[i] > length || target[j] !== colLower[j])) return j;
      }
      return -1;
    };
    const nextColumn = (): number => {
      for (const bucket of open) {
        while (bucket.length > 0) {
          const k = random.integer(0, bucket.length - 1);
          const j = nextInRow(bucket[k]);
          if (j >= 0) return j;
          bucket[k] = bucket[bucket.length - 1];
          bucket.pop();
        }
      }
      return -1;
    };
    for (let j = drawOrigin(context, calls), count = 1; j >= 0; j = nextColumn()) {
      confidence[j] = -1 / count++;
      for (let k = matrix.start[j]; k < matrix.start[j + 1]; k++) {
        const i = matrix.index[k];
        if (origin[i] > 0) continue;
        const length = rows.start[i + 1] - rows.start[i];
        origin[i] = random.integer(1, length);
        open[32 - Math.clz32(length)].push(i);
      }
    }
    budget.spend(8 * context.nonzeros);
  },
};
