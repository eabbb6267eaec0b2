/** Random problems with the patterns that reductions look for, grown around a point so that most are feasible. */
import { createProblem, type Problem } from "@zerogap/model";
import { Random } from "@zerogap/model/internal";

interface Column {
  cost: number;
  lower: number;
  upper: number;
  integer: boolean;
  point: number;
}

interface Row {
  coefficients: number[];
  lower: number;
  upper: number;
}

export interface PatternedShape {
  /** At most this many patterns are added to a few plain columns and rows. */
  readonly patterns: number;
  readonly integerShare?: number;
  /** Use fractions that floating point cannot hold exactly. */
  readonly real?: boolean;
  /** Scale rows and continuous columns by up to this power of ten, either way. */
  readonly decades?: number;
}

class Builder {
  readonly columns: Column[] = [];
  readonly rows: Row[] = [];
  readonly random: Random;
  private readonly shape: PatternedShape;

  constructor(seed: number, shape: PatternedShape) {
    this.random = new Random(seed);
    this.shape = shape;
  }

  chance(probability: number): boolean {
    return this.random.next() < probability;
  }

  pick<T>(items: readonly T[]): T {
    return items[this.random.integer(0, items.length - 1)];
  }

  number(): number {
    const magnitude = this.chance(0.5) ? 1 : this.random.integer(1, 6);
    const fraction = this.shape.real && this.chance(0.5) ? this.pick([0.1, 1 / 3, 0.7, 0.5 + this.random.next()]) : 1;
    return this.pick([-1, 1]) * magnitude * fraction;
  }

  addColumn(integer = this.chance(this.shape.integerShare ?? 0)): number {
    const lower = this.chance(0.75) ? 0 : this.random.integer(-2, 2);
    const upper =
      lower + (integer && this.chance(0.7) ? 1 : this.random.integer(this.chance(0.1) ? 0 : 1, integer ? 3 : 6));
    const column = {
      cost: this.chance(0.3) ? 0 : this.number(),
      lower,
      upper,
      integer,
      point: this.random.integer(lower, upper),
    };
    if (!integer && this.chance(0.15)) column.lower = -Infinity;
    if (!integer && this.chance(0.35)) column.upper = Infinity;
    // Mostly let the cost lean on a finite bound, so that few problems are unbounded.
    if (!Number.isFinite(column.cost > 0 ? column.lower : column.upper) && this.chance(0.7))
      column.cost = 0 - column.cost;
    for (const row of this.rows) row.coefficients.push(0);
    return this.columns.push(column) - 1;
  }

  someColumns(most: number): number[] {
    return [...this.random.permutation(this.columns.length).subarray(0, this.random.integer(1, most))];
  }

  binaries(count: number): number[] {
    const found = this.someColumns(99).filter(
      (j) => this.columns[j].integer && this.columns[j].upper === 1 && this.columns[j].lower === 0,
    );
    while (found.length < count) {
      const j = this.addColumn((this.shape.integerShare ?? 0) > 0);
      Object.assign(this.columns[j], { lower: 0, upper: 1, point: this.random.integer(0, 1) });
      found.push(j);
    }
    return found.slice(0, count);
  }

  activity(coefficients: number[]): number {
    return coefficients.reduce((sum, a, j) => sum + a * this.columns[j].point, 0);
  }

  dense(terms: [column: number, coefficient: number][]): number[] {
    const coefficients = this.columns.map(() => 0);
    for (const [j, a] of terms) coefficients[j] = a;
    return coefficients;
  }

  addRow(coefficients: number[], kind = this.pick(["=", "<", "<", ">", ">", "range"])): void {
    const activity = this.activity(coefficients) + (this.chance(0.01) ? this.number() : 0);
    const slack = (): number => (kind === "=" || this.chance(0.4) ? 0 : Math.abs(this.number()));
    const lower = kind === "<" ? -Infinity : activity - slack();
    this.rows.push({ coefficients, lower, upper: kind === ">" ? Infinity : activity + slack() });
  }

  /** Adds terms <= upper, if the point allows it. */
  addLimit(terms: [number, number][], upper: number): void {
    const coefficients = this.dense(terms);
    if (this.activity(coefficients) <= upper) this.rows.push({ coefficients, lower: -Infinity, upper });
  }

  addPlainRow(most: number, kind?: string): void {
    this.addRow(this.dense(this.someColumns(most).map((j) => [j, this.number()])), kind);
  }

  /** Gives a new column its entries, and moves the sides so that the point stays feasible. */
  fillColumn(j: number, entryOf: (row: Row) => number): void {
    for (const row of this.rows) {
      row.coefficients[j] = entryOf(row);
      row.lower += row.coefficients[j] * this.columns[j].point;
      row.upper += row.coefficients[j] * this.columns[j].point;
    }
  }
}

