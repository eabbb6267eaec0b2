/**
 * Diving in the master: a pattern that its solution uses much is given to one more copy of its block, and columns are
 * generated again, until all counts are whole. A step that leads beyond the cutoff is taken back, and its pattern is barred.
 *
 * A linking row whose terms are never negative has only so much room left, and patterns are kept within that.
 */
import { INTEGRALITY_TOLERANCE, integerLimit, type Random } from "@zerogap/model/internal";
import type { Solutions } from "../solutions/solutions.js";
import type { ColumnGeneration, Remainder } from "./column-generation.js";
import type { Master, Pattern } from "./master.js";

const MOST_FAILURES = 5;

export class MasterDive {
  /** By linking row: its upper limit if its terms are never negative, and otherwise Infinity. */
  private readonly capacity: Float64Array;
  private dives = 0;

  constructor(
    private readonly master: Master,
    private readonly generation: ColumnGeneration,
    private readonly solutions: Pick<Solutions, "cutoff" | "bound" | "attainable">,
    private readonly random: Random,
  ) {
    const { problem, linking, placeOf } = master;
    const { columns, start, index, value } = problem.matrix;
    this.capacity = Float64Array.from(linking, (i) => problem.rowUpper[i]);
    for (let j = 0; j < columns; j++) {
      for (let k = start[j]; k < start[j + 1]; k++) {
        const i = placeOf[index[k]];
        if (i >= 0 && (value[k] < 0 || problem.colLower[j] < 0)) this.capacity[i] = Infinity;
      }
    }
  }

  /** Returns the patterns that it has given to copies, which are all of them if it has succeeded. */
  *run(): Generator<unknown, Pattern[]> {
    const fixed = yield* this.descend();
    this.restrict([]);
    return fixed;
  }

  private *descend(): Generator<unknown, Pattern[]> {
    const { master, solutions } = this;
    const fixed: Pattern[] = [];
    const barred = new Set<Pattern>();
    const noise = this.dives++ === 0 ? 0 : 1;
    let target = solutions.bound;
    const isSettled = (bound: number): boolean =>
      bound > solutions.cutoff ||
      (master.isFeasible && solutions.attainable(master.objective) <= Math.max(target, solutions.attainable(bound)));
    for (;;) {
      const isSolved = yield* this.generation.solve(this.restrict(fixed), isSettled);
      if (!isSolved || !master.isFeasible || master.objective > solutions.cutoff) {
        const last = fixed.pop();
        if (!last || barred.add(last).size > MOST_FAILURES) return fixed;
        continue;
      }
      target = Math.max(target, solutions.attainable(master.objective));
      const { counts, patterns } = master;
      if (counts.every((count) => Math.abs(count - Math.round(count)) <= INTEGRALITY_TOLERANCE))
        return patterns.flatMap((pattern, p) => Array<Pattern>(Math.round(counts[p] ?? 0)).fill(pattern));
      const next = this.choose(fixed, barred, noise);
      if (!next) return fixed;
      fixed.push(next);
    }
  }

  private choose(fixed: readonly Pattern[], barred: ReadonlySet<Pattern>, noise: number): Pattern | undefined {
    const { counts, patterns } = this.master;
    const open = counts.slice();
    for (const { number } of fixed) open[number]--;
    let best: Pattern | undefined;
    let bestScore = INTEGRALITY_TOLERANCE;
    open.forEach((count, p) => {
      // An unused block, which has no entries but in its class's row, waits until nothing else is left.
      const score = count * (patterns[p].index.length > 1 ? 1 + noise * this.random.next() : 0);
      if (score > bestScore && !barred.has(patterns[p])) [best, bestScore] = [patterns[p], score];
    });
    return best;
  }

  private restrict(fixed: readonly Pattern[]): Remainder {
    const { master } = this;
    const room = this.capacity.slice();
    const least = new Float64Array(master.patterns.length);
    for (const { number, index, value } of fixed) {
      least[number]++;
      for (let k = 0; k < index.length - 1; k++) room[index[k]] -= value[k];
    }
    for (const pattern of master.patterns) {
      const { number, index, value } = pattern;
      let isFitting = true;
      for (let k = 0; k < index.length - 1; k++) isFitting &&= value[k] <= room[index[k]] + INTEGRALITY_TOLERANCE;
      master.setCountLimits(pattern, least[number], isFitting ? Infinity : least[number]);
    }
    const colUpper = master.structure.classes.map(({ copies }) =>
      Float64Array.from(copies[0], (j) => this.upperWithin(j, room)),
    );
    return { fixed, colUpper };
  }

  private upperWithin(j: number, room: Float64Array): number {
    const { problem, placeOf } = this.master;
    const { start, index, value } = problem.matrix;
    let upper = problem.colUpper[j];
    for (let k = start[j]; k < start[j + 1]; k++) {
      const i = placeOf[index[k]];
      if (i >= 0 && value[k] > 0) upper = Math.min(upper, room[i] / value[k]);
    }
    return Math.max(problem.colLower[j], problem.integer[j] === 1 ? integerLimit(upper) : upper);
  }
}
