/**
 * Lexicographic optimisation: each objective is optimised with a row that holds every earlier one at its best. Events
 * and the result always speak of the first objective.
 */
import type { Pause } from "@zerogap/branch-and-cut/internal";
import { objectiveValue, type Problem, type Sense } from "@zerogap/model";
import type { Triplet } from "@zerogap/sparse";
import { extended } from "./extension.js";
import type { Progress, SolveOptions } from "./options.js";
import type { Outcome } from "./result.js";

export interface Objective {
  readonly sense: Sense;
  readonly cost: Float64Array;
  readonly offset: number;
  /** The share of its best value that it may lose for the sake of later objectives. */
  readonly tolerance: number;
}

/** A best value is only as exact as its solution's feasibility. If holding it exactly fails, these shares are ceded. */
const ROUNDING_ALLOWANCES = [0, 1e-9, 1e-6];

const FIRST_STAGE_ONLY = { basis: undefined, target: undefined, cutoff: undefined, solutionLimit: undefined };

export function* solveInPriorityOrder(
  problem: Problem,
  objectives: readonly Objective[],
  options: SolveOptions,
  solveStage: (problem: Problem, options: SolveOptions) => Generator<Pause, Outcome>,
): Generator<Pause, Outcome> {
  const first = yield* solveStage(problem, options);
  if (first.status !== "optimal") return first;
  const { bound } = first;
  let { values, nodes, iterations } = first;
  const standingAt = (point: Float64Array): { objective: number; bound: number; gap: number } => {
    const objective = objectiveValue(problem, point);
    return { objective, bound, gap: objective === bound ? 0 : Math.abs((objective - bound) / objective) };
  };
  const onProgress = (event: Progress): unknown => {
    if (event.kind === "incumbent") values = event.values;
    if (!("nodes" in event)) return options.onProgress?.(event);
    const effort = { nodes: nodes + event.nodes, iterations: iterations + event.iterations };
    return options.onProgress?.({ ...event, ...standingAt(values), ...effort });
  };
  const bests = [first.objective];
  let status: Exclude<Outcome["status"], "infeasible"> = "optimal";
  while (status === "optimal" && bests.length < objectives.length) {
    status = "numericalFailure";
    for (const allowance of ROUNDING_ALLOWANCES) {
      const stageOptions = { ...options, ...FIRST_STAGE_ONLY, start: values, onProgress };
      const stage = yield* solveStage(stageProblem(problem, objectives, bests, allowance), stageOptions);
      nodes += stage.nodes;
      iterations += stage.iterations;
      if (stage.status === "infeasible" || stage.status === "numericalFailure") continue;
      status = stage.status;
      values = stage.values ?? values;
      if (stage.status === "optimal") bests.push(stage.objective);
      break;
    }
  }
  return { status, values, ...standingAt(values), nodes, iterations };
}

function stageProblem(problem: Problem, objectives: readonly Objective[], bests: number[], allowance: number): Problem {
  const entries: Triplet[] = [];
  const rows = bests.map((best, k) => {
    const { sense, cost, offset, tolerance } = objectives[k];
    cost.forEach((entry, j) => entry !== 0 && entries.push([problem.matrix.rows + k, j, entry]));
    const slack = tolerance * Math.abs(best) + allowance * Math.max(1, Math.abs(best));
    return sense === "minimize"
      ? { lower: -Infinity, upper: best - offset + slack }
      : { lower: best - offset - slack, upper: Infinity };
  });
  const { sense, cost, offset } = objectives[bests.length];
  return { ...extended(problem, { rows, entries }), sense, cost, offset };
}
