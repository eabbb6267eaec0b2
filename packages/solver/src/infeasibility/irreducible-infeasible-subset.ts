/**
 * An irreducible infeasible subset (IIS). If the LP relaxation is infeasible, Farkas proofs and warm solves find one for
 * it. Integrality may need fewer limits, or be the whole reason, so a MIP is then filtered by searches.
 */
import type { Budget, Problem } from "@zerogap/model";
import { hasLogic, needsSearch } from "@zerogap/model/internal";
import type { Model } from "../modelling/model.js";
import { solveWithin } from "../solve-problem.js";
import { deletionFilter, type Verdict } from "./deletion-filter.js";
import { type AnalysisOptions, beginAnalysis, type Limit, withLimits } from "./limits.js";
import { testAfresh, warmTest } from "./linear-test.js";

/** What `findConflict` found: an irreducible infeasible subset (IIS), if there is one. Narrow it by `status`. */
export type Conflict =
  | {
      readonly status: "infeasible";
      /** These cannot all hold, given the variables' types and the special ordered sets. */
      readonly limits: readonly Limit[];
      /** Whether leaving out any one is proven to make the rest feasible. False if time or effort ran out. */
      readonly irreducible: boolean;
    }
  /** "undecided" means that the time ran out, or the numbers failed, before infeasibility was proven. */
  | { readonly status: "feasible" | "undecided" };

/** Without their bounds, integers may be searched for ever. So a test gets this many nodes, plus a multiple of the first. */
const BASE_NODES = 5000;
const NODES_PER_FIRST_NODE = 10;

/**
 * Finds one reason for infeasibility, an irreducible infeasible subset (IIS): rows and bounds that cannot all hold, of
 * which none can be left out.
 */
export function findConflict(subject: Model | Problem, options: AnalysisOptions = {}): Conflict {
  const { problem, unlimited, limits: all, budget } = beginAnalysis(subject, options, ["timeLimit"]);
  const linear = hasLogic(problem) ? undefined : linearIis(unlimited, all, budget);
  if (linear && !needsSearch(problem)) return linear;
  const first = linear?.status === "infeasible" ? undefined : solveWithin(problem, {}, budget);
  if (first && first.status !== "infeasible") return { status: first.values ? "feasible" : "undecided" };
  const nodeLimit = BASE_NODES + NODES_PER_FIRST_NODE * (first?.nodes ?? 0);
  const search = (limits: readonly Limit[]): Verdict => {
    const outcome = solveWithin(withLimits(unlimited, limits), { nodeLimit }, budget);
    return outcome.status === "infeasible" ? limits : outcome.values ? "feasible" : "undecided";
  };
  const candidates = linear?.status === "infeasible" ? linear.limits : all;
  return { status: "infeasible", ...deletionFilter(candidates, search, budget) };
}

function linearIis(unlimited: Problem, all: readonly Limit[], budget: Budget): Conflict {
  const integer = new Uint8Array(unlimited.integer.length);
  const lpWith = (limits: readonly Limit[]): Problem => ({ ...withLimits(unlimited, limits), integer });
  const verdict = testAfresh(lpWith, all, budget);
  if (typeof verdict === "string") return { status: verdict };
  return { status: "infeasible", ...deletionFilter(verdict, warmTest(lpWith, verdict, budget), budget) };
}
