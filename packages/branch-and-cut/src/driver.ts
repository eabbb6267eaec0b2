/** The outer loop: presolve, the root, the engines, and all of it again whenever enough has been learnt to restart. */
import type { Problem, SparseRow } from "@zerogap/model";
import { objectiveStep } from "@zerogap/presolve/internal";
import { createDomain, createRun } from "./create-run.js";
import type { Pause, RunOutcome } from "./engines/engine.js";
import { Scheduler } from "./engines/scheduler.js";
import { secondaryEngines } from "./engines/secondary-engines.js";
import { Formulation } from "./formulation.js";
import { type Ancestor, ancestorOf } from "./learnt/inheritance.js";
import { withImpliedBounds } from "./logic/indicators.js";
import type { MipResult, MipStatus } from "./options.js";
import { Checkpoints } from "./parallel/checkpoint.js";
import { Coordinator } from "./parallel/coordinator.js";
import type { WorkerPool } from "./parallel/protocol.js";
import { reduce } from "./reduce.js";
import { offerFirstRoutes } from "./root/first-routes.js";
import { Root } from "./root/root.js";
import { cutsToCarryOver } from "./root/worth-of-cuts.js";
import type { Run } from "./run.js";
import { polishIncumbent } from "./solutions/polish.js";
import type { Solve } from "./solve.js";
import { hardStrategy, resumedStrategy, type Strategy } from "./strategy.js";
import { examineSymmetry } from "./symmetry.js";
import type { Node } from "./tree/node.js";
import { Tree } from "./tree/tree.js";
import { examineUnbounded } from "./unbounded.js";

type Outcome = RunOutcome | "unbounded";

/** Runs a solve to its end on this thread. */
export function search(solve: Solve): MipResult {
  return finish(new Driver(solve, undefined).steps());
}

export function finish<T>(steps: Generator<Pause, T>): T {
  let step = steps.next();
  while (!step.done) step = steps.next();
  return step.value;
}

export class Driver {
  private strategy: Strategy;
  private runs = 0;
  private coordinator: Coordinator | undefined = undefined;
  /** Only while the region is the whole problem. */
  private checkpoints: Checkpoints | undefined = undefined;
  private hasBrokenSymmetry = false;

  constructor(
    private readonly solve: Solve,
    private readonly workers: WorkerPool | undefined,
  ) {
    this.strategy = solve.firstAttempt ?? solve.strategy;
    this.checkpoints = workers?.checkpoints && new Checkpoints(solve, workers.checkpoints);
  }

  *steps(): Generator<Pause, MipResult> {
    const { hooks, solutions, reporter } = this.solve;
    if (hooks.start && Array.from(hooks.start).every(Number.isFinite))
      solutions.offer(Float64Array.from(hooks.start), "start");
    const status = yield* this.searchRegions();
    return reporter.result((status === "workLimit" && hooks.goals?.reached) || status);
  }

  /** The problem is one region, unless an unbounded relaxation calls for dividing it. */
  private *searchRegions(): Generator<Pause, MipStatus> {
    const { problem, logic, lazy, solutions, effort, strategy, hooks } = this.solve;
    const regions = [logic.branched.length > 0 ? withImpliedBounds(problem, logic.branched) : problem];
    for (let region = regions.pop(); region; region = regions.pop()) {
      solutions.noteWaitingRegions(regions.length);
      const knownRows = lazy?.rows.length ?? 0;
      const engines = secondaryEngines(strategy, hooks.secondaryBudget, search);
      const scheduler = new Scheduler(engines, () => this.coordinator?.activeWorkers ?? 0);
      const outcome = yield* this.searchRegion(region, scheduler);
      scheduler.release();
      this.checkpoints = undefined;
      if (outcome === "memoryLimit") return outcome;
      if (outcome === "stopped") return effort.budget.stopReason() ?? "nodeLimit";
      const verdict = outcome === "unbounded" ? examineUnbounded(region, this.solve, knownRows, search) : [];
      if (typeof verdict === "string") return verdict;
      regions.push(...verdict);
      const stop = regions.length > 0 && effort.stopReason();
      if (stop) return stop;
      this.runs++;
    }
    solutions.raiseBound(Infinity);
    if (!solutions.isResolved) return "numericalFailure";
    polishIncumbent(this.solve);
    return solutions.incumbent ? "optimal" : "infeasible";
  }

