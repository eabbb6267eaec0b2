import type { Budget, Problem } from "@zerogap/model";
import { Random } from "@zerogap/model/internal";
import { findRoadMap } from "./road-map.js";
import { RuinAndRecreate } from "./ruin-and-recreate.js";

/**
 * If a minimisation is about tours or vehicles' routes: its bounds, with the arcs fixed to good routes. The other columns
 * remain to be found, and further rows may rule the routes out.
 */
export function findRoutes(
  problem: Problem,
  budget: Budget,
  seed: number,
): Pick<Problem, "colLower" | "colUpper"> | undefined {
  const map = findRoadMap(problem);
  const routes = map && new RuinAndRecreate(map, new Random(seed), budget).run();
  if (!map || !routes) return undefined;
  const [colLower, colUpper] = [problem.colLower.slice(), problem.colUpper.slice()];
  for (const j of map.arcColumns) colUpper[j] = colLower[j];
  for (const { path } of routes) {
    for (let k = 1; k < path.length; k++) {
      const j = map.column[path[k - 1] * map.places + path[k]];
      colLower[j] = colUpper[j] = 1;
    }
  }
  return { colLower, colUpper };
}
