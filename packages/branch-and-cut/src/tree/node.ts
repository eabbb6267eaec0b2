import type { StoredBasis } from "../lp/stored-basis.js";

/** A subproblem: its parent's, with one bound tightened. Bounds are numbered 2 * column + side. */
export class Node {
  readonly depth: number;
  /** Pairs of bound and value that were derived at this node, and that hold in its whole subtree. */
  deductions: readonly number[] | undefined = undefined;
  /** The parent's optimal basis, while the node waits. */
  basis: StoredBasis | undefined = undefined;
  /** The last count of `TreeMemory` that met it. */
  counted = 0;
  /** The node's places in the queue's two heaps; -1 while it is not queued. */
  boundPlace = -1;
  estimatePlace = -1;

  constructor(
    readonly parent: Node | undefined,
    readonly branchBound: number,
    readonly branchValue: number,
    /** How far the branch moves the column from the parent's LP solution; 0 if nothing can be learnt from it. */
    readonly distance: number,
    readonly parentObjective: number,
    /** No solution in the subtree is better. */
    public lowerBound: number,
    /** A guess at the best solution in the subtree. */
    readonly estimate: number,
  ) {
    this.depth = parent ? parent.depth + 1 : 0;
  }
}
