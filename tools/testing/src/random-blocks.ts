import { createProblem, type Problem } from "@zerogap/model";
import { Random } from "@zerogap/model/internal";

export interface BlockShape {
  /** For each kind of block, how many copies there are. */
  readonly copies: readonly number[];
  /** Of one block. */
  readonly columns: number;
  readonly rows: number;
  readonly linkingRows: number;
  /** Columns that are in linking rows alone. Default 0. */
  readonly looseColumns?: number;
  /** Default 1. */
  readonly integerShare?: number;
}

interface Column {
  readonly cost: number;
  readonly lower: number;
  readonly upper: number;
  readonly isInteger: boolean;
  /** Pairs of row and coefficient. */
  readonly entries: readonly (readonly [number, number])[];
}

/** A block-angular problem with small bounded columns, in random order. Most are feasible. */
export function randomBlocks(seed: number, shape: BlockShape): Problem {
  const { copies, rows, linkingRows, looseColumns = 0, integerShare = 1 } = shape;
  const random = new Random(seed);
  const times = <T>(count: number, make: (k: number) => T): T[] => Array.from({ length: count }, (_, k) => make(k));
  const column = (ownRows: number): Column => {
    const lower = random.next() < 0.15 ? -1 : 0;
    const linking = times(linkingRows, (i) => [i, random.next() < 0.5 ? 0 : random.integer(-1, 3)] as const);
    const own = times(ownRows, (i) => [linkingRows + i, random.integer(-2, 7) || 1] as const);
    const [cost, upper] = [random.integer(-9, 9), lower + (random.next() < 0.8 ? 1 : 2)];
    return { cost, lower, upper, isInteger: random.next() < integerShare, entries: [...linking, ...own] };
  };
  const columns = times(looseColumns, () => column(0));
  const ownLimits: number[] = [];
  for (const count of copies) {
    const [block, limits] = [times(shape.columns, () => column(rows)), times(rows, () => random.integer(2, 9))];
    for (let copy = 0; copy < count; copy++) {
      const shifted = (i: number): number => (i < linkingRows ? i : i + ownLimits.length);
      columns.push(...block.map((own) => ({ ...own, entries: own.entries.map(([i, a]) => [shifted(i), a] as const) })));
      ownLimits.push(...limits);
    }
  }
  const linking = times(linkingRows, () => {
    const [side, kind] = [random.integer(0, 5), random.integer(0, 3)];
    return { lower: kind === 0 ? -Infinity : side, upper: kind === 1 ? Infinity : side + Number(kind === 2) };
  });
  const shuffled = Array.from(random.permutation(columns.length), (j) => columns[j]);
  return createProblem({
    sense: random.next() < 0.5 ? "minimize" : "maximize",
    cost: shuffled.map(({ cost }) => cost),
    colLower: shuffled.map(({ lower }) => lower),
    colUpper: shuffled.map(({ upper }) => upper),
    integer: shuffled.map(({ isInteger }) => isInteger),
    rows: [...linking, ...ownLimits.map((upper) => ({ upper }))].map((limits, i) => ({
      ...limits,
      coefficients: shuffled.map(({ entries }) => entries.find(([row]) => row === i)?.[1] ?? 0),
    })),
  });
}
