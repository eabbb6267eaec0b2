/**
 * The restricted master LP of a Dantzig-Wolfe decomposition. A pattern is a solution of one block, and its variable counts the
 * copies of the block that take it:
 *
 *     linking rows:  sum over patterns of activity * count + the loose columns' terms, within the row's limits;
 *     for each class of blocks:  the sum of its patterns' counts = its copies.
 *
 * Artificial columns keep it feasible, and their penalties bound the duals.
 */
import { type Budget, checkFeasibility, createProblem, type Problem } from "@zerogap/model";
import { INTEGRALITY_TOLERANCE } from "@zerogap/model/internal";
import type { BlockStructure } from "@zerogap/presolve/internal";
import type { NewColumn, Simplex } from "@zerogap/simplex";
import { borrowSimplex, releaseMemory } from "@zerogap/simplex/internal";

export interface Pattern extends NewColumn {
  /** Its number among the patterns, and that of its class. */
  readonly number: number;
  readonly blockClass: number;
  /** By column of the block. */
  readonly values: Float64Array;
}

/** The first penalty, in multiples of the largest dual expected; and the factor by which it is raised, at most so often. */
const FIRST_PENALTY = 2;
const PENALTY_GROWTH = 10;
const MOST_RAISES = 6;

export class Master {
  readonly patterns: Pattern[] = [];
  /** The linking rows, and for each row of the problem its place among them or -1. */
  readonly linking: Int32Array;
  readonly placeOf: Int32Array;
  private readonly lp: Simplex;
  private readonly known = new Set<string>();
  private readonly waiting: Pattern[] = [];
  /** The artificial columns come first, and then the loose ones. */
  private readonly penalties: number[];
  private readonly firstPattern: number;
  private raises = 0;
  private solution: Float64Array = new Float64Array(0);

  /** `duals`, by row of the problem, are those of its LP relaxation. */
  constructor(
    readonly problem: Problem,
    readonly structure: BlockStructure,
    duals: Float64Array,
    private readonly budget: Budget,
  ) {
    const { isLinking, classes, looseColumns } = structure;
    this.linking = Int32Array.from(isLinking.keys()).filter((i) => isLinking[i] === 1);
    this.placeOf = new Int32Array(isLinking.length).fill(-1);
    this.linking.forEach((row, i) => (this.placeOf[row] = i));
    const penalty = FIRST_PENALTY * this.linking.reduce((largest, i) => Math.max(largest, Math.abs(duals[i])), 1);
    const links = this.linking.length;
    const linkingRows = Array.from(this.linking, (row, i) => {
      return { lower: problem.rowLower[row], upper: problem.rowUpper[row], index: [2 * i, 2 * i + 1], value: [1, -1] };
    });
    const classRows = classes.map(({ copies: { length } }, c) => ({
      lower: length,
      upper: length,
      index: [2 * links + c],
      value: [1],
    }));
    // A missing pattern must cost more than any that is there, with the rows that it violates.
    const ofClasses = classes.map(({ problem: { cost } }) =>
      cost.reduce((sum, c) => sum + Math.abs(c), penalty * links),
    );
    this.penalties = [...Array<number>(2 * links).fill(penalty), ...ofClasses.map((cost) => PENALTY_GROWTH * cost)];
    this.firstPattern = this.penalties.length + looseColumns.length;
    this.lp = borrowSimplex(createProblem({ cost: this.penalties, rows: [...linkingRows, ...classRows] }));
    this.lp.addColumns(
      Array.from(looseColumns, (j) => ({
        ...this.columnOf([j], [1]),
        lower: problem.colLower[j],
        upper: problem.colUpper[j],
      })),
    );
  }

  /** With the problem's offset. */
  get objective(): number {
    return this.lp.objective + this.problem.offset;
  }

  /** Whether the last solution does without artificial columns. */
  get isFeasible(): boolean {
    return this.solution.subarray(0, this.penalties.length).every((x) => x <= INTEGRALITY_TOLERANCE);
  }

  /** Of the last solution, by pattern. */
  get counts(): Float64Array {
    return this.solution.subarray(this.firstPattern);
  }

  /** The duals of the linking rows and then of the classes, or undefined if the LP was not solved. */
  solve(): Float64Array | undefined {
    const { lp, waiting, budget } = this;
    if (waiting.length > 0) lp.addColumns(waiting.splice(0));
    if (lp.solve({ budget }) !== "optimal") return undefined;
    this.solution = lp.values();
    return lp.duals();
  }

  /** Undefined if the pattern is known. */
  add(blockClass: number, values: Float64Array): Pattern | undefined {
    const { index, value, cost } = this.columnOf(this.structure.classes[blockClass].copies[0], values);
    index.push(this.linking.length + blockClass);
    value.push(1);
    const key = [cost, index, value].join(";");
    if (this.known.has(key)) return undefined;
    const pattern = { number: this.patterns.length, blockClass, values, index, value, cost, lower: 0, upper: Infinity };
    this.known.add(key);
    this.patterns.push(pattern);
    this.waiting.push(pattern);
    return pattern;
  }

  /** Adds the patterns of a point of the whole problem, as far as they are solutions of their blocks. */
  addPoint(point: Float64Array): void {
    this.structure.classes.forEach(({ problem, copies }, blockClass) => {
      for (const copy of copies) {
        const values = Float64Array.from(copy, (j) => point[j]);
        if (!checkFeasibility(problem, values)) this.add(blockClass, values);
      }
    });
  }

  setCountLimits({ number }: Pattern, lower: number, upper: number): void {
    if (this.waiting.length > 0) this.lp.addColumns(this.waiting.splice(0));
    this.lp.setColumnBounds(this.firstPattern + number, lower, upper);
  }

  /** False if it has been raised too often. */
  raisePenalty(): boolean {
    if (++this.raises > MOST_RAISES) return false;
    this.penalties.forEach((first, j) => this.lp.setCost(j, first * PENALTY_GROWTH ** this.raises));
    return true;
  }

  release(): void {
    releaseMemory(this.lp);
  }

  /** The cost, and the entries in the linking rows, of the problem's `columns` at these values. */
  private columnOf(
    columns: ArrayLike<number>,
    values: ArrayLike<number>,
  ): { index: number[]; value: number[]; cost: number } {
    const { start, index, value } = this.problem.matrix;
    const activity = new Map<number, number>();
    let cost = 0;
    for (let at = 0; at < columns.length; at++) {
      const j = columns[at];
      if (values[at] === 0) continue;
      cost += this.problem.cost[j] * values[at];
      for (let k = start[j]; k < start[j + 1]; k++) {
        const i = this.placeOf[index[k]];
        if (i >= 0) activity.set(i, (activity.get(i) ?? 0) + value[k] * values[at]);
      }
    }
    this.budget.spend(10 * columns.length + 100 * activity.size);
    return { index: [...activity.keys()], value: [...activity.values()], cost };
  }
}
