/**
 * Most small problems are easy, and a plain search ends before presolve and the separators would have been set up. So a
 * small problem is first searched as it is, for a few milliseconds. If that fails, only its incumbent is kept.
 */
import { HEURISTIC_NAMES, type HeuristicName } from "@zerogap/heuristics/internal";
import type { Problem } from "@zerogap/model";
import type { MipOptions, Technique } from "./options.js";

/** Rows, columns and nonzeros together. */
const QUICK_SIZE = 3000;
const QUICK_WORK = 4e6;

export const QUICK_TECHNIQUES: readonly Technique[] = ["nodePresolve", "reducedCostFixing", "heuristics"];
const QUICK_HEURISTICS: readonly HeuristicName[] = ["start", "rounding", "oneOpt"];

type Switches = NonNullable<MipOptions["heuristics"]>;
let onlyQuick: Switches | undefined;

/** The work that the plain search may take, which is 0 unless the problem is small. */
export function quickWork({ matrix: { rows, columns, start } }: Problem): number {
  return rows + columns + start[columns] <= QUICK_SIZE ? QUICK_WORK : 0;
}

export function quickHeuristics(chosen: Switches = {}): Switches {
  onlyQuick ??= Object.fromEntries(HEURISTIC_NAMES.map((name) => [name, QUICK_HEURISTICS.includes(name)]));
  const refused = QUICK_HEURISTICS.filter((name) => chosen[name] === false);
  return refused.length === 0
    ? onlyQuick
    : { ...onlyQuick, ...Object.fromEntries(refused.map((name) => [name, false])) };
}
