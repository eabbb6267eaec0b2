/** A point from the npm package `highs`. One that zerogap finds has passed its presolve once, and so tests less. */
import { createRequire } from "node:module";
import type { Problem } from "@zerogap/model";
import type { Highs } from "highs";

/** The best point within the time. It is unchecked, and may be meaningless if none was found. */
export async function searchWithHighs(problem: Problem, seconds: number): Promise<Float64Array | undefined> {
  // Its types describe the CommonJS build. Each search gets a new instance, since one that aborts is unusable.
  const highs = await (createRequire(import.meta.url)("highs") as () => Promise<Highs>)();
  const { sense, cost, matrix, integer, colLower, colUpper, rowLower, rowUpper } = problem;
  const size = { numRows: matrix.rows, numCols: matrix.columns };
  try {
    const model = highs.createModel();
    model.options.set({ output_flag: false, time_limit: seconds });
    model.passModel({
      ...{ ...size, colLower, colUpper, rowLower, rowUpper },
      sense: highs.constants.objectiveSense[sense],
      colCost: cost,
      matrix: { format: "csc", ...size, starts: matrix.start, indices: matrix.index, values: matrix.value },
      integrality: Int32Array.from(integer),
    });
    model.run();
    const values = Float64Array.from(model.getSolution().colValue);
    model.dispose();
    return values;
  } catch {
    // It refuses some well-formed models, and can run out of memory.
    return undefined;
  }
}
