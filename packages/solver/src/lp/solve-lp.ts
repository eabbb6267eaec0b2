/**
 * Presolve, a method, postsolve, and a check on the original problem. An answer that fails the check, and any verdict
 * that presolve left without a certificate, goes to the simplex on the original problem.
 */
import type { Pause } from "@zerogap/branch-and-cut/internal";
import {
  type Basis,
  checkFeasibility,
  checkInfeasibility,
  checkOptimality,
  checkRay,
  type LpSolution,
  objectiveValue,
  type Problem,
} from "@zerogap/model";
import { senseSign } from "@zerogap/model/internal";
import { presolve } from "@zerogap/presolve";
import type { Simplex, SimplexMethod, SimplexStatus } from "@zerogap/simplex";
import { borrowSimplex, releaseMemory, tightenTolerances } from "@zerogap/simplex/internal";
import type { Answer, Stopped } from "../result.js";
import { switchesOf } from "../settings.js";
import { dualOf, isWorthDualising } from "./dualisation.js";
import type { LpJob } from "./lp-job.js";
import { runMethods } from "./method-choice.js";
import { withRoundedRows } from "./rounded-rows.js";
import { simplexSteps } from "./simplex-steps.js";

/** What a method claims, before any check. */
type Claim =
  | { readonly status: "optimal"; readonly solution: LpSolution }
  | { readonly status: "infeasible"; readonly proof: Float64Array }
  | { readonly status: "unbounded"; readonly values: Float64Array; readonly ray: Float64Array }
  | { readonly status: Stopped["status"]; readonly values?: Float64Array };

/** The factors on the simplex's tolerances in successive attempts at an answer that passes the check. */
const TIGHTENINGS = [1, 1e-2, 1e-2];
/** The factor for a last attempt if the simplex gives up, as in a feasible region thinner than its rounding errors. */
const LOOSENING = 100;

/** With no more rows, columns and nonzeros than this, presolve takes longer than the pivots that it saves. */
const QUICK_SIZE = 16_000;

export function* solveLp(problem: Problem, job: LpJob, basis?: Basis): Generator<Pause, Answer> {
  const answer = yield* solveAsGiven(problem, job, basis);
  if (answer.status !== "optimal" || !answer.duals || !answer.basis) return answer;
  const rounded = withRoundedRows(problem, { values: answer.values, duals: answer.duals });
  const second = rounded && (yield* solveCarefully(rounded, job, answer.basis, "auto"));
  if (second?.status !== "optimal" || !second.duals) return answer;
  return (checkFeasibility(problem, second.values) ?? checkOptimality(problem, second.values, second.duals))
    ? answer
    : second;
}

function* solveAsGiven(problem: Problem, job: LpJob, basis: Basis | undefined): Generator<Pause, Answer> {
  const warm = basis && job.method !== "barrier" ? yield* solveCarefully(problem, job, basis, job.method) : undefined;
  if (warm && warm.status !== "numericalFailure") return warm;
  const claim = wantsPresolve(problem, job) ? yield* solvePresolved(problem, job) : yield* solveDirectly(problem, job);
  const answer = checked(problem, claim);
  if (answer && answer.status !== "numericalFailure") return answer;
  return yield* solveCarefully(problem, job, claim.status === "optimal" ? claim.solution.basis : undefined, "auto");
}

function wantsPresolve({ matrix }: Problem, { method, settings }: LpJob): boolean {
  const isSmall = matrix.rows + matrix.columns + matrix.start[matrix.columns] <= QUICK_SIZE;
  return settings.presolve !== false && !(isSmall && method !== "barrier" && settings.quickStart !== false);
}

function wantsDual(problem: Problem, { method, settings }: LpJob): boolean {
  return (
    method === "auto" && settings.dualisation !== false && settings.crossover !== false && isWorthDualising(problem)
  );
}

function* solvePresolved(problem: Problem, job: LpJob): Generator<Pause, Claim> {
  const reduced = presolve(problem, { budget: job.budget, reductions: switchesOf("presolve", job.settings) });
  if (reduced.status !== "reduced") return yield* solveDirectly(problem, job);
  const { rows, columns, start } = reduced.problem.matrix;
  job.report({ kind: "lpPresolved", rows, columns, nonzeros: start[columns] });
  const claim = yield* (wantsDual(reduced.problem, job) ? solveByDual : solveDirectly)(reduced.problem, job);
  if (!claim || claim.status === "infeasible" || claim.status === "unbounded")
    return yield* solveDirectly(problem, job);
  if (claim.status === "optimal") return { status: "optimal", solution: reduced.postsolve.solution(claim.solution) };
  return { status: claim.status, values: claim.values && reduced.postsolve.values(claim.values) };
}

