import { Budget, type SparseRow } from "@zerogap/model";
import type { SolveOptions } from "@zerogap/solver";
import { solveWithin } from "../../../../packages/solver/src/solve-problem.js";
import type { Claim } from "../checks/claim-check.js";
import type { Case } from "../models/cases.js";
import { isLp, type Row, toProblem } from "../models/draft.js";

/** A search that is merely long stops here, and its bound and point are judged. */
const NODE_LIMIT = 1000;
/** Many times what that many nodes usually need, so a solve that gets here is likely to be going in circles. */
const WORK_LIMIT = 3e8;
const DEFAULT_GAP = 1e-4;

export interface Answer extends Claim {
  readonly nodes: number;
  readonly iterations: number;
}

export function solveCase({ draft, options, start }: Case): Answer {
  const problem = toProblem({ ...draft, rows: draft.rows.filter(({ lazy }) => !lazy) });
  const lazyRows = draft.rows.filter(({ lazy }) => lazy).map(toSparseRow);
  const all: SolveOptions = {
    nodeLimit: NODE_LIMIT,
    ...options,
    // Unless it is asked for, a node limit rules the quick start out.
    settings: { quickStart: true, ...options.settings },
    start: start && draft.columns.map(({ planted }, j) => (start === "partial" && j % 2 === 1 ? NaN : planted)),
    lazy: lazyRows.length > 0 ? (values): SparseRow[] => lazyRows.filter((row) => misses(row, values)) : undefined,
  };
  const allowedGap = isLp(draft) ? 0 : (options.gap ?? DEFAULT_GAP);
  return { ...solveWithin(problem, all, new Budget({ work: WORK_LIMIT })), allowedGap };
}

function toSparseRow({ terms, lower, upper }: Row): SparseRow {
  return { index: terms.map(([j]) => j), value: terms.map(([, a]) => a), lower, upper };
}

function misses({ index, value, lower, upper }: SparseRow, values: Float64Array): boolean {
  const activity = Array.from(index).reduce((sum, j, k) => sum + value[k] * values[j], 0);
  return activity < lower || activity > upper;
}