const PATTERNS: Record<string, (b: Builder) => void> = {
  plainRow: (b) => b.addPlainRow(6),
  shortEquation: (b) => b.addPlainRow(3, "="),
  plainColumn: (b) => b.fillColumn(b.addColumn(), () => (b.chance(0.4) ? b.number() : 0)),
  singletonColumns(b) {
    const target = b.pick(b.rows);
    for (let count = b.random.integer(1, 2); count > 0; count--) {
      b.fillColumn(b.addColumn(), (row) => (row === target ? b.number() : 0));
    }
  },
  parallelRow(b) {
    const ratio = b.number();
    b.addRow(b.pick(b.rows).coefficients.map((a) => a * ratio));
  },
  combinedRow(b) {
    const equations = b.rows.filter((row) => row.lower === row.upper);
    if (equations.length === 0) return b.addPlainRow(5, "=");
    const [first, second, ratio] = [b.pick(equations), b.pick(b.chance(0.6) ? equations : b.rows), b.number()];
    const sum = (a: number, other: number): number => (Math.abs(a + other) < 1e-9 ? 0 : a + other);
    b.addRow(
      first.coefficients.map((a, j) => sum(ratio * a, second.coefficients[j])),
      b.chance(0.6) ? "=" : undefined,
    );
  },
  parallelColumn(b) {
    const [[j], ratio, k] = [b.someColumns(1), b.number(), b.addColumn()];
    b.fillColumn(k, (row) => ratio * row.coefficients[j]);
    if (b.chance(0.6)) b.columns[k].cost = ratio * b.columns[j].cost;
  },
  dominatedColumn(b) {
    const [[j], k] = [b.someColumns(1), b.addColumn()];
    const worsening = (row: Row): number => Number(row.lower === -Infinity) - Number(row.upper === Infinity);
    b.fillColumn(k, (row) => row.coefficients[j] + (b.chance(0.5) ? worsening(row) : 0));
    b.columns[k].cost = b.columns[j].cost + b.random.integer(0, 1);
  },
  forcingRow(b) {
    const atBound = b.someColumns(3).filter((j) => b.columns[j].point === b.columns[j].lower);
    b.addRow(b.dense(atBound.map((j) => [j, Math.abs(b.number())])), "<");
  },
  bigM(b) {
    const [[j], [binary]] = [b.someColumns(1), b.binaries(1)];
    if (j !== binary)
      b.addLimit(
        [
          [j, 1],
          [binary, -b.pick([1, 3, 6, 1000])],
        ],
        0,
      );
  },
  conflicts(b) {
    const members = b.binaries(3);
    const signs = members.map(() => (b.chance(0.7) ? 1 : -1));
    for (let k = 0; k < 3; k++) {
      const pair = [k, (k + 1) % 3];
      b.addLimit(
        pair.map((m) => [members[m], signs[m]]),
        1 - pair.filter((m) => signs[m] < 0).length,
      );
    }
  },
  packing: (b) =>
    b.addLimit(
      b.binaries(b.random.integer(2, 4)).map((j) => [j, 1]),
      1,
    ),
  covering: (b) =>
    b.addLimit(
      b.binaries(b.random.integer(2, 4)).map((j) => [j, -1]),
      -1,
    ),
  weights: (b) =>
    b.addRow(b.dense(b.someColumns(4).map((j) => [j, b.pick([-29, -15, 7, 11, 15, 20, 29])])), b.pick(["<", ">"])),
  knapsack: (b) => b.addRow(b.dense(b.binaries(3).map((j) => [j, b.pick([1, 4, 6, 8, 12])])), "<"),
};

export function patternedProblem(seed: number, shape: PatternedShape): Problem {
  const builder = new Builder(seed, shape);
  const { random, columns, rows } = builder;
  for (let count = random.integer(2, 3 + (shape.patterns >> 2)); count > 0; count--) builder.addColumn();
  for (let count = random.integer(1, 2); count > 0; count--) builder.addPlainRow(5);
  for (let count = random.integer(0, shape.patterns); count > 0; count--)
    builder.pick(Object.values(PATTERNS))(builder);
  const scale = (): number => 10 ** random.integer(-(shape.decades ?? 0), shape.decades ?? 0);
  const scales = columns.map((column) => (column.integer ? 1 : scale()));
  const sign = builder.pick([1, -1]);
  return createProblem({
    sense: sign > 0 ? "minimize" : "maximize",
    offset: random.integer(-2, 2),
    cost: columns.map((column, j) => sign * column.cost * scales[j]),
    rows: rows.map(({ coefficients, lower, upper }) => {
      const factor = scale();
      return {
        coefficients: coefficients.map((a, j) => a * factor * scales[j]),
        lower: lower * factor,
        upper: upper * factor,
      };
    }),
    colLower: columns.map((column, j) => column.lower / scales[j]),
    colUpper: columns.map((column, j) => column.upper / scales[j]),
    integer: columns.map((column) => column.integer),
  });
}
