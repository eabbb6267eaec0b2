import type { Problem } from "@zerogap/model";
import { senseSign } from "@zerogap/model/internal";
import type { Progress } from "./options.js";
import type { Point, Result } from "./result.js";
import { resultOf } from "./solve-problem.js";

/** Follows a solve's events, so that there is a result even if the solve is cut off from outside, at any moment. */
export class ProgressSnapshot {
  private point: Point | undefined = undefined;
  private latest: Extract<Progress, { nodes: number }> | undefined = undefined;
  private readonly started = performance.now();

  constructor(private readonly problem: Problem) {}

  note(event: Progress): void {
    if (!("nodes" in event)) return;
    if (event.kind === "incumbent") this.point = { objective: event.objective as number, values: event.values };
    this.latest = event;
  }

  aborted(): Result {
    const { problem, point } = this;
    const { bound = -senseSign(problem) * Infinity, gap = Infinity, nodes = 0, iterations = 0 } = this.latest ?? {};
    const seconds = (performance.now() - this.started) / 1000;
    const cuts = this.latest && { cutsApplied: this.latest.cutsApplied };
    return resultOf(problem, { status: "aborted", ...point, bound, gap, nodes, iterations, ...cuts }, { seconds });
  }
}
