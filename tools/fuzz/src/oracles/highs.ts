/** The npm package `highs` as a second opinion. It has no sets or indicators, and is itself sometimes wrong. */
import { createRequire } from "node:module";
import type { Highs } from "highs";
import { type Draft, hasLogic, toProblem } from "../models/draft.js";
import type { Opinion } from "./opinion.js";

export type Peer = (draft: Draft) => Opinion | undefined;

const STATUS_OF_CODE: Readonly<Record<number, string>> = { 7: "optimal", 8: "infeasible", 10: "unbounded" };
const OPTIONS = { output_flag: false, mip_rel_gap: 0, mip_max_nodes: 500, time_limit: 2 };

export async function loadPeer(): Promise<Peer> {
  // Its types describe the CommonJS build.
  const loadHighs = createRequire(import.meta.url)("highs") as () => Promise<Highs>;
  const highs = await loadHighs();
  return (draft) => {
    if (hasLogic(draft) || draft.columns.length === 0) return undefined;
    const { sense, cost, matrix, integer, colLower, colUpper, rowLower, rowUpper } = toProblem(draft);
    const size = { numRows: matrix.rows, numCols: matrix.columns };
    const model = highs.createModel();
    try {
      model.options.set(OPTIONS);
      model.passModel({
        ...{ ...size, colLower, colUpper, rowLower, rowUpper },
        sense: highs.constants.objectiveSense[sense],
        colCost: cost,
        matrix: { format: "csc", ...size, starts: matrix.start, indices: matrix.index, values: matrix.value },
        integrality: Int32Array.from(integer),
      });
      model.run();
      const status = STATUS_OF_CODE[model.getModelStatus()] ?? "stopped";
      return { status, values: status === "infeasible" ? undefined : model.getSolution().colValue };
    } catch {
      // It refuses some well-formed models, such as those with crossed bounds, and then has no opinion.
      return undefined;
    } finally {
      model.dispose();
    }
  };
}
