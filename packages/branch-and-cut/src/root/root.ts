/** The root node: probing, the first LP, rounds of cuts for as long as they raise the bound, and heuristics. */
import { EPSILON } from "@zerogap/model/internal";
import { probe } from "@zerogap/propagation";
import type { Pause } from "../engines/engine.js";
import { type Ancestor, inherit } from "../learnt/inheritance.js";
import { storeBasis } from "../lp/stored-basis.js";
import { NodeView } from "../plugins/node-view.js";
import { runHeuristics } from "../plugins/run-heuristics.js";
import { wantsRestart } from "../restart.js";
import type { Run } from "../run.js";
import type { RootBounds, UncutLp } from "./worth-of-cuts.js";

/** "open" leaves the rest to the tree. */
export type RootOutcome = "open" | "closed" | "restart" | "unbounded" | "stopped";

/** A round's cuts are plentiful if they are this share of the rows. */
const PLENTIFUL = 0.01;
/** A cut leaves the root LP after being slack in more than this many rounds. */
const ROOT_AGE = 2;
/** The most rounds in a row of the separators that run at every node. */
const SEPARATION_ROUNDS = 200;

export class Root implements RootBounds {
  uncut: UncutLp | undefined = undefined;
  objective = -Infinity;

  /** `exchange` lets others work between the steps, and may bring solutions and global bounds. */
  constructor(
    private readonly run: Run,
    private readonly ancestor: Ancestor | undefined,
    private readonly exchange: () => Generator<Pause, void>,
  ) {}

  *solve(): Generator<Pause, RootOutcome> {
    const { run } = this;
    const { domain, lp, heuristics, strategy, effort, hooks } = run;
    const { isThorough, probingLevel } = strategy.root;
    run.reporter.noteOpenNodes(0);
    if (effort.budget.isInterrupted()) return "stopped";
    if (isThorough ? probe(domain, { level: probingLevel }).infeasible : !domain.propagate()) return "closed";
    if (this.ancestor) inherit(run, this.ancestor);
    if (domain.infeasible) return "closed";
    if (hooks.start && run.index === 0) heuristics.fromStart(run.formulation.fromOriginal(hooks.start));
    if (!run.solutions.incumbent && strategy.heuristics.beforeRootLp) heuristics.beforeRootLp();
    yield* this.pause();
    if (domain.infeasible) return "closed";
    if (effort.budget.isInterrupted() || effort.budget.stopReason()) return "stopped";
    this.solveFirstLp();
    if (lp.status === "unbounded") return "unbounded";
    let outcome = this.resolve();
    if (outcome !== "open") return outcome;
    run.reporter.report({ kind: "rootLp" });
    yield* this.pause();
    heuristics.afterRootLp();
    if (this.isFractional) runHeuristics(run.plugins.heuristics, new NodeView(run, 0), run.local);
    outcome = this.resolve();
    if (outcome === "open" && strategy.uses.cuts && !wantsRestart(run)) outcome = yield* this.addCuts();
    if (outcome !== "open" || !this.isFractional) return outcome;
    if (!wantsRestart(run)) heuristics.afterRootCuts();
    yield* this.pause();
    outcome = this.resolve();
    return outcome === "open" && wantsRestart(run) ? "restart" : outcome;
  }

  private *pause(): Generator<Pause, void> {
    yield "busy";
    yield* this.exchange();
  }

  private get isFractional(): boolean {
    return this.run.lp.status === "optimal" && this.run.fractional.count > 0;
  }

  private solveFirstLp(): void {
    const { lp, domain, strategy, hooks } = this.run;
    if (strategy.root.isThorough) {
      const integer = new Uint8Array(domain.lower.length);
      const relaxation = { ...domain.problem, colLower: domain.lower, colUpper: domain.upper, integer };
      const basis = hooks.solveRootLp?.(
        relaxation,
        (method, budget) => lp.solveThoroughly(method, budget),
        domain.budget,
      );
      if (basis) lp.startFrom(basis);
      const isSolved = !basis && ["optimal", "infeasible", "cutoff", "unbounded"].includes(lp.status);
      if (!isSolved) lp.solveThoroughly("auto", domain.budget);
    } else lp.solve(Infinity);
    lp.removeDualInfeasibilities();
  }

