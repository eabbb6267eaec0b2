import type { LocalSolutions } from "../solutions/local-solutions.js";
import type { Heuristic, SearchNode } from "./interfaces.js";

/** Offers what each returns. Returns whether there is a new solution, however it was handed in. */
export function runHeuristics(heuristics: readonly Heuristic[], node: SearchNode, local: LocalSolutions): boolean {
  const before = local.incumbent;
  for (const heuristic of heuristics) {
    const point = heuristic(node);
    if (point) local.submit(Float64Array.from(point), "user");
  }
  return local.incumbent !== before;
}
