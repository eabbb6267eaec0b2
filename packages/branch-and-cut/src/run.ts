/**
 * The parts of one run: the search of one presolved problem, until it ends or restarts. Each owns its state, and each
 * algorithm names the parts that it needs.
 */
import type { HeuristicScheduler } from "@zerogap/heuristics";
import type { Domain } from "@zerogap/propagation";
import type { FractionalColumns } from "./branching/fractional-columns.js";
import type { Formulation } from "./formulation.js";
import type { KnownSolutionCheck } from "./known-solution.js";
import type { LazyRows } from "./lazy/lazy-rows.js";
import type { LearntStore } from "./learnt/learnt-store.js";
import type { BranchedIndicators } from "./logic/branched-indicators.js";
import type { CutRounds } from "./lp/cut-rounds.js";
import type { NodeLp } from "./lp/node-lp.js";
import type { RunPlugins } from "./plugins/user-plugins.js";
import type { LocalSolutions } from "./solutions/local-solutions.js";
import type { Solve } from "./solve.js";
import type { Strategy } from "./strategy.js";

export interface Run extends Pick<Solve, "effort" | "solutions" | "reporter" | "hooks"> {
  /** How many runs of this solve came before. */
  readonly index: number;
  readonly strategy: Strategy;
  readonly formulation: Formulation;
  readonly domain: Domain;
  readonly integers: Int32Array;
  /** The integer columns that tell solutions apart: all but those that stand for logical constraints. */
  readonly distinguishing: Int32Array;
  readonly lp: NodeLp;
  readonly fractional: FractionalColumns;
  readonly learnt: LearntStore;
  readonly local: LocalSolutions;
  readonly cuts: CutRounds;
  readonly heuristics: HeuristicScheduler;
  readonly plugins: RunPlugins;
  readonly indicators: BranchedIndicators | undefined;
  readonly lazyRows: LazyRows | undefined;
  readonly knownSolution: KnownSolutionCheck | undefined;
}
