/** For debugging: throws when a node or a cut loses a given solution while that meets the cutoff. The domain checks itself. */
import type { Cut } from "@zerogap/cuts";
import { objectiveValue } from "@zerogap/model";
import type { Domain } from "@zerogap/propagation";
import { KNOWN_SOLUTION_TOLERANCE } from "./formulation.js";

export class KnownSolutionCheck {
  constructor(
    private readonly domain: Domain,
    readonly values: Float64Array,
  ) {}

  private get isWanted(): boolean {
    return objectiveValue(this.domain.problem, this.values) <= this.domain.cutoff;
  }

  /** Whether the local bounds hold it. */
  isInNode(): boolean {
    const { integer, lower, upper } = this.domain;
    return this.isWanted && this.values.every((x, j) => integer[j] === 0 || (x > lower[j] - 0.5 && x < upper[j] + 0.5));
  }

  /** Call after working on a node that held it. */
  expectKept(isPruned: boolean): void {
    if (this.isWanted && (isPruned || !this.isInNode())) throw new Error("a node has lost the known solution");
  }

  expectValid({ index, value, upper, family }: Cut): void {
    if (!this.isWanted) return;
    const terms = Array.from(index, (j, k) => value[k] * this.values[j]);
    const excess = terms.reduce((sum, term) => sum + term, -upper);
    const size = terms.reduce((largest, term) => Math.max(largest, Math.abs(term)), 1);
    if (excess > KNOWN_SOLUTION_TOLERANCE * size)
      throw new Error(`a ${family} cut misses the known solution by ${excess}`);
  }
}
