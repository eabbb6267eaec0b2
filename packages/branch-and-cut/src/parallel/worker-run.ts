/** A worker's own copy of one presolved problem, in which it races or searches subtrees. It keeps what it learns between jobs. */
import type { Budget } from "@zerogap/model";
import { createDomain, createRun } from "../create-run.js";
import { search as nestedSearch } from "../driver.js";
import type { EngineOutcome, Pause, RunOutcome } from "../engines/engine.js";
import { Scheduler } from "../engines/scheduler.js";
import { secondaryEngines } from "../engines/secondary-engines.js";
import { Formulation } from "../formulation.js";
import { loadBasis } from "../lp/stored-basis.js";
import type { MipProgress } from "../options.js";
import type { Run } from "../run.js";
import { nestedSolve } from "../solve.js";
import { workerStrategy } from "../strategy.js";
import type { Node } from "../tree/node.js";
import { Tree } from "../tree/tree.js";
import { CutRegister } from "./cut-register.js";
import { FactExchange } from "./fact-exchange.js";
import { packNodeBatch, unpackNodeBatch } from "./node-batch.js";
import type { FoundPoint, Job, JobResult, PresolvedProblem, Update } from "./protocol.js";

/** A few milliseconds, after which new requests are looked at. */
const STEP_WORK = 1e6;

export class WorkerRun {
  private readonly run: Run;
  private readonly register: CutRegister;
  private readonly exchange: FactExchange;
  private readonly scheduler: Scheduler;
  /** Made with the first job. */
  private tree: Tree | undefined = undefined;
  private race: Generator<Pause, RunOutcome> | undefined = undefined;
  private raceOutcome: RunOutcome | undefined = undefined;
  /** Of the present job, as numbered in it. */
  private ancestors: Node[] = [];
  /** Its leaves, until the tree takes them. */
  private waitingLeaves: Node[] = [];
  /** Its best solution, until the coordinator has one as good. */
  private unconfirmed: FoundPoint | undefined = undefined;
  private reported = { nodes: 0, iterations: 0 };
  private lastUpdate = 0;

  constructor(
    private readonly given: PresolvedProblem,
    budget: Budget,
    onSolution: (solution: FoundPoint) => void,
  ) {
    const { problem, implied, gaps } = given;
    const strategy = workerStrategy(given.strategy, given.worker, given.isRacing);
    const onProgress = (event: MipProgress): void => {
      if (event.kind !== "incumbent") return;
      onSolution(
        (this.unconfirmed = { values: event.values, objective: solve.solutions.objective, source: event.source }),
      );
    };
    const required = { ...problem, integer: problem.integer.map((whole, j) => whole & ~implied[j]) };
    const solve = nestedSolve(required, { budget: budget.share(Infinity), strategy, gaps, onProgress });
    solve.solutions.widenStep(given.step, true);
    const formulation = Formulation.of(problem, implied);
    this.run = createRun(solve, { index: 0, strategy, formulation, ...createDomain(solve, formulation) }, nestedSearch);
    this.register = new CutRegister(given.basis.cuts);
    this.exchange = new FactExchange(this.run, this.register);
    this.scheduler = new Scheduler(secondaryEngines(strategy, budget, nestedSearch), () => 0);
  }

  get hasNodesToShare(): boolean {
    return (this.tree?.open.size ?? 0) > 0;
  }

  /** `isOwn` says which jobs were done here. */
  learn({ serial, cutoff, incumbent, maturesIn, facts, pseudocosts }: Update, isOwn: (job: number) => boolean): void {
    const { solutions, local, learnt } = this.run;
    if (incumbent && incumbent.objective <= solutions.objective + solutions.tolerance / 4) this.unconfirmed = undefined;
    if (incumbent && incumbent.objective < solutions.objective) {
      solutions.keep(incumbent.values, incumbent.objective);
      local.adopt(incumbent.values);
    }
    solutions.lowerCutoff(cutoff);
    local.followCutoff();
    if (serial <= this.lastUpdate) return;
    if (pseudocosts && this.lastUpdate === 0 && !this.tree) learnt.pseudocosts.load(pseudocosts);
    this.lastUpdate = serial;
    solutions.matureIn(maturesIn);
    for (const own of facts) if (!isOwn(own.job)) this.exchange.learn(own);
  }

  /** Throws if the job is malformed, and can then go on with another. */
  begin({ subtrees, cutoff }: Job): void {
    const { solutions, local, lp, formulation } = this.run;
    if (!(cutoff > -Infinity)) throw new RangeError("the job has no cutoff");
    const ancestors: Node[] = [];
    const leaves = unpackNodeBatch(subtrees, ancestors, this.register, formulation.problem, lp.cuts);
    this.ancestors = ancestors;
    solutions.lowerCutoff(cutoff);
    local.followCutoff();
    this.waitingLeaves = leaves;
  }

  advance(): EngineOutcome {
    const tree = (this.tree ??= this.createTree());
    if (!this.given.isRacing) {
      tree.adopt(this.waitingLeaves.splice(0));
      return tree.advance(STEP_WORK);
    }
    if (this.raceOutcome) return this.raceOutcome;
    const step = (this.race ??= this.startRace(tree)).next();
    return step.done ? (this.raceOutcome = step.value) : "paused";
  }

  /** Ends the present job. Not after "stopped", which loses the node in hand. */
  conclude(): Omit<JobResult, "kind" | "problemId" | "job" | "wasShort"> {
    const { solutions, effort } = this.run;
    const { cutoff, setAside, objective: restsOn } = solutions;
    const { nodes, iterations } = effort;
    const done = { nodes: nodes - this.reported.nodes, iterations: iterations - this.reported.iterations };
    this.reported = { nodes, iterations };
    const left = packNodeBatch(this.giveUp(), this.ancestors, this.register);
    const facts = this.exchange.takeNew();
    return { left, bound: this.raceBound(), cutoff, restsOn, solution: this.unconfirmed, setAside, facts, ...done };
  }

  /** Takes the present job's open nodes out. A race keeps its own. */
  giveUp(): Node[] {
    return this.given.isRacing ? [] : [...this.waitingLeaves.splice(0), ...(this.tree?.giveUp() ?? [])];
  }

  /** Gives the LP's memory to the next one. */
  close(): void {
    this.run.lp.release();
    this.scheduler.release();
  }

  private raceBound(): number {
    const { solutions } = this.run;
    if (!this.given.isRacing) return -Infinity;
    if (this.raceOutcome === "closed" && solutions.isResolved) return Infinity;
    return Math.min(solutions.bound, solutions.cutoff, Number.MAX_VALUE);
  }

  private createTree(): Tree {
    const { lp, domain } = this.run;
    const { basis, symmetry } = this.given;
    lp.changeCuts(() => true, basis.cuts);
    if (domain.propagate()) {
      lp.followDomain();
      loadBasis(lp, basis);
      lp.solve(Infinity);
    }
    return new Tree(this.run, symmetry, undefined);
  }

  private *startRace(tree: Tree): Generator<Pause, RunOutcome> {
    const { run, scheduler } = this;
    const { lp, domain, heuristics } = run;
    if (!domain.infeasible) scheduler.attach(run);
    if (!domain.infeasible && lp.status === "optimal") heuristics.afterRootLp();
    if (!domain.infeasible && lp.solve(Infinity) === "optimal") heuristics.afterRootCuts();
    tree.start();
    return yield* scheduler.run(tree, run, () => tree.openShare());
  }
}
