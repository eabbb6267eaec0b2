/** Events and the result, turned back from the search's units and columns to those of the problem as it was given. */
import { objectiveValue, type Problem } from "@zerogap/model";
import type { Effort } from "./effort.js";
import type { MipEvent, MipOptions, MipResult, MipStanding, MipStatus } from "./options.js";
import type { Solutions } from "./solutions/solutions.js";

/** How the search's objective and columns relate to the given ones. */
export interface Origin {
  /** With any columns that stand for logical constraints. */
  readonly problem: Problem;
  /** The user's columns, which come first. */
  readonly columns: number;
  /** The search's objective is `factor` times the given one, less its `constant`. */
  readonly factor: number;
  readonly constant: number;
}

export class Reporter {
  private openNodes = 0;

  constructor(
    private readonly origin: Origin,
    private readonly solutions: Solutions,
    private readonly effort: Effort,
    private readonly onProgress: MipOptions["onProgress"],
  ) {}

  noteOpenNodes(count: number): void {
    this.openNodes = count;
  }

  report(event: MipEvent): void {
    this.onProgress?.({ ...event, ...this.snapshot(), openNodes: this.openNodes });
  }

  reportIncumbent(values: Float64Array, source: string): void {
    if (this.onProgress) this.report({ kind: "incumbent", source, values: values.slice(0, this.origin.columns) });
  }

  result(status: MipStatus): MipResult {
    const { problem, columns } = this.origin;
    const solutions = this.solutions.all.map(({ values }) => ({
      objective: objectiveValue(problem, values) + 0,
      values: values.slice(0, columns),
    }));
    return { status, ...this.snapshot(), values: solutions.at(0)?.values, solutions };
  }

  private snapshot(): MipStanding {
    const { incumbent, bound, objective: best } = this.solutions;
    const { problem, factor, constant } = this.origin;
    const { nodes, iterations, cutsApplied } = this.effort;
    const effort = { nodes, iterations, cutsApplied: { ...cutsApplied } };
    const proven = bound / factor + constant + 0;
    if (!incumbent) return { objective: undefined, bound: proven, gap: Infinity, ...effort };
    const objective = objectiveValue(problem, incumbent) + 0;
    if (bound === best || factor * (objective - proven) <= 0) return { objective, bound: objective, gap: 0, ...effort };
    return { objective, bound: proven, gap: Math.abs((objective - proven) / objective), ...effort };
  }
}
