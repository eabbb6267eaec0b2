import { createProblem, type Problem } from "@zerogap/model";
import { Random } from "@zerogap/model/internal";

export interface RandomShape {
  /** At most this many. */
  readonly rows: number;
  /** At most this many. */
  readonly columns: number;
  /** Build the rows around a point, so that the problem is feasible. Default true. */
  readonly planted?: boolean;
  /** Give every column two finite bounds. Default false. */
  readonly boxed?: boolean;
  /** Share of integer columns, which are always boxed and narrow. Default 0. */
  readonly integerShare?: number;
}

/** A problem with small whole coefficients and many tight rows, which makes it highly degenerate. */
export function randomProblem(seed: number, shape: RandomShape): Problem {
  const { planted = true, boxed = false, integerShare = 0 } = shape;
  const random = new Random(seed);
  const columns = Array.from({ length: random.integer(1, shape.columns) }, () => {
    const integer = random.next() < integerShare;
    const lower = random.next() < 0.7 ? 0 : random.integer(-3, 2);
    const upper = lower + (integer && random.next() < 0.6 ? 1 : random.integer(0, integer ? 3 : 6));
    const open = !boxed && !integer;
    return {
      integer,
      point: random.integer(lower, upper),
      lower: open && random.next() < 0.15 ? -Infinity : lower,
      upper: open && random.next() < 0.5 ? Infinity : upper,
    };
  });
  const density = Math.min(0.9, (1.5 + 5 * random.next()) / columns.length);
  const rows = Array.from({ length: random.integer(0, shape.rows) }, () => {
    const largest = random.next() < 0.4 ? 1 : 9;
    const coefficients = columns.map(() => (random.next() < density ? random.integer(-largest, largest) : 0));
    const shift = planted || random.next() < 0.7 ? 0 : random.integer(-6, 6);
    const activity = columns.reduce((sum, { point }, j) => sum + coefficients[j] * point, shift);
    const slack = (): number => (random.next() < 0.5 ? 0 : random.integer(1, 5));
    const kind = random.next();
    if (kind < 0.2) return { coefficients, lower: activity, upper: activity };
    if (kind < 0.55) return { coefficients, upper: activity + slack() };
    if (kind < 0.85) return { coefficients, lower: activity - slack() };
    return { coefficients, lower: activity - slack(), upper: activity + slack() };
  });
  return createProblem({
    sense: random.next() < 0.5 ? "minimize" : "maximize",
    offset: random.integer(-2, 2),
    cost: columns.map(() => (random.next() < 0.25 ? 0 : random.integer(-9, 9))),
    rows,
    colLower: columns.map((column) => column.lower),
    colUpper: columns.map((column) => column.upper),
    integer: columns.map((column) => column.integer),
  });
}
