/** What a barrier solve will cost, found by the same scaling and ordering that the solve then uses. */
import { Budget, type Problem, type StopReason } from "@zerogap/model";
import { chargeTo } from "./interrupt.js";
import { improvePlan, iterationWork, planSystem, type SystemPlan } from "./newton/system-plan.js";
import { type StandardForm, standardForm } from "./standard-form.js";

export interface BarrierAnalysis {
  readonly status: "analyzed";
  /** In `Budget` units. */
  readonly workPerIteration: number;
  readonly factorNonzeros: number;
  readonly factorBytes: number;
  /** Whether nested dissection has had its turn. Until then the figures above may be several times too high. */
  readonly final: boolean;
  readonly form: StandardForm;
  readonly plan: SystemPlan;
}

export type AnalysisResult = BarrierAnalysis | { readonly status: StopReason };

/** Scaling, and copying the matrix by rows and by columns. */
const SETUP_WORK_PER_NONZERO = 20;

/**
 * The quick analysis, by minimum degree. Limit its work with `budget.share`: if that runs out after one way to reduce
 * the system has been analysed, the result is the best way so far.
 */
export function analyzeBarrier(problem: Problem, budget: Budget = new Budget()): AnalysisResult {
  const form = standardForm(problem, budget);
  if (!form || budget.isInterrupted()) return { status: budget.stopReason() ?? "aborted" };
  budget.spend(SETUP_WORK_PER_NONZERO * (form.matrix.index.length + form.cost.length));
  const plan = planSystem(form, chargeTo(budget));
  return plan ? describe(form, plan, false) : { status: budget.stopReason() ?? "aborted" };
}

/** Tries nested dissection if it may pay for its cost. A solve does so itself when given an analysis that is not final. */
export function finishAnalysis(analysis: BarrierAnalysis, budget: Budget = new Budget()): BarrierAnalysis {
  const plan = analysis.final ? undefined : improvePlan(analysis.plan, chargeTo(budget));
  return plan ? describe(analysis.form, plan, true) : analysis;
}

function describe(form: StandardForm, plan: SystemPlan, final: boolean): BarrierAnalysis {
  const { nonzeros, bytes, pattern } = plan.analysis;
  const factorBytes = bytes + 12 * pattern.index.length;
  return {
    status: "analyzed",
    workPerIteration: iterationWork(plan),
    factorNonzeros: nonzeros,
    factorBytes,
    final,
    form,
    plan,
  };
}
