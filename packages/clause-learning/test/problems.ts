/** Small random minimisations of every shape that the encoding tells apart, and larger ones that need many conflicts. */
import { createProblem, type Indicator, type Problem, type SpecialOrderedSet } from "@zerogap/model";
import { Random } from "@zerogap/model/internal";

interface Row {
  coefficients: number[];
  lower?: number;
  upper?: number;
}

const times = <Item>(length: number, make: (k: number) => Item): Item[] => Array.from({ length }, (_, k) => make(k));
const pick = <Item>(random: Random, items: readonly Item[]): Item => items[random.integer(0, items.length - 1)];
const some = (random: Random, of: number, count: number): number[] => [...random.permutation(of)].slice(0, count);

function row(columns: number, entries: number[][], lower?: number, upper?: number): Row {
  const coefficients = times(columns, () => 0);
  for (const [j, value] of entries) coefficients[j] += value;
  return { coefficients, lower, upper };
}

function binaryProblem(cost: number[], rows: Row[]): Problem {
  return createProblem({ cost, rows, colUpper: cost.map(() => 1), integer: cost.map(() => true) });
}

/** Limits near the row's value at a point, and mostly around it. */
function rowNear(random: Random, point: number[], entries: number[][], unit = 1): Row {
  const value = entries.reduce((sum, [j, a]) => sum + a * point[j], 0);
  const side = random.integer(0, 6);
  const [below, above] = times(2, () => (side === 0 ? 0 : unit * pick(random, [-1, 0, 0, 0, 1, 1, 2, 3])));
  return row(
    point.length,
    entries,
    side < 4 ? value - below : undefined,
    side < 2 || side > 3 ? value + above : undefined,
  );
}

export interface Shape {
  readonly continuous?: "network" | "any";
  readonly logic?: boolean;
  /** The columns' bounds are about this. */
  readonly shift?: number;
}

export function smallProblem(seed: number, { continuous, logic, shift = 0 }: Shape = {}): Problem {
  const random = new Random(seed);
  const binaries = random.integer(1, 4);
  const integers = binaries + random.integer(0, continuous ? 1 : 3);
  const columns = integers + (continuous ? random.integer(1, 4) : 0);
  const colLower = times(columns, (j) => (j < binaries ? 0 : pick(random, [shift, -shift]) + random.integer(-3, 1)));
  const colUpper = colLower.map((lower, j) => lower + (j < binaries ? 1 : random.integer(0, 5)));
  const point = colLower.map((lower, j) => random.integer(lower, colUpper[j]));
  const rows = times(random.integer(1, 7), () => {
    const unit = pick(
      random,
      shift ? [1, 1, 0.5] : [1, 1, 1, 0.1, 0.25, 1 / 3, 1000, ...(continuous ? [] : [Math.PI])],
    );
    const largest = pick(random, [1, 1, 4, 9]);
    const entries = some(random, columns, random.integer(1, 4)).map((j) => {
      const bigM = j < binaries && !continuous && unit >= 1 && unit % 1 === 0 ? pick(random, [1, 1, 1, 1, 20, 1e6]) : 1;
      const size = j >= integers && continuous === "network" ? 2 : random.integer(1, largest);
      return [j, pick(random, [-1, 1]) * size * unit * bigM];
    });
    return rowNear(random, point, entries, unit);
  });
  const indicators = rows.flatMap((_, i): Indicator[] =>
    logic && random.next() < 0.5
      ? [{ row: i, column: random.integer(0, binaries - 1), value: pick(random, [0, 1]) }]
      : [],
  );
  const sets = times(logic ? random.integer(0, 2) : 0, (): SpecialOrderedSet => ({
    type: pick(random, [1, 1, 2]),
    columns: some(random, columns, random.integer(2, 4)),
  }));
  const unit = pick(random, [1, 1, 0, 0.1, 1e6, Math.SQRT2, ...(continuous ? [] : [1e-9, 1.7e-10])]);
  const isIrrational = random.next() < 0.2;
  return createProblem({
    cost: times(columns, () => unit * (random.integer(-5, 5) + (isIrrational ? random.next() : 0))),
    offset: unit * pick(random, [0, 0, 7.3, -1000]),
    rows,
    colLower,
    colUpper,
    integer: times(columns, (j) => j < integers),
    semiContinuous: times(columns, (j) => Boolean(logic) && j >= binaries && random.next() < 0.2),
    indicators,
    sets,
  });
}

/** The same problem, with some bounds written as rows and the columns' own far away. */
export function withFarBounds(problem: Problem, seed: number, keepsRows: boolean): Problem {
  const random = new Random(seed);
  const { columns, start, index, value } = problem.matrix;
  const rows: Row[] = Array.from(problem.rowLower, (lower, i) => row(columns, [], lower, problem.rowUpper[i]));
  const [colLower, colUpper] = [problem.colLower.slice(), problem.colUpper.slice()];
  for (let j = 0; j < columns; j++) {
    for (let k = start[j]; k < start[j + 1]; k++) rows[index[k]].coefficients[j] = value[k];
    if (random.next() < 0.5) continue;
    if (keepsRows) rows.push(row(columns, [[j, 1]], colLower[j], colUpper[j]));
    const far = [Infinity, 9e18, 2 ** 53, 1e15, 2 ** 31, 1e9];
    if (random.next() < 0.7) colLower[j] = -pick(random, far);
    if (random.next() < 0.7) colUpper[j] = pick(random, far);
  }
  return createProblem({
    ...problem,
    integer: Array.from(problem.integer, Boolean),
    semiContinuous: undefined,
    rows,
    colLower,
    colUpper,
  });
}

