/**
 * Bisection of the objective. The search assumes a value between the bound and the limit: a solution lowers the limit,
 * and a refutation raises the bound. A probe that outlasts its turn is too hard, so the next is nearer to the bound.
 */
import type { Leaves, Parts } from "../leaves.js";
import { type Literal, negation } from "../literals.js";
import { GUIDED } from "./descent.js";
import type { Strategy } from "./strategy.js";

/** Where a probe lies between the bound and the limit: at most half way, and at least this far. */
const LEAST_SHARE = 1 / 64;

export class ObjectiveProbing implements Strategy {
  private share = 1 / 2;
  private probe: { guard: readonly Literal[]; literal: Literal; assumptions: Literal[] } | undefined = undefined;

  constructor(
    private readonly parts: Parts,
    private readonly leaves: Leaves,
  ) {}

  get applies(): boolean {
    return this.parts.objective.hasGap;
  }

  end(): void {
    if (this.probe) this.share = this.share > LEAST_SHARE ? this.share / 2 : 1 / 2;
    this.probe = undefined;
  }

  step(until: number): void {
    const { objective, cdcl, symmetry } = this.parts;
    if (this.probe?.guard !== symmetry.guard) {
      const { leastValue, limit } = objective;
      const literal = objective.atMost(leastValue + Math.floor(this.share * (limit - leastValue)));
      this.probe = { guard: symmetry.guard, literal, assumptions: [...symmetry.guard, literal] };
    }
    const { literal, assumptions } = this.probe;
    const outcome = cdcl.solve(assumptions, GUIDED, until);
    if (outcome === "paused") return;
    this.probe = undefined;
    if (outcome === "core") this.parts.store.addFact(negation(literal));
    if (outcome !== "fixed") return;
    this.share = 1 / 2;
    this.leaves.visit();
  }
}
