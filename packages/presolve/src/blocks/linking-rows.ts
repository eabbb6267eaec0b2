/** Two ways to guess which rows link the blocks of a model. Each marks them with 1. */
import type { Budget, Problem } from "@zerogap/model";
import type { SparseMatrix } from "@zerogap/sparse";
import { hashedColours, mixReal } from "../symmetry/matrix-graph.js";

const MOST_GUESSES = 4;
/** Presolve may have made this share of the copies unlike the rest, for instance by opening the first bins. */
const ODD_SHARE = 0.2;

/**
 * A row that links copies of a block treats them alike, so it holds each kind of term as often as there are copies. The
 * guesses are for falling numbers of copies.
 */
export function linkingByRepetition(problem: Problem, byRows: SparseMatrix, fewestCopies: number): Uint8Array[] {
  const repeats = repeatsByRow(byRows, hashedColours(problem).subarray(0, problem.matrix.columns));
  const guesses = [...new Set(repeats)].filter((count) => count >= fewestCopies).sort((a, b) => b - a);
  return guesses.slice(0, MOST_GUESSES).map((copies) => Uint8Array.from(repeats, (count) => Number(count >= copies)));
}

/** For each row, how often its rarest kind of term occurs in it, but for a few. A column that is like no other does not count. */
function repeatsByRow({ columns: rows, start, index, value }: SparseMatrix, colour: Int32Array): Int32Array {
  const alike = countEqual(colour);
  return new Int32Array(rows).map((_, i) => {
    const kinds: number[] = [];
    for (let k = start[i]; k < start[i + 1]; k++) {
      if (alike.get(colour[index[k]]) !== 1) kinds.push(mixReal(colour[index[k]], value[k]));
    }
    let rare = 0;
    const counts = [...countEqual(kinds).values()].sort((a, b) => a - b);
    return counts.find((count) => (rare += count) > ODD_SHARE * kinds.length) ?? 0;
  });
}

function countEqual(numbers: Iterable<number>): Map<number, number> {
  const counts = new Map<number, number>();
  for (const number of numbers) counts.set(number, (counts.get(number) ?? 0) + 1);
  return counts;
}

/**
 * Rows that look alike were probably written by one statement, and are linking together or not at all. Their classes connect
 * the columns in turn, the largest first, and one that would connect more than `mostColumns` is linking.
 */
export function linkingByRowClass(
  problem: Problem,
  byRows: SparseMatrix,
  mostColumns: number,
  budget: Budget,
): Uint8Array {
  const isLinking = new Uint8Array(byRows.columns);
  let parent = new Int32Array(byRows.rows).fill(-1);
  for (const rows of rowClasses(problem, byRows).sort((a, b) => b.length - a.length)) {
    const trial = parent.slice();
    if (rows.every((i) => connectRow(trial, byRows, i) <= mostColumns)) parent = trial;
    else for (const i of rows) isLinking[i] = 1;
    budget.spend(trial.length >> 2);
  }
  return isLinking;
}

/** By their limits, the order of their length, and which signs, sizes and types their terms have. */
function rowClasses(
  { rowLower, rowUpper, integer }: Problem,
  { columns: rows, start, index, value }: SparseMatrix,
): number[][] {
  const classes = new Map<string, number[]>();
  for (let i = 0; i < rows; i++) {
    let terms = 0;
    for (let k = start[i]; k < start[i + 1]; k++)
      terms |= 1 << (4 * integer[index[k]] + 2 * Number(value[k] > 0) + Number(Math.abs(value[k]) === 1));
    const limits = [rowLower[i] > -Infinity, rowUpper[i] < Infinity, rowLower[i] === rowUpper[i]];
    const key = [terms, limits, Math.round(Math.log2(start[i + 1] - start[i]))].join();
    if (classes.get(key)?.push(i) === undefined) classes.set(key, [i]);
  }
  return [...classes.values()];
}

/** Union-find, in which a root holds minus the size of its set. Returns the size of the row's set. */
function connectRow(parent: Int32Array, { start, index }: SparseMatrix, i: number): number {
  let root = -1;
  for (let k = start[i]; k < start[i + 1]; k++) {
    let other = index[k];
    while (parent[other] >= 0) other = parent[other];
    if (root < 0 || root === other) root = other;
    else {
      if (parent[other] < parent[root]) [root, other] = [other, root];
      parent[root] += parent[other];
      parent[other] = root;
    }
  }
  return root < 0 ? 0 : -parent[root];
}
