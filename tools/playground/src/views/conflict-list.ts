import type { Explanation, WrittenLimit } from "../background/explanation.js";
import { formatCount } from "../number-format.js";
import { element } from "./dom.js";

const LIMITS_AT_ONCE = 200;

export function showConflictNote(panel: HTMLElement, note: string): void {
  panel.replaceChildren(element("p", {}, note));
}

/** The rows and bounds that cannot all hold. A long list grows on request. */
export function showConflict(panel: HTMLElement, explanation: Explanation): void {
  showConflictNote(panel, verdictOf(explanation));
  if (explanation.status !== "infeasible") return;
  const { limits } = explanation;
  const list = element("ul");
  const more = element("button", { type: "button" }, "Show more");
  const extend = (): void => {
    const shown = list.childElementCount;
    list.append(...limits.slice(shown, shown + LIMITS_AT_ONCE).map(entryOf));
    more.hidden = list.childElementCount === limits.length;
  };
  more.addEventListener("click", extend);
  extend();
  panel.append(list, more);
}

function verdictOf(explanation: Explanation): string {
  if (explanation.status !== "infeasible") {
    return explanation.status === "feasible"
      ? "No conflict was found: the model misses feasibility by no more than the tolerances."
      : "No conflict was found before the time ran out or the numbers failed.";
  }
  const { length } = explanation.limits;
  if (length === 0) return "The variables' types and the special ordered sets are in conflict by themselves.";
  if (length === 1) return "This limit cannot hold, given the types of its variables.";
  const claim = `These ${formatCount(length)} limits cannot all hold.`;
  return `${claim} ${explanation.irreducible ? "Without any one of them, the others can." : "Fewer may conflict too."}`;
}

function entryOf({ kind, name, inequality }: WrittenLimit): HTMLElement {
  const label = element("span", { class: "limit-kind" }, kind);
  return element("li", {}, label, element("strong", {}, name), element("code", {}, inequality));
}
