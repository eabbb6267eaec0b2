/** A feasible point of a model, from a folder of solution files or else from a short solve. */
import { existsSync, mkdirSync, readFileSync, renameSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { readSolution, writeSolution } from "@zerogap/formats";
import { checkFeasibility, type Problem } from "@zerogap/model";
import { solve } from "@zerogap/solver";
import { searchWithHighs } from "./peer-search.js";

export interface PointSource {
  /** Holds NAME.sol for each model, and gets those that a solve finds. */
  readonly folder: string;
  /** For each solve. With 0, a missing point stays missing. */
  readonly seconds: number;
}

/** Presolve may cut off a point that needs the feasibility tolerance, so a known point must be far more accurate. */
const POINT_TOLERANCE = 1e-9;

export async function knownPoint(
  problem: Problem,
  name: string,
  { folder, seconds }: PointSource,
): Promise<Float64Array | undefined> {
  const file = join(folder, `${name}.sol`);
  if (existsSync(file)) {
    const listed = readSolution(problem, readFileSync(file)).values.map((x) => (Number.isNaN(x) ? 0 : x));
    const point = accurate(problem, listed, seconds);
    if (!point) throw new RangeError(`${file} is not feasible within ${POINT_TOLERANCE}; delete or replace it`);
    return point;
  }
  if (seconds === 0) return undefined;
  const values =
    accurate(problem, await searchWithHighs(problem, seconds), seconds) ??
    accurate(problem, solve(problem, { timeLimit: seconds }).values, seconds);
  if (!values) return undefined;
  mkdirSync(folder, { recursive: true });
  writeFileSync(`${file}.partial`, writeSolution(problem, { values }));
  renameSync(`${file}.partial`, file);
  return values;
}

/** Rounds the integers and, if that is not enough, solves the LP in the other columns. */
function accurate(problem: Problem, values: Float64Array | undefined, seconds: number): Float64Array | undefined {
  const { integer, colLower, colUpper } = problem;
  if (values?.length !== integer.length || !values.every(Number.isFinite)) return undefined;
  const rounded = values.map((x, j) => (integer[j] ? Math.round(x) + 0 : x));
  if (!checkFeasibility(problem, rounded, POINT_TOLERANCE)) return rounded;
  if (seconds === 0) return undefined;
  const fixed = (bounds: Float64Array): Float64Array => bounds.map((bound, j) => (integer[j] ? rounded[j] : bound));
  const lp = { ...problem, integer: integer.map(() => 0), colLower: fixed(colLower), colUpper: fixed(colUpper) };
  const completed = solve(lp, { timeLimit: seconds }).values?.map((x, j) => (integer[j] ? rounded[j] : x));
  return completed && !checkFeasibility(problem, completed, POINT_TOLERANCE) ? completed : undefined;
}
