/** Drives the search kernel under assumptions: gives it room, reduces its clauses, and reports its work. */
import type { Budget } from "@zerogap/model";
import { conflictsUntilReduction, markForDeletion } from "./clause-deletion.js";
import { type ConstraintStore, writeLiterals } from "./constraint-store.js";
import {
  ALL_FIXED,
  CORE_FOUND,
  FIXED_POINT,
  KNOWN_SOLUTION_LOST,
  NEEDS_ROOM,
  REDUCTION_DUE,
  REFUTED,
} from "./kernels/cdcl.kernel.js";
import type { State } from "./kernels/state.kernel.js";
import type { Storage } from "./kernels/storage.js";
import { LARGEST_BOUND } from "./kernels/trail.kernel.js";
import { atLeast, type Literal } from "./literals.js";

/** All variables are fixed; the assumptions cannot all hold; nothing can; or the work is spent. */
export type Outcome = "fixed" | "core" | "refuted" | "paused";

/** How a search goes about it. */
export interface Style {
  /** Whether values come from the incumbent, or until there is one from the longest trail, and not from saved phases. */
  readonly followsIncumbent: boolean;
  /** Whether a variable with a cost tries its cheap side first. */
  readonly isOptimistic: boolean;
  /** The least number of conflicts between restarts. */
  readonly restartInterval: number;
  /** What is left of an activity after each conflict. */
  readonly decay: number;
}

/** The kernel returns this often, about every millisecond, so that the budget is asked in time. */
const WORK_BETWEEN_CHECKS = 250_000;

export class Cdcl {
  private readonly state: State;
  private assumptions: readonly Literal[] = [];
  private style: Style | undefined = undefined;
  private reported = 0;
  private reductions = 0;
  private rootChangesPruned = 0;
  private isIncumbentSet = false;

  constructor(
    private readonly storage: Storage,
    private readonly store: ConstraintStore,
    private readonly budget: Budget,
  ) {
    this.state = storage.state;
    this.state.search.nextReduction = conflictsUntilReduction(0);
  }

  get work(): number {
    return this.state.trail.work;
  }

  get conflicts(): number {
    return this.state.analysis.conflicts;
  }

  get decisions(): number {
    return this.state.search.decisions;
  }

  get isStopped(): boolean {
    return this.budget.stopReason() !== undefined;
  }

  /** Reports the kernels' work so far, and `work` done outside them. */
  spend(work: number): void {
    this.state.trail.work += work;
    this.budget.spend(this.work - this.reported);
    this.reported = this.work;
  }

  /** Calls something that reports to the budget itself, and counts that work as the search's. */
  charge<Result>(action: () => Result): Result {
    const before = this.budget.work;
    const result = action();
    this.state.trail.work += this.budget.work - before;
    this.reported += this.budget.work - before;
    return result;
  }

  /** The long-run mean of the glue of learnt clauses. */
  get glue(): number {
    return this.state.search.longRunGlue;
  }

  /** The lower bound of a view where the search stands. */
  current(view: number): number {
    return this.state.trail.lower[view];
  }

  /** The decisions and assumptions that lead to where the search stands. */
  path(): Literal[] {
    const { depth, levelStart, view, bound } = this.state.trail;
    return Array.from(levelStart.subarray(1, depth + 1), (entry) => atLeast(view[entry], bound[entry]));
  }

  /** After the outcome "core": the views of assumptions that cannot all hold. */
  core(): number[] {
    return Array.from(this.state.analysis.literals.subarray(0, this.state.analysis.length));
  }

  /** Sets the first variables' values in the incumbent, which become their phases too. */
  setIncumbent(values: ArrayLike<number>): void {
    this.store.returnToRoot();
    this.state.order.incumbent.set(values);
    this.state.order.phase.set(values);
    this.isIncumbentSet = true;
    this.state.order.longestTrail = LARGEST_BOUND;
  }

  get hasIncumbent(): boolean {
    return this.isIncumbentSet;
  }

