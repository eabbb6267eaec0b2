/** The parts that last through one solve, restarts included. Each owns its state; this record holds none. */
import { Budget, type Problem, type SparseRow } from "@zerogap/model";
import { hasLogic } from "@zerogap/model/internal";
import { Effort } from "./effort.js";
import { Goals } from "./goals.js";
import { checkedRows } from "./lazy/checked-rows.js";
import { LazyPool } from "./lazy/lazy-pool.js";
import type { Ancestor } from "./learnt/inheritance.js";
import { type Logic, reformulate } from "./logic/reformulation.js";
import type { MipOptions } from "./options.js";
import { type Plugins, type SearchNode, type Separator } from "./plugins/interfaces.js";
import { type Origin, Reporter } from "./reporter.js";
import { chooseUnits, type GapRule, inSearchUnits, objectiveTolerance } from "./solutions/objective-units.js";
import { PointCheck } from "./solutions/point-check.js";
import { SolutionPool } from "./solutions/solution-pool.js";
import { Solutions } from "./solutions/solutions.js";
import { firstAttemptStrategy, type Strategy, usualStrategy } from "./strategy.js";

export interface Solve {
  /** In the search's units. The user's columns come first, then any that stand for logical constraints. */
  readonly problem: Problem;
  readonly userColumns: number;
  readonly logic: Logic;
  readonly strategy: Strategy;
  /** What to try before `strategy`, if anything. */
  readonly firstAttempt: Strategy | undefined;
  readonly effort: Effort;
  readonly check: PointCheck;
  readonly solutions: Solutions;
  readonly reporter: Reporter;
  readonly lazy: LazyPool | undefined;
  /** If there are any: 1 for each column that presolve must leave its meaning and all its values. */
  readonly protectedColumns: Uint8Array | undefined;
  readonly hooks: Hooks;
}

/** What the caller adds to a search. Points have all of the problem's columns. */
export interface Hooks extends Pick<MipOptions, "start" | "knownSolution"> {
  /** @internal */
  readonly solveRootLp?: MipOptions["solveRootLp"];
  readonly plugins?: Plugins;
  readonly goals?: Goals;
  /** What the engines beside the LP search charge. Without it there are none. */
  readonly secondaryBudget?: Budget;
  /** Appends the values of the columns that stand for logical constraints, if there are any. */
  readonly extend?: (values: ArrayLike<number>) => Float64Array;
  /** A run on the same columns, from which to learn. */
  readonly ancestor?: Ancestor;
}

/** The terms of a solve whose problem is in the search's units already: one that serves another. */
export interface Terms extends Pick<MipOptions, "nodeLimit" | "lazy" | "onProgress" | "solutionCount"> {
  readonly budget: Budget;
  readonly strategy: Strategy;
  readonly gaps: GapRule;
  /** Only solutions with an objective of at most this are of use. */
  readonly cutoff?: number;
  readonly logic?: Logic;
  readonly hooks?: Hooks;
}

const NO_LOGIC: Logic = { indicators: [], branched: [] };

