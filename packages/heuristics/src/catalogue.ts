/** Every heuristic that the scheduler can choose, with what it needs and what it is worth before any evidence. */
import type { Context } from "./context.js";
import { fixAndPropagate } from "./dives/fix-and-propagate.js";
import { fixPropagateRepair } from "./dives/fix-propagate-repair.js";
import { FIXING_ORDERS, listDive } from "./dives/list-dives.js";
import { DIVE_RULES, lpDive } from "./dives/lp-dives.js";
import { firstOrderPump, isMostlyInteger } from "./first-order/first-order-pump.js";
import { hasLongHorizon, rollingHorizon } from "./horizon/rolling-horizon.js";
import { LocalSearch } from "./local-search/local-search.js";
import { constraintGraph } from "./neighbourhoods/constraint-graph.js";
import { crossover } from "./neighbourhoods/crossover.js";
import { LocalBranching, ProximitySearch } from "./neighbourhoods/hamming-distance.js";
import { mutation } from "./neighbourhoods/mutation.js";
import { type Neighbourhood, NeighbourhoodSearch } from "./neighbourhoods/neighbourhood-search.js";
import { rens } from "./neighbourhoods/rens.js";
import { rins } from "./neighbourhoods/rins.js";
import { rootReducedCost } from "./neighbourhoods/root-reduced-cost.js";
import { hasPeriods, timeWindow } from "./neighbourhoods/window.js";
import { feasibilityJump } from "./rounding/feasibility-jump.js";
import { feasibilityPump } from "./rounding/feasibility-pump.js";
import { oneOpt } from "./rounding/one-opt.js";
import { rounding } from "./rounding/rounding.js";
import { shifting } from "./rounding/shifting.js";

/** Each name is a switch in the option `enabled`, and a row of the statistics. */
export const HEURISTIC_NAMES = [
  "start",
  "routes",
  "oneOpt",
  "rounding",
  "shifting",
  "feasibilityJump",
  "feasibilityPump",
  "fixAndPropagate",
  "basicsFirstDive",
  "largestFirstDive",
  "nonbasicsFirstDive",
  "fewestLocksDive",
  "reducedCostDive",
  "fractionalDive",
  "coefficientDive",
  "pseudocostDive",
  "guidedDive",
  "vectorLengthDive",
  "rens",
  "rins",
  "rootReducedCost",
  "solutionCrossover",
  "mutation",
  "localSearch",
  "constraintGraph",
  "timeWindow",
  "localBranching",
  "proximity",
  "rollingHorizon",
  "fixPropagateRepair",
  "firstOrderPump",
] as const;

/** The name of a heuristic. Further heuristics may be added. */
export type HeuristicName = (typeof HEURISTIC_NAMES)[number];

/** Heuristics of one kind cost about the same. */
export type Kind =
  "rounding" | "feasibility" | "listDive" | "lpDive" | "subMip" | "localSearch" | "horizon" | "firstOrder";

export interface Heuristic {
  readonly name: HeuristicName;
  readonly kind: Kind;
  /** Its share of the effort in the tree, relative to the others. */
  readonly weight: number;
  /** Whether it waits until the problem has proved hard. */
  readonly isLate?: boolean;
  readonly applies: (context: Context) => boolean;
  readonly run: (context: Context) => void;
}

const always = (): boolean => true;
const withIncumbent = ({ search }: Context): boolean => search.incumbent !== undefined;
const withoutIncumbent = ({ needsSolution }: Context): boolean => needsSolution;

export const ONE_OPT: Heuristic = { name: "oneOpt", kind: "rounding", weight: 0, applies: withIncumbent, run: oneOpt };

/** In the order in which they are first tried. */
export function createHeuristics(): Heuristic[] {
  const localSearch = new LocalSearch();
  const late: Heuristic[] = [
    {
      name: "localSearch",
      kind: "localSearch",
      weight: 0,
      applies: always,
      run: (context) => localSearch.run(context),
    },
    { name: "fixPropagateRepair", kind: "feasibility", weight: 1, applies: withoutIncumbent, run: fixPropagateRepair },
    { name: "firstOrderPump", kind: "firstOrder", weight: 3, applies: isMostlyInteger, run: firstOrderPump },
    subMip("timeWindow", 2, timeWindow, (context) => withIncumbent(context) && hasPeriods(context)),
    subMipBy("proximity", 0.4, new ProximitySearch(), withIncumbent),
    subMipBy("localBranching", 0.4, new LocalBranching(), withIncumbent),
  ];
  return [
    { name: "rounding", kind: "rounding", weight: 0.1, applies: always, run: rounding },
    { name: "shifting", kind: "rounding", weight: 0.1, applies: always, run: shifting },
    shortDive("basicsFirstDive"),
    shortDive("largestFirstDive"),
    { name: "feasibilityJump", kind: "feasibility", weight: 3, applies: withoutIncumbent, run: feasibilityJump },
    { ...subMip("constraintGraph", 2, constraintGraph, withIncumbent), isLate: true },
    subMip("rens", 2, rens, always),
    subMip("rins", 4, rins, withIncumbent),
    fullDive("vectorLengthDive", 1.5, always),
    shortDive("reducedCostDive"),
    shortDive("nonbasicsFirstDive"),
    shortDive("fewestLocksDive"),
    fullDive("guidedDive", 1, withIncumbent),
    fullDive("pseudocostDive", 0.5, always),
    fullDive("fractionalDive", 0.5, always),
    fullDive("coefficientDive", 0.5, always),
    { name: "feasibilityPump", kind: "feasibility", weight: 1, applies: withoutIncumbent, run: feasibilityPump },
    { name: "fixAndPropagate", kind: "feasibility", weight: 0.5, applies: withoutIncumbent, run: fixAndPropagate },
    subMip("rootReducedCost", 1, rootReducedCost, withIncumbent),
    subMip("mutation", 1.5, mutation, withIncumbent),
    subMip("solutionCrossover", 2, crossover, ({ solutions }) => solutions.length >= 3),
    { name: "rollingHorizon", kind: "horizon", weight: 0, applies: hasLongHorizon, run: rollingHorizon },
    ...late.map((heuristic) => ({ ...heuristic, isLate: true })),
  ];
}

function shortDive(name: keyof typeof FIXING_ORDERS): Heuristic {
  const run = (context: Context): void => listDive(context, FIXING_ORDERS[name]);
  return { name, kind: "listDive", weight: 0.5, applies: always, run };
}

function fullDive(name: keyof typeof DIVE_RULES, weight: number, applies: Heuristic["applies"]): Heuristic {
  return { name, kind: "lpDive", weight, applies, run: (context) => lpDive(context, DIVE_RULES[name]) };
}

function subMip(name: HeuristicName, weight: number, kind: Neighbourhood, applies: Heuristic["applies"]): Heuristic {
  return subMipBy(name, weight, new NeighbourhoodSearch(kind), applies);
}

function subMipBy(
  name: HeuristicName,
  weight: number,
  search: Pick<Heuristic, "run">,
  applies: Heuristic["applies"],
): Heuristic {
  return {
    name,
    kind: "subMip",
    weight,
    applies: (context) => context.search.solveSubMip !== undefined && applies(context),
    run: (context) => search.run(context),
  };
}
