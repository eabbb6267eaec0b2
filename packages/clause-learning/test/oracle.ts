/** Optima by enumerating the integer columns and every logical choice, with the simplex for what is left. */
import { checkFeasibility, objectiveValue, type Problem } from "@zerogap/model";
import { Simplex } from "@zerogap/simplex";

export interface Point {
  readonly values: Float64Array;
  readonly objective: number;
}

const better = (a: Point | undefined, b: Point | undefined): Point | undefined =>
  !a || (b && b.objective < a.objective) ? b : a;

/** The best point of an LP in which one set of columns from each choice is zero. */
function bestOver(lp: Problem, choices: readonly (readonly number[])[][]): Point | undefined {
  if (lp.colLower.some((lower, j) => lower > lp.colUpper[j])) return undefined;
  if (choices.length === 0) {
    const simplex = new Simplex(lp);
    return simplex.solve() === "optimal" ? { values: simplex.values(), objective: simplex.objective } : undefined;
  }
  const atZero = (zeros: readonly number[]): Problem => ({
    ...lp,
    colLower: lp.colLower.map((lower, j) => (zeros.includes(j) ? Math.max(lower, 0) : lower)),
    colUpper: lp.colUpper.map((upper, j) => (zeros.includes(j) ? Math.min(upper, 0) : upper)),
  });
  return choices[0].map((zeros) => bestOver(atZero(zeros), choices.slice(1))).reduce(better);
}

/** The best point with the integer entries of `values`. */
export function bestCompletion(problem: Problem, values: Float64Array): Point | undefined {
  const { integer, sets = [], indicators = [], semiContinuous, ...linear } = problem;
  if (!integer.includes(0)) {
    if (checkFeasibility(problem, values, 1e-9)) return undefined;
    return { values: values.slice(), objective: objectiveValue(problem, values) };
  }
  const isOff = (i: number): boolean =>
    indicators.some(({ row, column, value }) => row === i && values[column] !== value);
  const windows = sets.map(({ type, columns }) =>
    columns.map((_, first) => columns.filter((_, k) => k < first || k >= first + type)),
  );
  const semis = [...integer.keys()].filter((j) => !integer[j] && semiContinuous?.[j]);
  let best: Point | undefined;
  for (let zeros = 0; zeros < 2 ** semis.length; zeros++) {
    const boundOf = (bound: number, j: number): number => {
      if (integer[j]) return values[j];
      return semis.includes(j) && (zeros >> semis.indexOf(j)) & 1 ? 0 : bound;
    };
    const lp = {
      ...linear,
      integer,
      rowLower: problem.rowLower.map((lower, i) => (isOff(i) ? -Infinity : lower)),
      rowUpper: problem.rowUpper.map((upper, i) => (isOff(i) ? Infinity : upper)),
      colLower: problem.colLower.map(boundOf),
      colUpper: problem.colUpper.map(boundOf),
    };
    best = better(best, bestOver(lp, windows));
  }
  return best;
}

/** For each feasible assignment of the integer columns, its best point; the best of all comes first. */
export function allPoints(problem: Problem): Point[] {
  const values = new Float64Array(problem.matrix.columns);
  const points: Point[] = [];
  const assignFrom = (first: number): void => {
    const j = problem.integer.indexOf(1, first);
    const point = j < 0 && bestCompletion(problem, values);
    if (point) points.push(point);
    if (j < 0) return;
    const domain = new Set(problem.semiContinuous?.[j] ? [0] : []);
    for (let x = Math.ceil(problem.colLower[j]); x <= problem.colUpper[j]; x++) domain.add(x + 0);
    for (const x of domain) {
      values[j] = x;
      assignFrom(j + 1);
    }
  };
  assignFrom(0);
  return points.sort((a, b) => a.objective - b.objective);
}

/** How far two objectives may differ and be the same: relative to the costs, however small they are. */
export function toleranceOf({ cost, offset }: Problem, objective: number): number {
  const largest = cost.reduce((most, entry) => Math.max(most, Math.abs(entry)), 0);
  return 1e-7 * largest + (Number.isFinite(objective) ? 2e-9 * Math.abs(objective - offset) : 0);
}
