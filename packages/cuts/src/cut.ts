import type { SparseRow } from "@zerogap/model";

/** The separators, in the order in which they run. Each name is also its switch. */
export const CUT_FAMILIES = [
  "impliedBound",
  "clique",
  "knapsackCover",
  "gubCover",
  "flowCover",
  "mir",
  "network",
  "subtour",
  "capacity",
  "zeroHalf",
  "gomory",
] as const;

/** The name of a separator, or "user" for a caller's own rows. Further families may be added. */
export type CutFamily = (typeof CUT_FAMILIES)[number] | "user";

/** `false` turns a family off. All are on by default. */
export type CutSwitches = Readonly<Partial<Record<CutFamily, boolean>>>;

/** The sum of value[k] x[index[k]] <= upper, true of every feasible point within the global bounds. */
export interface Cut extends SparseRow {
  /** Ascending. */
  readonly index: Int32Array;
  readonly value: Float64Array;
  /** Always -Infinity. */
  readonly lower: number;
  /** The separator that found it. */
  readonly family: CutFamily;
  /** Whether the left side is a whole number at every feasible point. */
  readonly integral: boolean;
}
