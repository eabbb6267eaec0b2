/**
 * Which techniques run, and how hard. A strategy is immutable plain data. The first attempt at a small problem, a sub-MIP,
 * the restart of a hard problem and a worker's search are each a value of it, so no other file asks what it is part of.
 */
import { CUT_FAMILIES, type CutFamily, type CutSwitches } from "@zerogap/cuts";
import { HEURISTIC_NAMES, type HeuristicName, type HeuristicOptions } from "@zerogap/heuristics";
import type { Problem } from "@zerogap/model";
import type { PresolveOptions } from "@zerogap/presolve";
import type { SimplexTechniques } from "@zerogap/simplex";
import { type MipOptions, type Technique, TECHNIQUES } from "./options.js";

export interface Strategy {
  readonly uses: Readonly<Record<Technique, boolean>>;
  readonly seed: number;
  readonly memoryLimit: number | undefined;
  readonly presolve: Omit<PresolveOptions, "budget" | "protectedColumns">;
  readonly simplex: SimplexTechniques | undefined;
  readonly root: RootStrategy;
  readonly cuts: CutSwitches | undefined;
  readonly heuristics: HeuristicStrategy;
  readonly strongBranching: "reliability" | "initialisation";
  /** Whether clause learning gets most of the work, whatever the problem's structure promises. */
  readonly clauseLearningFirst: boolean;
  /** The work after which a run is given up. */
  readonly workLimit: number;
  /** Whether a tree that proves large starts again with `hardStrategy`. */
  readonly mayEscalate: boolean;
}

export interface RootStrategy {
  /** Without this the root only propagates, and solves its LP like any node's. */
  readonly isThorough: boolean;
  readonly probingLevel: PresolveOptions["probingLevel"];
  readonly cutting: Cutting;
}

/**
 * Cutting ends when the last `window` rounds together have added less than `stall` of the gain since the first, which
 * may dwarf all others. An LP with many optima gains nothing until all are cut off, so for `patience` rounds, within
 * `patientWork`, plentiful cuts count as progress too, and none leaves while the bound stands still. With no limit on that
 * work, they still count once the bound has moved.
 */
export interface Cutting {
  readonly effort: number;
  readonly rounds: number;
  readonly window: number;
  readonly stall: number;
  readonly patience: number;
  readonly patientWork: number;
  /** Once cutting has doubled the solve's work, each window must also close this share of the gap. */
  readonly leastClosing: number;
}

export interface HeuristicStrategy extends Omit<HeuristicOptions, "seed"> {
  readonly subMips: boolean;
  readonly beforeRootLp: boolean;
  /** Whether they go on once the incumbent is probably optimal. */
  readonly duringProof: boolean;
}

/** What a solve needs beyond the best solution of its rows and bounds. */
export interface Demands {
  /** Feasible points that presolve would call dominated, since rows may be added or further solutions are wanted. */
  readonly allPoints: boolean;
  /** Indicators that no row stands for. */
  readonly branchedIndicators: boolean;
}

const LIGHT_CUTTING: Cutting = {
  effort: 1,
  rounds: 5,
  window: 1,
  stall: 0.05,
  patience: 0,
  patientWork: 0,
  leastClosing: 0,
};
const USUAL_CUTTING: Cutting = {
  effort: 1,
  rounds: 50,
  window: 2,
  stall: 0.03,
  patience: 15,
  patientWork: 2e7,
  leastClosing: 0,
};
const HARD_CUTTING: Cutting = {
  effort: 5,
  rounds: 150,
  window: 4,
  stall: 0.005,
  patience: 25,
  patientWork: Infinity,
  leastClosing: 0.04,
};

/** Rows, columns and nonzeros together. */
const SMALL_SIZE = 3000;
const FIRST_ATTEMPT_WORK = 4e6;
const FIRST_TECHNIQUES: readonly Technique[] = ["nodePresolve", "reducedCostFixing", "heuristics"];
const FIRST_HEURISTICS: readonly HeuristicName[] = ["start", "rounding", "oneOpt"];

/** Restarts count up from a seed, so those of workers lie this far apart. */
const WORKER_SEEDS = 1000;

/** Turns off the reductions that give a column other values than its original's. */
const SAME_COLUMNS = {
  parallelColumns: false,
  residues: false,
  integerEquations: false,
  latticeReformulation: false,
  differenceSystems: false,
};

