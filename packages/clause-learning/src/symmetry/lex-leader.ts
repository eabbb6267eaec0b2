/**
 * Lex-leader clauses. For one order of the binary columns, every point has a symmetric copy x with x >= g(x)
 * lexicographically for all symmetries g. That is written for the exchanges of neighbouring blocks of each orbitope.
 *
 * The clauses apply only while a guard literal is assumed. So what is learnt without the guard holds for every point, and
 * the incumbent need not be such a copy. What is refuted under the guard, of the objective alone, is refuted.
 */
import type { Budget, Problem } from "@zerogap/model";
import { hasLogic } from "@zerogap/model/internal";
import { detectSymmetry } from "@zerogap/presolve/internal";
import type { ConstraintStore } from "../constraint-store.js";
import type { Columns } from "../encoding/columns.js";
import { isTrue, type Literal, NO_ASSUMPTIONS } from "../literals.js";
import { findOrbitopes, type Orbitope } from "./orbitopes.js";

/** Blocks are compared on this many columns at most. They nearly always differ sooner. */
const LONGEST_COMPARISON = 50;

export class LexLeader {
  private assumptions = NO_ASSUMPTIONS;
  private readonly moved = new Set<number>();
  private readonly rank = new Map<number, number>();

  constructor(
    private readonly problem: Problem,
    private readonly columns: Columns,
    private readonly store: ConstraintStore,
  ) {}

  /** What to assume for the clauses to apply: one literal, or none. It stays the same array. */
  get guard(): readonly Literal[] {
    return this.assumptions;
  }

  /** Whether a constraint on this column could spoil the symmetry that the clauses rest on. */
  moves(j: number): boolean {
    return this.moved.has(j);
  }

  /** For when the problem has lost its symmetry. */
  drop(): void {
    this.assumptions = NO_ASSUMPTIONS;
    this.moved.clear();
  }

  addClauses(budget: Budget): void {
    if (hasLogic(this.problem) || this.store.isRefuted || budget.isInterrupted()) return;
    const orbitopes = findOrbitopes(detectSymmetry(this.problem, { budget }).generators);
    for (const orbitope of orbitopes) this.rankColumns(orbitope, budget);
    if (this.rank.size === 0) return;
    const guard = this.store.addVariable(0, 1, 0);
    this.assumptions = [isTrue(guard)];
    for (const blocks of orbitopes) {
      const firstRank = (block: number[]): number =>
        block.reduce((least, j) => Math.min(least, this.rankOf(j)), Infinity);
      const ranked = blocks.map((block) => ({ block, first: firstRank(block) })).sort((a, b) => a.first - b.first);
      for (let n = 1; n < ranked.length; n++) this.compare(ranked[n - 1].block, ranked[n].block, guard);
      for (const j of blocks.flat()) this.moved.add(j);
    }
  }

  private rankOf(j: number): number {
    return this.rank.get(j) ?? this.columns.count;
  }

  /**
   * Next comes the entry that shares rows with most of those before it. The first entries then tend to exclude one
   * another, as the vertices of a clique do, and each is left with one block.
   */
  private rankColumns(blocks: Orbitope, budget: Budget): void {
    const { integer, colLower, colUpper, matrix } = this.problem;
    const { start, index } = matrix;
    const open = new Map<number, { k: number; score: number; last: number }>();
    blocks[0].forEach((j, k) => {
      const isBinary = integer[j] && colLower[j] === 0 && colUpper[j] === 1;
      if (isBinary) open.set(j, { k, score: (start[j + 1] - start[j]) / (matrix.rows + 1), last: -1 });
    });
    for (let n = 0; n < LONGEST_COMPARISON && open.size > 0; n++) {
      const [j, { k }] = [...open].reduce((best, other) => (other[1].score > best[1].score ? other : best));
      open.delete(j);
      for (const block of blocks) if (!this.rank.has(block[k])) this.rank.set(block[k], this.rank.size);
      for (const i of index.subarray(start[j], start[j + 1])) {
        const row = this.columns.rows[i].index;
        for (let at = 0; at < row.length; at++) {
          const entry = open.get(row[at]);
          if (!entry || entry.last === j) continue;
          entry.score++;
          entry.last = j;
        }
        budget.spend(4 * row.length);
      }
      budget.spend(10 * open.size + 500 * blocks.length);
    }
  }

  private compare(left: readonly number[], right: readonly number[], guard: number): void {
    const { store } = this;
    const pairs = left
      .map((j, k) => (this.rankOf(j) < this.rankOf(right[k]) ? [j, right[k]] : [right[k], j]))
      .filter(([j]) => this.rank.has(j))
      .sort(([a], [b]) => this.rankOf(a) - this.rankOf(b));
    // True if the guard is, and the pairs so far are equal.
    let equal = guard;
    for (const [first, second] of pairs.slice(0, LONGEST_COMPARISON)) {
      const [differs, isFirstOne, isSecondZero] = [equal ^ 1, 2 * first, 2 * second + 1].map(isTrue);
      equal = store.addVariable(0, 1, 0);
      store.addClause([differs, isFirstOne, isSecondZero]);
      store.addClause([differs, isFirstOne, isTrue(equal)]);
      store.addClause([differs, isSecondZero, isTrue(equal)]);
    }
  }
}
