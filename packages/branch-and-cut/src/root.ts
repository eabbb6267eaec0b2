/** The root node: probing, the first LP, rounds of cuts for as long as they raise the bound, and heuristics. */
import { EPSILON } from "@zerogap/model/internal";
import { probe } from "@zerogap/propagation";
import { storeBasis } from "./lp/stored-basis.js";
import type { Delegation } from "./parallel/delegation.js";
import type { Pause } from "./parallel/protocol.js";
import type { Search } from "./search.js";

/** "open" leaves the rest to the tree. */
export type RootOutcome = "open" | "closed" | "restart" | "unbounded" | "stopped";

/**
 * Cutting ends when the last `window` rounds together have added less than `stall` of the gain since the first, which
 * may dwarf all others. An LP with many optima gains nothing until all are cut off, so for `patience` rounds plentiful cuts
 * count as progress too, and none leaves while the bound stands still.
 */
const CUTTING = {
  subMip: { effort: 1, rounds: 5, window: 1, stall: 0.05, patience: 0 },
  usual: { effort: 1, rounds: 50, window: 2, stall: 0.03, patience: 0 },
  hard: { effort: 5, rounds: 150, window: 4, stall: 0.005, patience: 25 },
};
const PLENTIFUL = 0.01;
/** A cut leaves the root LP after being slack in more than this many rounds. */
const ROOT_AGE = 2;
/** Presolve starts again when this share of the integer columns is fixed. */
const RESTART_SHARE = 0.2;

export function* solveRoot(search: Search, delegation: Delegation | undefined): Generator<Pause, RootOutcome> {
  const { domain, session, heuristics } = search;
  const { start, probingLevel } = session.options;
  const isQuick = session.quickUntil > 0;
  if (isQuick ? !domain.propagate() : probe(domain, { level: session.isSubMip ? 0 : probingLevel }).infeasible)
    return "closed";
  if (start && session.restarts === 0) heuristics.fromStart(search.formulation.fromOriginal(start));
  if (!session.values && !session.isSubMip) heuristics.beforeRootLp();
  if (domain.infeasible) return "closed";
  if (session.budget.isInterrupted()) return "stopped";
  solveFirstLp(search);
  if (search.lp.status === "unbounded") return "unbounded";
  let outcome = settle(search);
  if (outcome !== "open") return outcome;
  session.report({ kind: "rootLp" });
  if (delegation) yield* delegation.meet();
  heuristics.afterRootLp();
  outcome = settle(search);
  if (outcome === "open" && session.uses("cuts") && !wantsRestart(search)) outcome = yield* addCuts(search, delegation);
  if (outcome !== "open" || !isFractional(search)) return outcome;
  if (!wantsRestart(search)) heuristics.afterRootCuts();
  outcome = settle(search);
  return outcome === "open" && wantsRestart(search) ? "restart" : outcome;
}

function solveFirstLp({ lp, session, domain }: Search): void {
  if (session.quickUntil > 0) return void lp.solve(Infinity);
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
    search.lazyRows?.addToLp();
    const status = lp.solve(Infinity);
    if (status === "infeasible") return "closed";
    if (status === "limit") return session.budget.stopReason() ? "stopped" : "open";
    session.raiseBound((search.rootBound = lp.objective));
    if (!search.fractional.read(lp.tableau)) search.submit(lp.values(), "relaxation");
    if (lp.objective > domain.cutoff) return "closed";
    if (search.lazyRows?.areWaiting) continue;
    if (!session.uses("reducedCostFixing")) return "open";
    const changes = domain.globalChanges;
    search.rootReducedCosts.record(lp);
    search.rootReducedCosts.apply();
    if (domain.globalChanges === changes) return domain.infeasible ? "closed" : "open";
  }
}

function* addCuts(search: Search, delegation: Delegation | undefined): Generator<Pause, RootOutcome> {
  const { lp, session, cuts } = search;
  const { effort, rounds, window, stall, patience } =
    CUTTING[session.isSubMip ? "subMip" : session.hard ? "hard" : "usual"];
  const bounds = [lp.objective];
  search.uncut = { objective: lp.objective, basis: storeBasis(lp, true) };
  for (let round = 1; round <= rounds && isFractional(search); round++) {
    cuts.age();
    const isStuck = round <= patience && lp.objective <= bounds[0] + EPSILON * Math.abs(lp.objective);
    const added = cuts.separate({ effort }, isStuck ? Infinity : ROOT_AGE);
    if (added === 0) break;
    let outcome = settle(search);
    if (outcome !== "open") return outcome;
    session.report({ kind: "cutRound", round, cuts: lp.cuts.length });
    bounds.push(lp.objective);
    if (isFractional(search)) search.heuristics.afterRootLp();
    if (delegation) yield* delegation.meet();
    outcome = settle(search);
    if (outcome !== "open") return outcome;
    const noise = EPSILON * Math.abs(lp.objective);
    const plentiful = round < patience && added >= PLENTIFUL * search.domain.problem.matrix.rows;
    if (
      !plentiful &&
      round >= window &&
      bounds[round] - bounds[round - window] <= stall * (bounds[round] - bounds[Math.min(1, round - window)]) + noise
    )
      break;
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
