/**
 * Many models are blocks of columns and rows, one for each bin, machine, colour or nurse, that only linking rows such as
 * "each item goes into one bin" tie together. Without those rows the blocks are the connected components. They are compared
 * exactly, so that copies of one block can be treated as one.
 */
import type { Budget, Problem } from "@zerogap/model";
import { type SparseMatrix, transpose } from "@zerogap/sparse";
import { type Component, splitComponents } from "../components.js";
import { hashedColours, mix } from "../symmetry/matrix-graph.js";
import { linkingByRepetition, linkingByRowClass } from "./linking-rows.js";

/** Blocks that are equal, down to their entries in the linking rows. */
export interface BlockClass {
  /** The first copy, without the linking rows or an offset. */
  readonly problem: Problem;
  /** For each copy and each column of `problem`, the column of the whole problem. */
  readonly copies: readonly Int32Array[];
}

/** It may leave out rows that only order the copies, and is then that of a relaxation. */
export interface BlockStructure {
  /** 1 for each linking row. */
  readonly isLinking: Uint8Array;
  readonly classes: readonly BlockClass[];
  /** The columns that are in linking rows alone. */
  readonly looseColumns: Int32Array;
}

/** Blocks must be this many, none larger than an even one of so many, and hold this share of the columns. */
const FEWEST_BLOCKS = 3;
const LEAST_SHARE = 0.5;
/** They count as copies if there are this many for each class. */
const FEWEST_COPIES = 3;
/** Blocks that differ are each solved many times, so they must be small and integer, and hold most of the rows. */
const MOST_COLUMNS = 200;
const MOST_LINKING_SHARE = 0.15;

export function findBlockStructure(problem: Problem, budget: Budget): BlockStructure | undefined {
  const { rows, columns, start } = problem.matrix;
  const byRows = transpose(problem.matrix);
  budget.spend(100 * start[columns]);
  const unordered = withoutOrderingRows(problem, byRows);
  const ofCopies =
    (unordered && findCopies(unordered, transpose(unordered.matrix), budget)) ?? findCopies(problem, byRows, budget);
  if (ofCopies) return ofCopies;
  const isLinking = linkingByRowClass(problem, byRows, Math.min(MOST_COLUMNS, columns / FEWEST_BLOCKS), budget);
  if (isLinking.reduce((count, flag) => count + flag, 0) > MOST_LINKING_SHARE * rows) return undefined;
  const isInteger = ({ problem: { integer } }: Component): boolean => !integer.includes(0);
  return decompose(problem, isLinking, budget, (blocks) => (blocks.every(isInteger) ? Infinity : 0));
}

function findCopies(problem: Problem, byRows: SparseMatrix, budget: Budget): BlockStructure | undefined {
  for (const isLinking of linkingByRepetition(problem, byRows, FEWEST_COPIES)) {
    const structure = decompose(problem, isLinking, budget, ({ length }) => length / FEWEST_COPIES);
    if (structure) return structure;
  }
  return undefined;
}

/** Modellers order copies by rows x <= y on columns of one cost, which hide that they are copies. Undefined if there are none. */
function withoutOrderingRows(problem: Problem, { start, index, value }: SparseMatrix): Problem | undefined {
  const { cost, rowLower, rowUpper } = problem;
  const isOrdering = new Uint8Array(rowLower.length).map((_, i) => {
    const k = start[i];
    const isDifference = start[i + 1] - k === 2 && value[k] === -value[k + 1] && rowLower[i] < rowUpper[i];
    return Number(isDifference && cost[index[k]] !== 0 && cost[index[k]] === cost[index[k + 1]]);
  });
  return isOrdering.includes(1) ? { ...problem, matrix: withoutEntries(problem.matrix, isOrdering) } : undefined;
}

