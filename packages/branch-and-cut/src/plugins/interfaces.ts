/**
 * What a plug-in sees and returns. The search calls its own separators, heuristics and branching rules through these too,
 * in the presolved columns; a user's are wrapped so that they see the columns as given.
 */
import type { SparseRow } from "@zerogap/model";

/** A point that the search has reached. Its arrays are by column, and hold only during the call. */
export interface SearchNode {
  /** The solution of the node's LP, or a candidate solution. */
  readonly values: Float64Array;
  /** Bounds that hold at this node. */
  readonly lower: Float64Array;
  readonly upper: Float64Array;
  /** The best solution so far. */
  readonly incumbent: Float64Array | undefined;
  /** 0 at the root, and for a candidate solution. */
  readonly depth: number;
}

/** Returns rows that the point violates, if it finds any. Each must hold at every node. */
export type Separator = (node: SearchNode) => readonly SparseRow[];

/** Returns a point to try, or nothing. NaN marks a value that the search is to find. */
export type Heuristic = (node: SearchNode) => ArrayLike<number> | undefined;

/** Chooses among the fractional columns: one of them, a shorter list, or nothing to leave the choice open. */
export type BranchingRule = (node: SearchNode, candidates: readonly number[]) => number | readonly number[] | undefined;

/** Ways to take part in the search. One that throws ends the solve with its error. */
export interface Plugins {
  /** Like `lazy`, but it sees the fractional solutions of LPs as well as the candidates. */
  readonly separator?: Separator;
  /** Called once at each node whose LP is fractional. What it returns is checked like any other point. */
  readonly heuristic?: Heuristic;
  /** Called before each branching on a fractional column. */
  readonly branch?: BranchingRule;
  /** By column. The search branches on a fractional column of the highest priority. Default: all 0. */
  readonly priorities?: ArrayLike<number>;
}