/** The door: logical constraints become indicators, and the objective gets the search's units. */
export function openSolve(source: Problem, options: MipOptions): Solve {
  const { budget = new Budget(), start, knownSolution, solveRootLp, solutionCount = 1 } = options;
  const reformulation = hasLogic(source) ? reformulate(source, budget) : undefined;
  const { problem: given = source, logic = NO_LOGIC, extend } = reformulation ?? {};
  const extended = (point?: ArrayLike<number>): ArrayLike<number> | undefined =>
    point && extend ? extend(point) : point;
  const { nodeLimit, onProgress, separator, heuristic, branch, priorities } = options;
  const allPoints = (options.lazy ?? separator) !== undefined || solutionCount > 1;
  const strategy = usualStrategy(options, { allPoints, branchedIndicators: logic.branched.length > 0 });
  const units = chooseUnits(given, options);
  const { factor, gaps } = units;
  const inUnits = (objective: number | undefined, none: number): number =>
    objective === undefined ? none : factor * (objective - given.offset);
  const goals = new Goals(inUnits(options.target, -Infinity), options.solutionLimit ?? Infinity);
  const whole = goals.limit(budget);
  const cutoff = inUnits(options.cutoff, Infinity);
  const solve: Solve = assemble(
    inSearchUnits(given, units),
    { problem: given, columns: source.matrix.columns, factor, constant: given.offset },
    {
      ...{ strategy, gaps, logic, nodeLimit, onProgress, solutionCount },
      budget: whole.share(Infinity),
      cutoff: Number.isFinite(cutoff) ? cutoff + objectiveTolerance(gaps, Math.abs(cutoff)) : cutoff,
      lazy: separator ? (values) => rowsAtCandidate(solve, values, options.lazy, separator) : options.lazy,
      hooks: {
        ...{
          solveRootLp,
          goals,
          extend,
          secondaryBudget: whole,
          plugins: { separator, heuristic, branch, priorities },
        },
        start: extended(start),
        knownSolution: extended(knownSolution),
      },
    },
  );
  const isPlain = options.quickStart && !solve.protectedColumns;
  return { ...solve, firstAttempt: isPlain ? firstAttemptStrategy(strategy, given) : undefined };
}

/** A separator has the last word on a candidate solution, as `lazy` has. */
function rowsAtCandidate(
  { problem, solutions }: Solve,
  values: Float64Array,
  lazy: MipOptions["lazy"],
  separator: Separator,
): SparseRow[] {
  const columns = values.length;
  const [lower, upper, incumbent] = [problem.colLower, problem.colUpper, solutions.incumbent].map((all) =>
    all?.slice(0, columns),
  );
  const node = { values: values.slice(), lower, upper, incumbent, depth: 0 } as SearchNode;
  return [
    ...checkedRows(lazy ? lazy(values) : [], columns, "lazy"),
    ...checkedRows(separator(node), columns, "separator"),
  ];
}

export function nestedSolve(problem: Problem, terms: Terms): Solve {
  return assemble(problem, { problem, columns: problem.matrix.columns, factor: 1, constant: 0 }, terms);
}

function assemble(problem: Problem, origin: Origin, terms: Terms): Solve {
  const { budget, strategy, gaps, cutoff = Infinity, logic = NO_LOGIC, solutionCount = 1, hooks = {} } = terms;
  const integer = problem.integer.subarray(0, origin.columns);
  const effort = new Effort(budget, terms.nodeLimit);
  const lazy = terms.lazy && new LazyPool(terms.lazy, integer, budget);
  const check = new PointCheck(problem, logic, lazy, budget);
  const pool = new SolutionPool(solutionCount, integer);
  const solutions: Solutions = new Solutions(pool, check, gaps, effort, cutoff, (values, source) => {
    hooks.goals?.noteIncumbent(solutions.objective, solutions.tolerance);
    reporter.reportIncumbent(values, source);
  });
  const reporter: Reporter = new Reporter(origin, solutions, effort, terms.onProgress);
  const protectedColumns = findProtectedColumns(problem, integer, terms);
  const userColumns = origin.columns;
  return {
    problem,
    userColumns,
    logic,
    strategy,
    firstAttempt: undefined,
    effort,
    check,
    solutions,
    reporter,
    lazy,
    protectedColumns,
    hooks,
  };
}

function findProtectedColumns({ matrix }: Problem, integer: Uint8Array, terms: Terms): Uint8Array | undefined {
  const { lazy, solutionCount = 1, logic = NO_LOGIC } = terms;
  const { branch, priorities } = terms.hooks?.plugins ?? {};
  if (!lazy && solutionCount === 1 && logic.branched.length === 0 && !branch && !priorities) return undefined;
  const isProtected = new Uint8Array(matrix.columns);
  if (solutionCount > 1 || branch) isProtected.set(integer);
  integer.forEach((isInteger, j) => isInteger && priorities?.[j] && (isProtected[j] = 1));
  if (lazy) isProtected.fill(1, 0, integer.length);
  for (const { binary, column } of logic.branched) isProtected[binary] = isProtected[column] = 1;
  return isProtected;
}