/** Undefined if the blocks are too few, or fall into more classes than `mostClasses` allows. */
function decompose(
  problem: Problem,
  isLinking: Uint8Array,
  budget: Budget,
  mostClasses: (blocks: readonly Component[]) => number,
): BlockStructure | undefined {
  const components = splitComponents({ ...problem, offset: 0, matrix: withoutEntries(problem.matrix, isLinking) });
  const isLoose = ({ problem: { matrix } }: Component): boolean => matrix.start[matrix.columns] === 0;
  const blocks = components.filter((component) => !isLoose(component));
  const looseColumns = Int32Array.from(components.filter(isLoose).flatMap(({ columns }) => [...columns]));
  budget.spend(100 * problem.matrix.start[problem.matrix.columns]);
  if (blocks.length < FEWEST_BLOCKS || looseColumns.length > (1 - LEAST_SHARE) * problem.matrix.columns)
    return undefined;
  if (blocks.some(({ columns }) => FEWEST_BLOCKS * columns.length > problem.matrix.columns)) return undefined;
  const classes = classify(problem, isLinking, blocks, mostClasses(blocks));
  return classes && { isLinking, classes, looseColumns };
}

function classify(
  problem: Problem,
  isLinking: Uint8Array,
  blocks: readonly Component[],
  most: number,
): BlockClass[] | undefined {
  // Each linking row has a colour of its own, which tells the columns of a block apart.
  const rowLower = problem.rowLower.map((lower, i) => (isLinking[i] ? mix(i, 1) : lower));
  const colour = hashedColours({ ...problem, rowLower });
  const classes = new Map<string, { problem: Problem; copies: Int32Array[]; order: Int32Array }>();
  for (const block of blocks) {
    const { columns } = block;
    const order = columns.map((_, j) => j).sort((a, b) => colour[columns[a]] - colour[columns[b]] || a - b);
    const key = describe(
      problem,
      isLinking,
      order.map((j) => columns[j]),
    );
    const known = classes.get(key) ?? { problem: withoutEmptyRows(block.problem), copies: [], order };
    const copy = new Int32Array(columns.length);
    order.forEach((j, place) => (copy[known.order[place]] = columns[j]));
    known.copies.push(copy);
    classes.set(key, known);
    if (classes.size > most) return undefined;
  }
  return [...classes.values()];
}

/** All the numbers of a block whose columns are in this order. It does not depend on the order of its rows. */
function describe(problem: Problem, isLinking: Uint8Array, columns: Int32Array): string {
  const { cost, colLower, colUpper, integer, rowLower, rowUpper } = problem;
  const { start, index, value } = problem.matrix;
  const rows = new Map<number, string>();
  const heads = Array.from(columns, (j, place) => {
    for (let k = start[j]; k < start[j + 1]; k++) {
      const i = index[k];
      rows.set(
        i,
        `${rows.get(i) ?? (isLinking[i] ? `link ${i}` : `${rowLower[i]} ${rowUpper[i]}`)},${place}:${value[k]}`,
      );
    }
    return `${cost[j]} ${colLower[j]} ${colUpper[j]} ${integer[j]}`;
  });
  return [...heads, ...[...rows.values()].sort()].join(";");
}

function withoutEntries({ rows, columns, start, index, value }: SparseMatrix, isDropped: Uint8Array): SparseMatrix {
  const kept = { rows, columns, start: new Int32Array(columns + 1), index: index.slice(), value: value.slice() };
  for (let j = 0, count = 0; j < columns; j++) {
    for (let k = start[j]; k < start[j + 1]; k++) {
      if (isDropped[index[k]] === 1) continue;
      kept.index[count] = index[k];
      kept.value[count++] = value[k];
    }
    kept.start[j + 1] = count;
  }
  return kept;
}

/** The last component has been given the linking rows, without their entries. */
function withoutEmptyRows(problem: Problem): Problem {
  const { matrix, rowLower, rowUpper } = problem;
  const used = Int32Array.from(new Set(matrix.index)).sort();
  const place = new Int32Array(matrix.rows);
  used.forEach((row, i) => (place[row] = i));
  return {
    ...problem,
    matrix: { ...matrix, rows: used.length, index: matrix.index.map((i) => place[i]) },
    rowLower: Float64Array.from(used, (i) => rowLower[i]),
    rowUpper: Float64Array.from(used, (i) => rowUpper[i]),
  };
}
