import { Budget, type SparseRow } from "@zerogap/model";
import type { SolveOptions } from "@zerogap/solver";
import { solveWithin } from "../../../../packages/solver/src/solve-problem.js";
import type { Claim } from "../checks/claim-check.js";
import type { Case } from "../models/cases.js";
import { type Draft, isLp, type Row, toProblem } from "../models/draft.js";
import { fromUnits, inUnits } from "../variants/objective-units.js";

/** A search that is merely long stops here, and its bound and point are judged. */
const NODE_LIMIT = 1000;
/** Many times what that many nodes usually need, so a solve that gets here is likely to be going in circles. */
const WORK_LIMIT = 3e8;
/** Where clause learning leads, the tree gets one part in this many of the work. */
const PARTS_BESIDE_CLAUSE_LEARNING = 11;
const DEFAULT_GAP = 1e-4;

export interface Answer extends Claim {
  readonly nodes: number;
  readonly iterations: number;
}

/** The answer is in the draft's own units. */
export function solveCase({ draft, options, start, work, units }: Case): Answer {
  const given = units ? inUnits(draft, units) : draft;
  const problem = toProblem({ ...given, rows: draft.rows.filter(({ lazy }) => !lazy) });
  const lazyRows = draft.rows.filter(({ lazy }) => lazy).map(toSparseRow);
  const all: SolveOptions = {
    ...limitedOptions(options),
    start: start && draft.columns.map(({ planted }, j) => (start === "partial" && j % 2 === 1 ? NaN : planted)),
    lazy: lazyRows.length > 0 ? (values): SparseRow[] => lazyRows.filter((row) => misses(row, values)) : undefined,
  };
  const parts = options.settings?.clauseLearningFirst ? PARTS_BESIDE_CLAUSE_LEARNING : 1;
  const outcome = solveWithin(problem, all, new Budget({ work: work ?? parts * WORK_LIMIT }));
  const status = work !== undefined && outcome.status === "workLimit" ? "cutShort" : outcome.status;
  const answer = { ...outcome, status, allowedGap: allowedGapOf(draft, options) };
  return units ? { ...answer, ...fromUnits(draft, units, answer) } : answer;
}

export function limitedOptions(options: SolveOptions): SolveOptions {
  // Unless it is asked for, a node limit rules the quick start out.
  return { nodeLimit: NODE_LIMIT, ...options, settings: { quickStart: true, ...options.settings } };
}

export function allowedGapOf(draft: Draft, { gap = DEFAULT_GAP }: SolveOptions): number {
  return isLp(draft) ? 0 : gap;
}

function toSparseRow({ terms, lower, upper }: Row): SparseRow {
  return { index: terms.map(([j]) => j), value: terms.map(([, a]) => a), lower, upper };
}

function misses({ index, value, lower, upper }: SparseRow, values: Float64Array): boolean {
  const activity = Array.from(index).reduce((sum, j, k) => sum + value[k] * values[j], 0);
  return activity < lower || activity > upper;
}
