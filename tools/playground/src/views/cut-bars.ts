import type { Result } from "@zerogap/solver";
import { formatCount } from "../number-format.js";
import { element } from "./dom.js";

export type CutCounts = NonNullable<Result["cutsApplied"]>;

const FAMILY_NAMES: Readonly<Partial<Record<string, string>>> = {
  impliedBound: "Implied bound",
  clique: "Clique",
  knapsackCover: "Knapsack cover",
  gubCover: "GUB cover",
  flowCover: "Flow cover",
  mir: "MIR",
  network: "Network",
  zeroHalf: "Zero-half",
  gomory: "Gomory",
};

/** A bar for each family that has put cuts into the LP, the longest first. */
export function showCuts(container: HTMLElement, counts: CutCounts): void {
  const families = Object.entries(counts).sort(([, a], [, b]) => b - a);
  const bars = families.map(([family, count]) => {
    const bar = element("div", {}, element("dt", {}, FAMILY_NAMES[family] ?? family));
    bar.append(element("dd", {}, formatCount(count)));
    bar.style.setProperty("--share", `${(100 * count) / families[0][1]}%`);
    return bar;
  });
  container.replaceChildren(bars.length > 0 ? element("dl", {}, ...bars) : element("p", {}, "No cuts were added."));
}
