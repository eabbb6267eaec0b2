/** The root node: probing, the first LP, rounds of cuts for as long as they raise the bound, and heuristics. */
import { probe } from "@zerogap/propagation";
import type { Search } from "./search.js";

/** "open" leaves the rest to the tree. */
export type RootOutcome = "open" | "closed" | "restart" | "unbounded" | "stopped";

const MOST_ROUNDS = 60;
const MOST_SUB_MIP_ROUNDS = 5;
/** A round stalls if it adds less than this share to what the rounds before it gained. */
const STALL_SHARE = 0.01;
const MOST_STALLS = 3;
/** A cut leaves the root LP after being slack in more than this many rounds. */
const ROOT_AGE = 2;
/** Presolve starts again when this share of the integer columns is fixed. */
const RESTART_SHARE = 0.2;

export function solveRoot(search: Search): RootOutcome {
  const { domain, session, heuristics } = search;
  const { start, probingLevel } = session.options;
  if (probe(domain, { level: session.isSubMip ? 0 : probingLevel }).infeasible) return "closed";
  if (start && session.restarts === 0) heuristics.fromStart(search.formulation.fromOriginal(start));
  if (!session.values && !session.isSubMip) heuristics.beforeRootLp();
  if (domain.infeasible) return "closed";
  solveFirstLp(search);
  if (search.lp.status === "unbounded") return "unbounded";
  let outcome = settle(search);
  if (outcome !== "open") return outcome;
  session.report({ kind: "rootLp" });
  heuristics.afterRootLp();
  outcome = settle(search);
  if (outcome === "open" && session.uses("cuts")) outcome = addCuts(search);
  if (outcome !== "open" || !isFractional(search)) return outcome;
  if (!wantsRestart(search)) heuristics.afterRootCuts();
  outcome = settle(search);
  return outcome === "open" && wantsRestart(search) ? "restart" : outcome;
}

function solveFirstLp({ lp, session, domain }: Search): void {
  const integer = new Uint8Array(domain.lower.length);
  const relaxation = { ...domain.problem, colLower: domain.lower, colUpper: domain.upper, integer };
  const basis = session.options.solveRootLp?.(relaxation, (method, budget) => lp.solveThoroughly(method, budget));
  if (basis) {
    lp.followDomain();
    lp.engine.startFrom(basis);
  }
  if (basis || !["optimal", "infeasible", "cutoff", "unbounded"].includes(lp.status))
    lp.solveThoroughly("auto", session.budget);
}

/** Solves the LP, and draws the global conclusions from it, until there are none. */
function settle(search: Search): RootOutcome {
  const { domain, lp, session } = search;
  for (;;) {
    search.followCutoff();
    if (!domain.propagate()) return "closed";
    const status = lp.solve(Infinity);
    if (status === "infeasible") return "closed";
    if (status === "limit") return session.budget.stopReason() ? "stopped" : "open";
    session.raiseBound(lp.objective);
    if (!search.fractional.read(lp.tableau)) search.submit(lp.values(), "relaxation");
    if (lp.objective > domain.cutoff) return "closed";
    if (!session.uses("reducedCostFixing")) return "open";
    const changes = domain.globalChanges;
    search.rootReducedCosts.record(lp);
    search.rootReducedCosts.apply();
    if (domain.globalChanges === changes) return domain.infeasible ? "closed" : "open";
  }
}

function addCuts(search: Search): RootOutcome {
  const { lp, session, cuts } = search;
  const first = lp.objective;
  const rounds = session.isSubMip ? MOST_SUB_MIP_ROUNDS : MOST_ROUNDS;
  for (let round = 1, stalls = 0; round <= rounds && stalls < MOST_STALLS && isFractional(search); round++) {
    const before = lp.objective;
    cuts.age();
    if (cuts.separate({}, ROOT_AGE) === 0) break;
    let outcome = settle(search);
    if (outcome !== "open") return outcome;
    session.report({ kind: "cutRound", round, cuts: lp.cuts.length });
    stalls = lp.objective - before > STALL_SHARE * (before - first) + 1e-9 * Math.abs(before) ? 0 : stalls + 1;
    if (isFractional(search)) search.heuristics.afterRootLp();
    outcome = settle(search);
    if (outcome !== "open") return outcome;
    if (wantsRestart(search)) break;
  }
  cuts.age();
  cuts.purge(0);
  return settle(search);
}

function isFractional({ lp, fractional }: Search): boolean {
  return lp.status === "optimal" && fractional.count > 0;
}

export function wantsRestart(search: Search): boolean {
  const { session } = search;
  return session.uses("restarts") && session.uses("presolve") && search.fixedShare() >= RESTART_SHARE;
}