/** Undefined unless the dual's solve ends at an optimal basis. */
function* solveByDual(problem: Problem, job: LpJob): Generator<Pause, Claim | undefined> {
  const dual = dualOf(problem);
  const ofDual = yield* solveDirectly(dual.problem, job);
  if (ofDual.status !== "optimal" || !ofDual.solution.basis) return undefined;
  const simplex = borrowSimplex(problem, job.settings);
  simplex.setBasis(dual.complement(ofDual.solution.basis));
  const claim = claimOf(simplex, yield* simplexSteps(simplex, "auto", job.budget, job.isSliced));
  job.iterations += simplex.iterations;
  releaseMemory(simplex);
  return claim;
}

function* solveDirectly(problem: Problem, job: LpJob): Generator<Pause, Claim> {
  const stop = job.budget.stopReason();
  if (stop) return { status: stop };
  let simplex: Simplex | undefined;
  let status: SimplexStatus = "numericalFailure";
  const runSimplex = function* (method: "dual" | "primal", budget: LpJob["budget"]): Generator<Pause, void> {
    simplex ??= borrowSimplex(problem, job.settings);
    status = yield* simplexSteps(simplex, method, budget, job.isSliced);
  };
  const barrier = yield* runMethods(problem, job, runSimplex, job.settings.crossover !== false);
  job.iterations += simplex?.iterations ?? 0;
  let claim: Claim = { status: "numericalFailure" };
  if (barrier && barrier.status !== "memoryLimit") claim = barrier as Claim;
  else if (simplex) claim = claimOf(simplex, status);
  if (simplex) releaseMemory(simplex);
  return claim;
}

function* solveCarefully(
  problem: Problem,
  job: LpJob,
  basis: Basis | undefined,
  method: SimplexMethod,
): Generator<Pause, Answer> {
  const simplex = borrowSimplex(problem, job.settings);
  if (basis) simplex.setBasis(basis);
  let answer: Answer | undefined;
  const attempt = function* (factor: number): Generator<Pause, Answer | undefined> {
    tightenTolerances(simplex, factor);
    return checked(problem, claimOf(simplex, yield* simplexSteps(simplex, method, job.budget, job.isSliced)));
  };
  for (const factor of TIGHTENINGS) answer ??= yield* attempt(factor);
  if (answer?.status === "numericalFailure") answer = yield* attempt(LOOSENING);
  job.iterations += simplex.iterations;
  answer ??= stopped(problem, "numericalFailure", simplex.values());
  releaseMemory(simplex);
  return answer;
}

function claimOf(simplex: Simplex, status: SimplexStatus): Claim {
  const proof = simplex.farkasProof();
  if (proof) return { status: "infeasible", proof };
  const values = simplex.values();
  const ray = simplex.ray();
  if (ray) return { status: "unbounded", values, ray };
  if (status === "optimal") {
    return {
      status,
      solution: { values, duals: simplex.duals(), reducedCosts: simplex.reducedCosts(), basis: simplex.basis() },
    };
  }
  return {
    status: status === "timeLimit" || status === "workLimit" || status === "aborted" ? status : "numericalFailure",
    values,
  };
}

/** The answer, if the claim holds on `problem`. */
function checked(problem: Problem, claim: Claim): Answer | undefined {
  switch (claim.status) {
    case "optimal": {
      const { values, duals } = claim.solution;
      if (checkFeasibility(problem, values) ?? checkOptimality(problem, values, duals)) return undefined;
      const objective = objectiveValue(problem, values);
      return { status: "optimal", objective, bound: objective, gap: 0, ...claim.solution };
    }
    case "infeasible":
      return checkInfeasibility(problem, claim.proof) ? undefined : { status: "infeasible", proof: claim.proof };
    case "unbounded": {
      const { values, ray } = claim;
      if (checkFeasibility(problem, values) ?? checkRay(problem, ray)) return undefined;
      return { status: "unbounded", objective: objectiveValue(problem, values), values, ray };
    }
    default:
      return stopped(problem, claim.status, claim.values);
  }
}

function stopped(problem: Problem, status: Stopped["status"], values: Float64Array | undefined): Stopped {
  const point =
    values && !checkFeasibility(problem, values) ? { objective: objectiveValue(problem, values), values } : undefined;
  return { status, ...point, bound: -senseSign(problem) * Infinity, gap: Infinity };
}