  /** Solves the LP, and draws the global conclusions from it, until there are none. */
  private resolve(): RootOutcome {
    const { domain, lp, local, lazyRows, solutions, fractional } = this.run;
    const { rootReducedCosts } = this.run.learnt;
    const { plugins, cuts } = this.run;
    for (let rounds = 0; ;) {
      local.followCutoff();
      if (!domain.propagate()) return "closed";
      lazyRows?.addToLp();
      const status = lp.prove(Infinity);
      if (status === "infeasible") return "closed";
      if (lp.status === "unbounded" && lp.cuts.length === lp.permanent.size) return "unbounded";
      if (status === "limit") {
        if (!domain.budget.stopReason()) return "open";
        solutions.raiseBound(lp.interimBound());
        return "stopped";
      }
      this.objective = lp.objective;
      solutions.raiseBound(lp.bound);
      if (!fractional.read(lp) && local.submit(lp.values(), "relaxation")) continue;
      if (lazyRows?.areWaiting) continue;
      const isOpen = fractional.count > 0 && rounds++ < SEPARATION_ROUNDS;
      if (isOpen && cuts.separateAll(plugins.separators, new NodeView(this.run, 0))) continue;
      if (!rootReducedCosts) return "open";
      const changes = domain.globalChanges;
      rootReducedCosts.record(lp.safeBound());
      rootReducedCosts.apply();
      if (domain.globalChanges === changes) return domain.infeasible ? "closed" : "open";
    }
  }

  private *addCuts(): Generator<Pause, RootOutcome> {
    const { run } = this;
    const { domain, lp, cuts } = run;
    const { effort, rounds, window, stall, patience, patientWork, leastClosing } = run.strategy.root.cutting;
    const bounds = [lp.objective];
    this.uncut = { objective: lp.objective, basis: storeBasis(lp, true) };
    const workBefore = run.effort.work;
    let spent = 0;
    for (let round = 1; round <= rounds && this.isFractional; round++) {
      const before = run.effort.work;
      const isPatient = round <= patience && spent < patientWork;
      const isStuck = isPatient && lp.objective <= bounds[0] + EPSILON * Math.abs(lp.objective);
      cuts.age();
      const added = cuts.separate(cuts.ownSeparator({ effort }), new NodeView(run, 0), isStuck ? Infinity : ROOT_AGE);
      if (added === 0) break;
      let outcome = this.resolve();
      if (outcome !== "open") return outcome;
      run.reporter.report({ kind: "cutRound", round, cuts: lp.cuts.length });
      bounds.push(lp.objective);
      spent += run.effort.work - before;
      const { globalChanges, cutoff } = domain;
      yield* this.pause();
      run.local.followCutoff();
      if (domain.infeasible || domain.globalChanges > globalChanges || domain.cutoff < cutoff) outcome = this.resolve();
      if (outcome !== "open") return outcome;
      if (this.isFractional) run.heuristics.afterRootLp();
      outcome = this.resolve();
      if (outcome !== "open") return outcome;
      if (run.effort.work > 2 * workBefore && closesTooLittle(bounds, window, leastClosing, domain.cutoff)) break;
      const isPlentiful =
        (isStuck || (isPatient && patientWork === Infinity)) && added >= PLENTIFUL * domain.problem.matrix.rows;
      if ((!isPlentiful && hasStalled(bounds, window, stall, EPSILON * Math.abs(lp.objective))) || wantsRestart(run))
        break;
    }
    cuts.age();
    cuts.purge(0);
    return this.resolve();
  }
}

/** `bounds` has the objective before the first round of cuts, and after each. */
function hasStalled(bounds: readonly number[], window: number, stall: number, noise: number): boolean {
  const round = bounds.length - 1;
  if (round < window) return false;
  return (
    bounds[round] - bounds[round - window] <= stall * (bounds[round] - bounds[Math.min(1, round - window)]) + noise
  );
}

function closesTooLittle(bounds: readonly number[], window: number, share: number, cutoff: number): boolean {
  const round = bounds.length - 1;
  if (round < window || share === 0 || cutoff === Infinity) return false;
  return bounds[round] - bounds[round - window] < share * (cutoff - bounds[round]);
}