  incumbentValue(variable: number): number {
    return this.state.order.incumbent[variable];
  }

  /** Whether to throw when the known solution is cut off. */
  checkKnownSolution(isChecked: boolean): void {
    this.state.search.checksKnown = Number(isChecked);
  }

  /** The short clauses learnt since the last call. */
  takeShortClauses(): Literal[][] {
    const { search } = this.state;
    const { log, logLength } = search;
    const clauses: Literal[][] = [];
    for (let at = 0; at < logLength; at += log[at] + 1) {
      clauses.push(Array.from({ length: log[at] / 2 }, (_, k) => atLeast(log[at + 2 * k + 1], log[at + 2 * k + 2])));
    }
    search.logLength = 0;
    return clauses;
  }

  /** Searches until `work` has reached `until`. With the same array of assumptions, it goes on where it paused. */
  solve(assumptions: readonly Literal[], style: Style, until: number): Outcome {
    const { order, search } = this.state;
    if (assumptions !== this.assumptions) this.assume(assumptions);
    if (style !== this.style) order.longestTrail = style.followsIncumbent && !this.hasIncumbent ? 0 : LARGEST_BOUND;
    this.style = style;
    order.followsIncumbent = Number(style.followsIncumbent);
    order.isOptimistic = Number(style.isOptimistic);
    order.decay = style.decay;
    search.restartInterval = style.restartInterval;
    let outcome: Outcome = "paused";
    while (outcome === "paused" && !this.store.isRefuted && this.work < until && !this.isStopped) {
      search.workLimit = Math.min(until, this.work + WORK_BETWEEN_CHECKS);
      const code = this.storage.kernels.run(false);
      if (code === ALL_FIXED) outcome = "fixed";
      else if (code === CORE_FOUND) outcome = "core";
      else if (code === REFUTED) this.store.refute();
      else if (code === NEEDS_ROOM) this.storage.roomForStep();
      else if (code === REDUCTION_DUE) this.reduce();
      else if (code === KNOWN_SOLUTION_LOST) throw new Error("a learnt clause cuts off the known solution");
      this.spend(0);
    }
    return this.store.isRefuted ? "refuted" : outcome;
  }

  /** Goes back to level 0 and propagates there. Returns whether that has reached a fixed point. */
  propagateRoot(): boolean {
    let code = NEEDS_ROOM;
    this.state.search.workLimit = Infinity;
    while (code === NEEDS_ROOM && !this.store.isRefuted) {
      this.store.returnToRoot();
      code = this.storage.kernels.run(true);
    }
    if (code === REFUTED) this.store.refute();
    this.spend(0);
    return code === FIXED_POINT;
  }

  private assume(assumptions: readonly Literal[]): void {
    const { search } = this.state;
    this.store.returnToRoot();
    this.storage.roomForAssumptions(assumptions.length);
    writeLiterals(assumptions, search.assumptions);
    search.assumptionLength = 2 * assumptions.length;
    search.assumed[0] = 0;
    this.assumptions = assumptions;
    this.spend(4 * assumptions.length);
  }

  private reduce(): void {
    const { clauses, search, trail } = this.state;
    if (!this.propagateRoot()) return;
    markForDeletion(clauses, this.conflicts);
    this.spend(20 * clauses.count);
    this.storage.kernels.simplify(trail.rootChanges !== this.rootChangesPruned);
    this.rootChangesPruned = trail.rootChanges;
    search.nextReduction = this.conflicts + conflictsUntilReduction(++this.reductions);
  }

  /** Throws if the known solution is being checked, and level 0 has cut it off. */
  checkRoot(): void {
    const { store } = this;
    if (!this.state.search.checksKnown) return;
    if (store.isRefuted) throw new Error("the search has refuted the known solution");
    for (let view = 0; view < 2 * store.variables; view++) {
      if (store.knownValue(view) >= store.lower(view)) continue;
      throw new Error(`a bound of variable ${view >> 1} at level 0 cuts off the known solution`);
    }
  }
}
