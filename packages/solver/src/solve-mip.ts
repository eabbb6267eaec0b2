import { branchAndCut, type MipResult } from "@zerogap/branch-and-cut";
import type { Budget, Problem } from "@zerogap/model";
import { LpJob } from "./lp/lp-job.js";
import { basisByBarrier } from "./lp/method-choice.js";
import type { SolveOptions } from "./options.js";
import type { Answer, Outcome } from "./result.js";
import { switchesOf } from "./settings.js";

export function solveMip(problem: Problem, options: SolveOptions, budget: Budget): Outcome {
  const { gap, nodeLimit, seed, start, lazy, solutions, settings = {}, onProgress } = options;
  const rootJob = new LpJob(options, budget);
  const result = branchAndCut(problem, {
    budget,
    gap,
    nodeLimit,
    seed,
    start,
    lazy,
    solutionCount: solutions,
    // A few nodes go further with presolve and cuts.
    quickStart: settings.quickStart ?? nodeLimit === undefined,
    techniques: settings,
    simplex: settings,
    cuts: switchesOf("cuts", settings),
    heuristics: switchesOf("heuristics", settings),
    reductions: switchesOf("presolve", settings),
    probingLevel: settings.probing,
    onProgress: onProgress && ((progress): void => onProgress({ ...progress, seconds: budget.seconds })),
    solveRootLp: (relaxation, runSimplex) => basisByBarrier(relaxation, rootJob, runSimplex),
  });
  const { nodes, iterations, cutsApplied } = result;
  const listed = solutions !== undefined && result.values && { solutions: result.solutions };
  return { ...answerOf(result), ...listed, nodes, iterations: iterations + rootJob.iterations, cutsApplied };
}

function answerOf({ status, objective, values, bound, gap }: MipResult): Answer {
  if (status === "infeasible") return { status };
  const point = values && objective !== undefined ? { objective, values } : undefined;
  if (status !== "optimal" && status !== "unbounded") return { status, ...point, bound, gap };
  if (!point) return { status: "numericalFailure", bound, gap };
  return status === "optimal" ? { status, ...point, bound, gap } : { status, ...point };
}
