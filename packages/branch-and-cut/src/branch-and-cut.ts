import type { Problem } from "@zerogap/model";
import { expectFields, validateLogicalProblem } from "@zerogap/model/internal";
import { Driver, finish, search } from "./driver.js";
import type { Pause } from "./engines/engine.js";
import { recheckInfeasibility } from "./infeasibility-recheck.js";
import { OPTION_FIELDS } from "./option-fields.js";
import type { MipOptions, MipResult } from "./options.js";
import type { WorkerPool } from "./parallel/protocol.js";
import { openSolve } from "./solve.js";

/** Solves a mixed-integer program, with its logical constraints. */
export function branchAndCut(problem: Problem, options: MipOptions = {}): MipResult {
  expectFields(options, "the options", OPTION_FIELDS);
  return finish(searchInSteps(problem, options, undefined));
}

/** The same in steps of a few milliseconds, between which messages from `workers` can arrive. */
export function* searchInSteps(
  problem: Problem,
  options: MipOptions,
  workers: WorkerPool | undefined,
): Generator<Pause, MipResult> {
  validate(problem, options);
  const solve = openSolve(problem, options);
  // Workers know neither of rows that the problem lacks nor of each other's node counts.
  const canShare = !solve.protectedColumns && !options.knownSolution && options.nodeLimit === undefined;
  const first = yield* new Driver(solve, canShare ? workers : undefined).steps();
  if (first.status === "infeasible" && Number.isFinite(options.cutoff)) return { ...first, status: "cutoff" };
  return recheckInfeasibility(first, solve.effort.work, problem, options, (given, own) =>
    search(openSolve(given, own)),
  );
}

function validate(problem: Problem, options: MipOptions): void {
  const { start, priorities, solutionCount = 1, absoluteGap = 0, solutionLimit = 1 } = options;
  validateLogicalProblem(problem);
  const { columns } = problem.matrix;
  if (start && start.length !== columns)
    throw new RangeError(`the start has ${start.length} values, but needs ${columns}`);
  if (!Number.isInteger(solutionCount) || solutionCount < 1) {
    throw new RangeError(`solutionCount is ${solutionCount}; use a whole number of at least 1`);
  }
  if (priorities && (priorities.length !== columns || !Array.from(priorities).every(Number.isFinite))) {
    throw new RangeError(`priorities must be ${columns} finite numbers, one for each column`);
  }
  if (!(solutionLimit >= 1)) throw new RangeError(`solutionLimit is ${solutionLimit}; use 1 or more`);
  if (Number.isNaN(options.target) || Number.isNaN(options.cutoff))
    throw new RangeError("target and cutoff cannot be NaN");
  if (!(absoluteGap >= 0)) throw new RangeError(`absoluteGap is ${absoluteGap}; use 0 or more`);
}
