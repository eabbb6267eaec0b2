import type { Progress } from "@zerogap/solver";
import type { Task } from "@zerogap/solver/internal";

/** Its options have no functions. */
export interface StoredTask extends Task {
  readonly distribute: boolean;
}

/** An event that says where a MIP's search stands. */
export type SearchEvent = Extract<Progress, { nodes: number }>;

export type IncumbentEvent = Extract<Progress, { kind: "incumbent" }>;
