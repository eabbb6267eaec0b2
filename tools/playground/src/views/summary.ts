/** The status in words, and the figures of a solve. */
import type { Result } from "@zerogap/solver";
import { formatCount, formatGap, formatNumber, formatSeconds } from "../number-format.js";
import { byId, element } from "./dom.js";

export interface Status {
  readonly title: string;
  readonly tone: "busy" | "good" | "partial" | "bad";
  readonly detail: string;
}

export type Figures = Partial<Record<"objective" | "bound" | "gap" | "nodes" | "iterations" | "seconds", number>>;

export function statusOf(result: Result): Status {
  const found = result.values ? "This is the best solution found so far." : "No solution was found so far.";
  switch (result.status) {
    case "optimal": {
      const proof = result.duals ? "The duals prove that nothing is better." : "Proven, to within the gap.";
      return { title: "Optimal", tone: "good", detail: proof };
    }
    case "infeasible":
      return { title: "Infeasible", tone: "bad", detail: "No point meets all the constraints." };
    case "unbounded":
      return { title: "Unbounded", tone: "bad", detail: "From this point the objective improves without end." };
    case "numericalFailure":
      return { title: "Numerical failure", tone: "bad", detail: `No proof passed its check. ${found}` };
    case "timeLimit":
      return { title: "Time limit", tone: "partial", detail: found };
    default:
      return { title: "Stopped", tone: "partial", detail: found };
  }
}

export function showStatus({ title, tone, detail }: Status): void {
  byId("status").textContent = title;
  byId("status").dataset.tone = tone;
  byId("status-detail").textContent = detail;
}

export function showWarnings(warnings: Result["warnings"] = []): void {
  const entries = warnings.map(({ message }) => element("p", {}, element("strong", {}, "Warning: "), message));
  byId("warnings").replaceChildren(...entries);
}

export function showFigures({ objective, bound, gap, nodes, iterations, seconds }: Figures): void {
  const figures = {
    Objective: formatNumber(objective),
    Bound: formatNumber(bound),
    Gap: formatGap(gap),
    Nodes: formatCount(nodes),
    Iterations: formatCount(iterations),
    Time: formatSeconds(seconds),
  };
  const tile = ([name, text]: [string, string]): HTMLElement =>
    element("div", {}, element("dt", {}, name), element("dd", { id: name.toLowerCase() }, text));
  byId("figures").replaceChildren(...Object.entries(figures).map(tile));
}