export function usualStrategy(options: MipOptions, { allPoints, branchedIndicators }: Demands): Strategy {
  const { techniques = {}, probingLevel } = options;
  // A merged or replaced column would mean nothing to a plug-in.
  const reductions = options.heuristic ? { ...options.reductions, ...SAME_COLUMNS } : options.reductions;
  const isWhole = !allPoints && !branchedIndicators;
  const mayLosePoints = isWhole && !options.knownSolution;
  const uses = recordOf(TECHNIQUES, (name) => techniques[name] !== false);
  uses.symmetry &&= mayLosePoints;
  uses.components &&= mayLosePoints;
  uses.clauseLearning &&= !allPoints;
  uses.decomposition &&= isWhole;
  return {
    uses,
    seed: options.seed ?? 0,
    memoryLimit: options.memoryLimit,
    presolve: {
      // A column is an implied integer only in some best solution, and only for the rows that presolve sees.
      reductions: isWhole ? reductions : { ...reductions, impliedIntegers: false },
      probingLevel,
      dualReductions: !allPoints && !options.knownSolution,
      effort: "full",
    },
    simplex: options.simplex,
    root: { isThorough: true, probingLevel, cutting: USUAL_CUTTING },
    cuts: options.cuts,
    heuristics: {
      enabled: options.heuristics,
      effort: Number(uses.heuristics),
      subMips: true,
      beforeRootLp: true,
      duringProof: true,
    },
    strongBranching: "reliability",
    clauseLearningFirst: options.clauseLearningFirst === true,
    workLimit: Infinity,
    mayEscalate: uses.restarts,
  };
}

/**
 * Most small problems are easy, and a plain search ends before presolve and the separators would have been set up. So a
 * small problem is first searched as it is, for a few milliseconds. Undefined if the problem is not small.
 */
export function firstAttemptStrategy(usual: Strategy, { matrix }: Problem): Strategy | undefined {
  if (matrix.rows + matrix.columns + matrix.start[matrix.columns] > SMALL_SIZE) return undefined;
  const enabled = recordOf(
    HEURISTIC_NAMES,
    (name) => FIRST_HEURISTICS.includes(name) && usual.heuristics.enabled?.[name] !== false,
  );
  return {
    ...usual,
    uses: recordOf(TECHNIQUES, (name) => usual.uses[name] && FIRST_TECHNIQUES.includes(name)),
    root: { ...usual.root, isThorough: false },
    heuristics: { ...usual.heuristics, enabled },
    workLimit: FIRST_ATTEMPT_WORK,
    mayEscalate: false,
  };
}

/** For a heuristic's sub-MIP, which spends less on proofs. */
export function subMipStrategy(usual: Strategy): Strategy {
  return {
    ...usual,
    uses: {
      ...usual.uses,
      symmetry: false,
      treeCuts: false,
      gubBranching: false,
      clauseLearning: false,
      decomposition: false,
    },
    presolve: { ...usual.presolve, effort: "light" },
    root: { isThorough: true, probingLevel: 0, cutting: LIGHT_CUTTING },
    heuristics: {
      ...usual.heuristics,
      effort: 2 * (usual.heuristics.effort ?? 1),
      subMips: false,
      beforeRootLp: false,
    },
    strongBranching: "initialisation",
    mayEscalate: false,
  };
}

/** With no other families of cuts than these, if they are given. */
export function withCutFamilies(strategy: Strategy, families: readonly CutFamily[] | undefined): Strategy {
  if (!families) return strategy;
  const cuts = recordOf(CUT_FAMILIES, (family) => families.includes(family) && strategy.cuts?.[family] !== false);
  return { ...strategy, cuts, uses: { ...strategy.uses, cuts: strategy.uses.cuts && families.length > 0 } };
}

/** For one block of a decomposition, which is solved many times over. */
export function pricingStrategy(usual: Strategy): Strategy {
  const light = subMipStrategy(usual);
  return {
    ...light,
    uses: { ...light.uses, restarts: false },
    heuristics: { ...light.heuristics, effort: usual.heuristics.effort },
  };
}

/** For a problem whose first tree has shown that it deserves more effort at the root. */
export function hardStrategy(usual: Strategy): Strategy {
  return { ...usual, root: { ...usual.root, cutting: HARD_CUTTING }, mayEscalate: false };
}

/** Racing workers take these in turn: one for solutions, one for clause learning, and one for the bound. */
const RACERS = [
  { heuristicEffort: 4, clauseLearning: false },
  { heuristicEffort: 1, clauseLearning: true },
  { heuristicEffort: 0.25, clauseLearning: false },
] as const;

/** A worker that races searches the whole problem. One that does not leaves clause learning to the coordinator. */
export function workerStrategy(usual: Strategy, worker: number, isRacing: boolean): Strategy {
  const { effort = 1 } = usual.heuristics;
  const racer = isRacing ? RACERS[worker % RACERS.length] : { heuristicEffort: 1, clauseLearning: false };
  const clauseLearning = usual.uses.clauseLearning && racer.clauseLearning;
  return {
    ...usual,
    uses: { ...usual.uses, restarts: false, clauseLearning, decomposition: false },
    seed: usual.seed + WORKER_SEEDS * (worker + 1),
    heuristics: { ...usual.heuristics, effort: racer.heuristicEffort * effort, duringProof: isRacing },
    clauseLearningFirst: clauseLearning,
    mayEscalate: false,
  };
}

/** For a run that goes on from a checkpoint. It soon has the fixings that call for a restart, which would lose its tree. */
export function resumedStrategy(saved: Strategy): Strategy {
  return { ...saved, uses: { ...saved.uses, restarts: false } };
}

function recordOf<Name extends string>(names: readonly Name[], isOn: (name: Name) => boolean): Record<Name, boolean> {
  const record = {} as Record<Name, boolean>;
  for (const name of names) record[name] = isOn(name);
  return record;
}