  private *searchRegion(region: Problem, scheduler: Scheduler): Generator<Pause, Outcome> {
    const resumed = this.checkpoints?.resume((given) => reduce(given, this.solve, this.solve.strategy, search));
    if (resumed) [this.runs, this.strategy, this.hasBrokenSymmetry] = [resumed.runIndex, resumed.strategy, true];
    let formulation = resumed?.formulation ?? Formulation.of(region);
    offerFirstRoutes(region, this.solve, search);
    for (let ancestor = this.solve.hooks.ancestor, isRestart = false; ; this.runs++) {
      const strategy = resumed && !isRestart ? resumedStrategy(this.strategy) : this.strategy;
      const run = this.presolve(formulation, strategy, isRestart);
      if (typeof run === "string") return run;
      const { outcome, rows } = yield* this.searchRun(run, ancestor, scheduler);
      this.coordinator?.close();
      run.lp.release();
      if (outcome === "closed" || outcome === "stopped") return outcome;
      if (run.strategy === this.solve.firstAttempt) {
        // Only its incumbent is kept.
        this.strategy = this.solve.strategy;
        continue;
      }
      if (outcome === "escalate") this.strategy = hardStrategy(this.strategy);
      else if (outcome !== "restart") return outcome;
      this.checkpoints?.noteRestart(run, rows);
      formulation = run.formulation.restricted(run.domain.globalLower, run.domain.globalUpper, rows);
      ancestor = ancestorOf(
        run,
        { colLower: run.domain.globalLower, colUpper: run.domain.globalUpper },
        run.formulation.depth,
      );
      isRestart = true;
    }
  }

  private presolve(given: Formulation, strategy: Strategy, isRestart: boolean): Run | Outcome {
    const { solve, runs: index } = this;
    const { budget } = solve.effort;
    const formulation = reduce(given.withLazyRows(solve.lazy?.rows ?? []), solve, strategy, search);
    if (typeof formulation === "string") return formulation === "infeasible" ? "closed" : "unbounded";
    if (budget.isInterrupted()) return "stopped";
    const { problem } = formulation;
    const { rows, columns, start } = problem.matrix;
    // After a restart, a step holds only for the solutions that met the cutoff until then.
    solve.solutions.widenStep({ offset: problem.offset, step: objectiveStep(problem) }, index === 0);
    const kind = isRestart ? "restart" : "presolved";
    if (strategy.root.isThorough) solve.reporter.report({ kind, rows, columns, nonzeros: start[columns] });
    if (budget.stopReason()) return "stopped";
    const prepared = createDomain(solve, formulation);
    if (budget.isInterrupted()) return "stopped";
    return createRun(solve, { index, strategy, formulation, ...prepared }, search);
  }

  /** `rows` are for a restart. */
  private *searchRun(
    run: Run,
    ancestor: Ancestor | undefined,
    scheduler: Scheduler,
  ): Generator<Pause, { outcome: Outcome; rows: readonly SparseRow[] }> {
    const { workers, solve, checkpoints, strategy } = this;
    const reopened = checkpoints?.reopen(run);
    const save = checkpoints && ((openNodes: () => Node[]): void => checkpoints.offer(run, strategy, openNodes));
    const coordinator =
      workers && run.strategy.root.isThorough ? new Coordinator(run, solve.strategy, workers, save) : undefined;
    this.coordinator = coordinator;
    const root = new Root(run, ancestor, () => {
      coordinator?.synchronise();
      scheduler.attach(run);
      return scheduler.catchUp(run);
    });
    const ending = (outcome: Outcome, further: readonly SparseRow[] = []): { outcome: Outcome; rows: SparseRow[] } => {
      // A root that is redone with more effort finds better cuts.
      return { outcome, rows: outcome === "restart" ? [...cutsToCarryOver(run, root), ...further] : [] };
    };
    const outcome = yield* root.solve();
    if (outcome !== "open") return ending(outcome);
    if (run.effort.budget.isInterrupted()) return ending("stopped");
    const { rows, symmetry } = examineSymmetry(run, !this.hasBrokenSymmetry);
    this.hasBrokenSymmetry ||= rows.length > 0;
    if (rows.length > 0) return ending("restart", rows);
    const tree = new Tree(run, symmetry, root.uncut);
    if (reopened) tree.adopt(reopened);
    else tree.start();
    return ending(yield* scheduler.run(coordinator?.share(tree, symmetry) ?? tree, run, () => tree.openShare()));
  }
}
