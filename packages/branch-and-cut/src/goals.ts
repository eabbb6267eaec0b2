/** The user's reasons to stop before the optimum is proven, other than limits on effort. */
import type { Budget } from "@zerogap/model";

export type Goal = "target" | "solutionLimit";

export class Goals {
  private met: Goal | undefined = undefined;
  private incumbents = 0;

  /** `target` is in the search's units. */
  constructor(
    private readonly target: number,
    private readonly solutionLimit: number,
  ) {}

  get reached(): Goal | undefined {
    return this.met;
  }

  /** A budget that runs out with `given`, or when a goal is reached. */
  limit(given: Budget): Budget {
    return this.target === -Infinity && this.solutionLimit === Infinity
      ? given
      : given.until(() => this.met !== undefined);
  }

  noteIncumbent(objective: number, tolerance: number): void {
    if (objective <= this.target + tolerance) this.met ??= "target";
    if (++this.incumbents >= this.solutionLimit) this.met ??= "solutionLimit";
  }
}
