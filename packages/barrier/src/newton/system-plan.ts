/**
 * Chooses how the Newton system is reduced before it is factored. Eliminating the columns gives A D^-1 A', and
 * eliminating the rows gives A' E^-1 A, which suits tall models. Either way the dense ones may be kept. Candidates are
 * tried from the cheapest to assemble, and only while analysing one more can be repaid.
 */
import type { SparseMatrix } from "@zerogap/sparse";
import { analyzeCholesky, type CholeskyAnalysis, type Interrupt } from "@zerogap/sparse/cholesky";
import { improveByDissection, dissectionPaysOff } from "@zerogap/sparse/cholesky/internal";
import { indicesWhere, type StandardForm } from "../standard-form.js";
import { reducedPattern, type Reduction } from "./normal-equations.js";

interface Candidate {
  readonly eliminates: "columns" | "rows";
  readonly reduction: Reduction;
  /** The products that make up the reduced matrix, which also bound its size. */
  readonly assemblyWork: number;
}

export interface SystemPlan extends Candidate {
  readonly analysis: CholeskyAnalysis;
}

const TYPICAL_ITERATIONS = 40;
/** Solves in an iteration: predictor, corrector, and about two for centrality or refinement. */
const TYPICAL_SOLVES = 4;
/** The plain normal equations are the most accurate, so any other reduction must be this many times cheaper. */
const ACCURACY_PREMIUM = 1.5;
/** What finding and ordering a pattern takes, for each product in it. */
const ANALYSIS_WORK = 40;
/** Another candidate may cost this share of what the factorisations would with the best one so far. */
const ANALYSIS_SHARE = 0.25;
/** Ordering a pattern of more entries would take a gigabyte by itself. */
const LARGEST_PATTERN = 4e7;
/** The plain normal equations are tried first unless they take this many times longer to assemble than another. */
const PLAIN_HEAD_START = 8;
/** A column is dense if it is longer than this, and than this multiple of the mean. */
const DENSE_LENGTH = 30;
const DENSE_MULTIPLE = 3;
/** Where most entries are in long columns none stands out, so one candidate keeps all that are longer than this. */
const SHORT_LENGTH = 6;

/** The work of one solve with the factor, with the passes over the matrix and the vectors that go with it. */
export function solveWork({ reduction: { matrix }, analysis }: SystemPlan): number {
  return Math.ceil(0.7 * analysis.nonzeros + 3 * matrix.index.length + 20 * (matrix.rows + matrix.columns));
}

export function factorWork(plan: SystemPlan): number {
  return plan.assemblyWork + plan.analysis.work;
}

export function iterationWork(plan: SystemPlan): number {
  return factorWork(plan) + TYPICAL_SOLVES * solveWork(plan);
}

/** The best plan with a minimum degree ordering. If interrupted, the best so far, if any. */
export function planSystem(form: StandardForm, interrupt: Interrupt): SystemPlan | undefined {
  let best: SystemPlan | undefined;
  for (const candidate of candidates(form)) {
    if (best && !mayPayForAnalysis(candidate, best)) continue;
    const pattern = reducedPattern(candidate.reduction, interrupt);
    // A matrix that is half as large as the best factor before any fill has little to win, and is slow to order.
    if (best && pattern && 2 * pattern.index.length > best.analysis.nonzeros) continue;
    const analysis = pattern && analyzeCholesky(pattern, { factorizations: 0, interrupt });
    if (!analysis) break;
    const plan = { ...candidate, analysis };
    if (!best || weightedWork(plan) < weightedWork(best)) best = plan;
  }
  return best;
}

/** The same reduction, ordered by nested dissection if that is worth trying and better. Undefined if interrupted. */
export function improvePlan(plan: SystemPlan, interrupt: Interrupt): SystemPlan | undefined {
  if (!dissectionPaysOff(plan.analysis, TYPICAL_ITERATIONS)) return plan;
  const analysis = improveByDissection(plan.analysis, interrupt);
  return analysis && { ...plan, analysis };
}

/** False for the plain normal equations. */
export function isQuasiDefinite({ eliminates, reduction }: Candidate): boolean {
  return eliminates === "rows" || reduction.kept.length > 0;
}

function weightedWork(plan: SystemPlan): number {
  return (isQuasiDefinite(plan) ? ACCURACY_PREMIUM : 1) * iterationWork(plan);
}

function mayPayForAnalysis({ assemblyWork, reduction }: Candidate, best: SystemPlan): boolean {
  const entries = Math.min(assemblyWork, (reduction.matrix.rows + reduction.kept.length) ** 2 / 2);
  return (
    entries <= LARGEST_PATTERN && ANALYSIS_WORK * assemblyWork <= ANALYSIS_SHARE * TYPICAL_ITERATIONS * factorWork(best)
  );
}

function candidates({ matrix, byRows, lower, upper }: StandardForm): Candidate[] {
  const n = matrix.columns;
  const byColumns = (longest: number): Candidate =>
    candidate("columns", matrix, byRows, (j) => lengthOf(matrix, j) > longest);
  const longestRow = denseLength(byRows);
  // An equation has no diagonal entry to pivot on, so it cannot be eliminated first.
  const keepsRow = (i: number): boolean => lower[n + i] === upper[n + i] || lengthOf(byRows, i) > longestRow;
  const plain = byColumns(Infinity);
  const sparse = byColumns(denseLength(matrix));
  const short = byColumns(SHORT_LENGTH);
  const tall = candidate("rows", byRows, matrix, keepsRow);
  const all = [plain];
  // A candidate must differ enough from the one before it, and "rows" must eliminate most of them.
  if (sparse.assemblyWork < plain.assemblyWork) all.push(sparse);
  if (4 * short.assemblyWork < sparse.assemblyWork) all.push(short);
  if (2 * tall.reduction.kept.length < matrix.rows) all.push(tall);
  const rank = (item: Candidate): number => (item === plain ? 1 : PLAIN_HEAD_START) * item.assemblyWork;
  return all.sort((a, b) => rank(a) - rank(b));
}

function candidate(
  eliminates: Candidate["eliminates"],
  matrix: SparseMatrix,
  byRows: SparseMatrix,
  keeps: (j: number) => boolean,
): Candidate {
  const kept = indicesWhere(matrix.columns, keeps);
  let assemblyWork = 1 + 3 * matrix.index.length;
  for (let j = 0, k = 0; j < matrix.columns; j++) {
    if (kept[k] === j) k++;
    else assemblyWork += (lengthOf(matrix, j) * (lengthOf(matrix, j) + 1)) / 2;
  }
  return { eliminates, reduction: { matrix, byRows, kept }, assemblyWork };
}

function lengthOf({ start }: SparseMatrix, j: number): number {
  return start[j + 1] - start[j];
}

function denseLength({ columns, index }: SparseMatrix): number {
  return Math.max(DENSE_LENGTH, (DENSE_MULTIPLE * index.length) / Math.max(1, columns));
}
