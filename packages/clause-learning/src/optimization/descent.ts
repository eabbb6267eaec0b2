/** Plain search: each solution lowers the cutoff, until none is left. Away from the incumbent, symmetry is broken. */
import type { Style } from "../cdcl.js";
import type { Leaves, Parts } from "../leaves.js";
import { NO_ASSUMPTIONS } from "../literals.js";
import type { Strategy } from "./strategy.js";

/** Frequent restarts from the saved phases, which suits proofs. */
export const FOCUSED: Style = { followsIncumbent: false, isOptimistic: false, restartInterval: 10, decay: 0.95 };
/** Rare restarts, and values from the incumbent, which searches the points near it first. */
export const GUIDED: Style = { followsIncumbent: true, isOptimistic: false, restartInterval: 200, decay: 0.95 };

/** The same, but whatever has a cost is first tried at its cheapest. That takes long steps where improving is easy. */
export const OPTIMISTIC: Style = { ...GUIDED, isOptimistic: true, restartInterval: 30 };

export class Descent implements Strategy {
  constructor(
    private readonly parts: Parts,
    private readonly leaves: Leaves,
    private readonly style: Style,
  ) {}

  get applies(): boolean {
    return !this.style.isOptimistic || this.parts.objective.terms.length > 1;
  }

  step(until: number): void {
    const { cdcl, store, symmetry } = this.parts;
    const outcome = cdcl.solve(this.style.followsIncumbent ? NO_ASSUMPTIONS : symmetry.guard, this.style, until);
    if (outcome === "fixed") this.leaves.visit();
    else if (outcome === "core") store.refute();
  }
}
