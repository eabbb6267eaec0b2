/**
 * Writes a problem into a constraint store. An indicator is the condition of its row. A semi-continuous column has a
 * clause for the gap in its domain. A special ordered set has a binary variable for each window of columns that may be
 * nonzero together: at most one is true, and a column that is not zero needs one that contains it.
 */
import type { Budget, Problem, SparseRow, SpecialOrderedSet } from "@zerogap/model";
import type { ConstraintStore } from "../constraint-store.js";
import { atLeast, atMost, isTrue } from "../literals.js";
import type { Columns } from "./columns.js";
import { Inequalities } from "./inequalities.js";

/** A domain with more values is too wide to be decided value by value, so it waits for the narrow ones. */
const WIDEST_EARLY = 1000;
/** What encoding costs per nonzero and per row or column, in units of work. */
const WORK_PER_NONZERO = 300;
const WORK_PER_LINE = 1000;
const ROWS_BETWEEN_CHECKS = 64;

/** About the work of building a search. */
export function encodingWork({ matrix: { rows, columns, start } }: Problem): number {
  return WORK_PER_NONZERO * start[columns] + WORK_PER_LINE * (rows + columns);
}

export class Encoding {
  private readonly inequalities: Inequalities;

  /** `known` has the variables' values in the known solution. An interruption leaves rows out, and ends the search too. */
  constructor(
    private readonly problem: Problem,
    private readonly columns: Columns,
    private readonly store: ConstraintStore,
    known: Int32Array | undefined,
    budget: Budget,
  ) {
    for (let j = 0; j < columns.count; j++) {
      store.addVariable(0 - columns.upper(2 * j + 1), columns.upper(2 * j), known?.[j] ?? 0);
    }
    this.inequalities = new Inequalities(store);
    const conditions = new Map(problem.indicators?.map(({ row, column, value }) => [row, 2 * column + 1 - value]));
    let rowsSeen = 0;
    let hasStopped = false;
    const isInterrupted = (): boolean =>
      (hasStopped ||= ++rowsSeen % ROWS_BETWEEN_CHECKS === 0 && budget.isInterrupted());
    columns.rows.forEach((row, i) => isInterrupted() || this.addRow(row, conditions.get(i)));
    this.inequalities.flush(isInterrupted);
    for (const set of problem.sets ?? []) this.addSet(set);
    for (let j = 0; j < columns.count; j++) {
      if (problem.semiContinuous?.[j]) this.addGap(j);
      if (columns.relaxed === 0 || problem.integer[j]) this.chooseBranching(j);
    }
  }

  /** `condition` is a binary view without which the row need not hold. */
  addRow(row: SparseRow, condition?: number): void {
    for (const sign of [1, -1]) {
      const limit = sign > 0 ? row.upper : -row.lower;
      if (limit === Infinity || this.store.isRefuted) continue;
      const { terms, shortfall } = this.columns.translate(row, sign);
      this.inequalities.add(terms, limit + shortfall, condition);
    }
  }

  private addGap(j: number): void {
    const { colLower, colUpper } = this.problem;
    const within = [
      atMost(2 * j, this.columns.upperOf(2 * j, colUpper[j])),
      atMost(2 * j + 1, this.columns.upperOf(2 * j + 1, -colLower[j])),
    ];
    for (const bound of within) {
      this.store.addClause([bound, atLeast(2 * j, 0)]);
      this.store.addClause([bound, atMost(2 * j, 0)]);
    }
  }

  private addSet({ type, columns: members }: SpecialOrderedSet): void {
    const { store } = this;
    if (members.length <= type) return;
    const count = members.length - type + 1;
    const firstNonzero = members.findIndex((j) => store.knownValue(2 * j) !== 0);
    const knownWindow = Math.min(firstNonzero, count - 1);
    const windows = Array.from({ length: count }, (_, n) => store.addVariable(0, 1, Number(n === knownWindow)));
    store.addAtMostOne(windows);
    for (const window of windows) store.branchOn(window >> 1, "early");
    members.forEach((j, n) => {
      const containing = windows.slice(Math.max(0, n - type + 1), n + 1).map(isTrue);
      store.addClause([atMost(2 * j, 0), ...containing]);
      store.addClause([atLeast(2 * j, 0), ...containing]);
    });
  }

  /**
   * Times and amounts mostly follow from the other decisions, so they come last, at the bound that the objective
   * prefers or else the lower one. An artificial bound is tried first only if the objective asks for it.
   */
  private chooseBranching(j: number): void {
    const { store, columns, problem } = this;
    const width = store.upper(2 * j) - store.lower(2 * j);
    const isLate = width > WIDEST_EARLY || (width > 1 && (!problem.integer[j] || this.inequalities.isTimed(j)));
    const usualSide = isLate && !columns.isArtificial(2 * j + 1) ? -1 : 0;
    const side = width > 1 ? -Math.sign(problem.cost[j]) || usualSide : 0;
    store.branchOn(j, isLate ? "late" : "early", side);
  }
}