/** Groups of binary columns with at most one true, or at most one false, and rows over whole groups and parts of them. */
export function groupedProblem(seed: number): Problem {
  const random = new Random(seed);
  const columns = 10;
  const sign = times(columns, () => (random.next() < 0.2 ? -1 : 1));
  const groups = times(3, (n) => times(3, (k) => 3 * n + k));
  groups.push(some(random, columns, 3));
  const point = sign.map((s, j) => Number((j % 3 === seed % 3) === s > 0));
  const rows = groups.map((group) => {
    const limit = 1 - group.filter((j) => sign[j] < 0).length;
    return row(
      columns,
      group.map((j) => [j, sign[j]]),
      pick(random, [limit, undefined]),
      limit,
    );
  });
  for (let count = random.integer(1, 4); count > 0; count--) {
    const entries = some(random, groups.length, random.integer(2, 3)).flatMap((n) => {
      const factor = pick(random, [1, 1, -1, 2, -3]);
      return groups[n].slice(random.integer(0, 1)).map((j) => [j, factor * sign[j]]);
    });
    rows.push(rowNear(random, point, entries));
  }
  return binaryProblem(
    times(columns, () => random.integer(-4, 9)),
    rows,
  );
}

/** Interchangeable blocks of columns, in random order: the same rows within each block, and sums across them. */
export function symmetricProblem(seed: number): Problem {
  const random = new Random(seed);
  const [blocks, length] = pick(random, [
    [2, 5],
    [3, 3],
    [3, 4],
    [4, 3],
    [5, 2],
  ]);
  const columns = blocks * length;
  const order = random.permutation(columns);
  const column = (block: number, k: number): number => order[block * length + k];
  const rows = times(length, (k) => {
    const total = random.integer(1, 2);
    return row(
      columns,
      times(blocks, (block) => [column(block, k), 1]),
      pick(random, [total, total, 0]),
      total,
    );
  });
  for (let count = random.integer(1, 3); count > 0; count--) {
    const entries = some(random, length, random.integer(2, length)).map((k) => [k, pick(random, [1, 1, 1, 2, -1])]);
    const limit = random.integer(0, 2);
    rows.push(
      ...times(blocks, (block) =>
        row(
          columns,
          entries.map(([k, a]) => [column(block, k), a]),
          undefined,
          limit,
        ),
      ),
    );
  }
  const costs = times(length, () => random.integer(-2, 2));
  return binaryProblem(
    times(columns, (j) => costs[order.indexOf(j) % length]),
    rows,
  );
}

/** Random clauses of three literals, with costs. */
export function weightedClauses(seed: number, columns: number, clausesPerColumn: number): Problem {
  const random = new Random(seed);
  const rows = times(Math.round(clausesPerColumn * columns), () => {
    const entries = some(random, columns, 3).map((j) => [j, pick(random, [-1, 1])]);
    return row(columns, entries, 1 - entries.filter(([, a]) => a < 0).length);
  });
  return binaryProblem(
    times(columns, () => random.integer(0, 9)),
    rows,
  );
}

/** The textbook job shop: continuous start times and makespan, and a big M or an indicator for each order of two tasks. */
export function jobShop(seed: number, jobs: number, machines: number, usesIndicators = false): Problem {
  const random = new Random(seed);
  const tasks = jobs * machines;
  const duration = times(tasks, () => random.integer(1, 40) / 2);
  const machine = times(jobs, () => [...random.permutation(machines)]).flat();
  const pairs = times(tasks, (a) => times(a, (b) => [a, b]))
    .flat()
    .filter(([a, b]) => machine[a] === machine[b]);
  const columns = tasks + 1 + pairs.length;
  const bigM = usesIndicators ? 0 : 20 * tasks;
  const rows = pairs.flatMap(([a, b], n) => [
    row(
      columns,
      [
        [b, 1],
        [a, -1],
        [tasks + 1 + n, -bigM],
      ],
      duration[a] - bigM,
    ),
    row(
      columns,
      [
        [a, 1],
        [b, -1],
        [tasks + 1 + n, bigM],
      ],
      duration[b],
    ),
  ]);
  const indicators = rows.map((_, i): Indicator => ({ row: i, column: tasks + 1 + (i >> 1), value: i & 1 ? 0 : 1 }));
  rows.push(
    ...times(tasks, (a) =>
      row(
        columns,
        [
          [(a + 1) % machines ? a + 1 : tasks, 1],
          [a, -1],
        ],
        duration[a],
      ),
    ),
  );
  return createProblem({
    cost: times(columns, (j) => Number(j === tasks)),
    rows,
    colUpper: times(columns, (j) => (j > tasks ? 1 : Infinity)),
    integer: times(columns, (j) => j > tasks),
    indicators: usesIndicators ? indicators : [],
  });
}

/** One more pigeon than holes. */
export function pigeonholes(holes: number): Problem {
  const columns = holes * (holes + 1);
  return binaryProblem(
    times(columns, () => 0),
    [
      ...times(holes + 1, (pigeon) =>
        row(
          columns,
          times(holes, (hole) => [pigeon * holes + hole, 1]),
          1,
        ),
      ),
      ...times(holes, (hole) =>
        row(
          columns,
          times(holes + 1, (pigeon) => [pigeon * holes + hole, 1]),
          undefined,
          1,
        ),
      ),
    ],
  );
}
