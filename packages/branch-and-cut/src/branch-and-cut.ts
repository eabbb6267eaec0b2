/** The outer loop: presolve, the root, the tree, and all of it again whenever enough columns have been fixed. */
import type { SubMipLimits, SubMipResult } from "@zerogap/heuristics";
import { Budget, type Problem, type SparseRow } from "@zerogap/model";
import { hasLogic, validateLogicalProblem } from "@zerogap/model/internal";
import {
  detectSymmetry,
  objectiveStep,
  OrbitalFixing,
  splitComponents,
  symmetryBreakingRows,
} from "@zerogap/presolve/internal";
import { mapRows } from "./column-map.js";
import { Formulation } from "./formulation.js";
import { withImpliedBounds } from "./logic/implications.js";
import { reformulate } from "./logic/reformulation.js";
import { cutsToCarryOver } from "./lp/worth-of-cuts.js";
import type { MipOptions, MipResult } from "./options.js";
import { Delegation } from "./parallel/delegation.js";
import type { Crew, Pause } from "./parallel/protocol.js";
import { quickWork } from "./quick-start.js";
import { solveRoot } from "./root.js";
import { createDomain, Search } from "./search.js";
import { takeSecondLook } from "./second-look.js";
import { Session } from "./session.js";
import { Tree, type TreeOutcome } from "./tree/tree.js";
import { examineUnbounded } from "./unbounded.js";
import { withRows } from "./with-rows.js";

/** A smaller component that takes more work than this is left in the problem, so that a full solution is found in time. */
const COMPONENT_WORK = 1e9;

/** More symmetry-breaking rows than this, plus a share of the rows, slow the LP and hide solutions from heuristics. */
const ORDERING_BASE = 20;
const ORDERING_SHARE = 0.25;

/** Solves a mixed-integer program, with its logical constraints. */
export function branchAndCut(problem: Problem, options: MipOptions = {}): MipResult {
  return alone(searchInSteps(problem, options, undefined));
}

/** The same with a crew, for whose reports it pauses now and then. */
export function* searchInSteps(
  problem: Problem,
  options: MipOptions,
  crew: Crew | undefined,
): Generator<Pause, MipResult> {
  validateLogicalProblem(problem);
  const { columns } = problem.matrix;
  const { solutionCount = 1 } = options;
  if (options.start && options.start.length !== columns) {
    throw new RangeError(`the start has ${options.start.length} values, but needs ${columns}`);
  }
  if (!Number.isInteger(solutionCount) || solutionCount < 1) {
    throw new RangeError(`solutionCount is ${solutionCount}; use a whole number of at least 1`);
  }
  const session = openSession(problem, options);
  // Workers know neither of rows that the problem lacks nor of each other's node counts.
  const canShare = !session.protectedColumns && !options.knownSolution && options.nodeLimit === undefined;
  const first = yield* searchRegions(session, canShare ? crew : undefined);
  return takeSecondLook(first, problem, options, (given, own) => run(openSession(given, own)));
}

/** Without a crew, a search never pauses. */
function alone(steps: Generator<Pause, MipResult>): MipResult {
  return steps.next().value as MipResult;
}

function run(session: Session): MipResult {
  return alone(searchRegions(session, undefined));
}

function openSession(problem: Problem, options: MipOptions): Session {
  const session = hasLogic(problem) ? reformulatedSession(problem, options) : new Session(problem, options);
  const { start } = session.options;
  if (start && Array.from(start).every(Number.isFinite)) session.offer(Float64Array.from(start), "start");
  if (options.quickStart && !session.protectedColumns) session.quickUntil = quickWork(session.problem);
  return session;
}

function reformulatedSession(source: Problem, options: MipOptions): Session {
  const { budget = new Budget(), start, knownSolution } = options;
  const { problem, logic, extend } = reformulate(source, budget);
  const points = { start: start && extend(start), knownSolution: knownSolution && extend(knownSolution) };
  return new Session(problem, { ...options, ...points, budget }, undefined, logic);
}

/** The problem is one region, unless an unbounded relaxation calls for dividing it. */
function* searchRegions(session: Session, crew: Crew | undefined): Generator<Pause, MipResult> {
  const { problem, logic } = session;
  const regions = [logic.branched.length > 0 ? withImpliedBounds(problem, logic.branched) : problem];
  for (let region = regions.pop(); region; region = regions.pop()) {
    session.regionsWaiting = regions.length;
    session.lazyRowsAtStart = session.lazy?.rows.length ?? 0;
    const outcome = yield* searchRegion(region, session, crew);
    if (outcome === "memoryLimit") return session.result(outcome);
    if (outcome === "stopped") return session.result(session.budget.stopReason() ?? "nodeLimit");
    const verdict = outcome === "unbounded" ? examineUnbounded(region, session, run) : [];
    if (typeof verdict === "string") return session.result(verdict);
    regions.push(...verdict);
    const stop = regions.length > 0 && session.stopReason();
    if (stop) return session.result(stop);
    session.restarts++;
  }
  return session.result(undefined);
}

function* searchRegion(
  region: Problem,
  session: Session,
  crew: Crew | undefined,
): Generator<Pause, Exclude<TreeOutcome, "restart"> | "unbounded"> {
  let formulation = Formulation.of(region);
  for (let previous: Search | undefined; ; session.restarts++) {
    const reduced = reduce(formulation.withLazyRows(session.lazy?.rows ?? []), session);
    if (reduced === "infeasible") return "closed";
    if (reduced === "infeasibleOrUnbounded") return "unbounded";
    if (session.budget.isInterrupted()) return "stopped";
    const { problem } = reduced;
    const { rows, columns, start } = problem.matrix;
    session.setGrid({ offset: problem.offset, step: objectiveStep(problem) });
    const kind = previous ? "restart" : "presolved";
    if (session.quickUntil === 0) session.report({ kind, rows, columns, nonzeros: start[columns] });
    if (session.budget.stopReason()) return "stopped";

    const prepared = createDomain(reduced, session);
    if (session.budget.isInterrupted()) return "stopped";
    const search = new Search(reduced, session, prepared, session.isSubMip ? undefined : solveSubMip);
    if (previous) inheritPseudocosts(search, previous);
    const wasHard = session.hard;
    const delegation = crew && session.quickUntil === 0 ? new Delegation(search, crew) : undefined;
    const root = session.budget.isInterrupted() ? "stopped" : yield* solveRoot(search, delegation);
    const { outcome, rows: ordering } =
      root === "open" ? yield* branch(search, delegation) : { outcome: root, rows: [] };
    const { lp, domain } = search;
    // A root that is redone with more effort finds better cuts.
    const tightCuts = outcome === "restart" && session.hard === wasHard ? cutsToCarryOver(search) : [];
    lp.engine.arena.release();
    if (session.quickUntil > 0 && outcome !== "closed" && outcome !== "stopped") {
      session.quickUntil = 0;
      continue;
    }
    if (outcome !== "restart") return outcome;
    formulation = reduced.restricted(domain.globalLower, domain.globalUpper, [...tightCuts, ...ordering]);
    previous = search;
  }
}

/** Explores the tree, unless symmetry first calls for a restart with further rows. */
function* branch(
  search: Search,
  delegation: Delegation | undefined,
): Generator<Pause, { outcome: TreeOutcome; rows: readonly SparseRow[] }> {
  const {
    session,
    formulation: { problem },
  } = search;
  if (session.budget.isInterrupted()) return { outcome: "stopped", rows: [] };
  const wanted = session.uses("symmetry") && !session.isSubMip && !session.options.knownSolution;
  const symmetry = wanted ? detectSymmetry(problem, { budget: session.budget }) : undefined;
  const rows = symmetry && !session.symmetryBroken ? symmetryBreakingRows(problem, symmetry) : [];
  if (rows.length > 0 && rows.length <= ORDERING_BASE + ORDERING_SHARE * problem.matrix.rows) {
    session.symmetryBroken = true;
    return { outcome: "restart", rows };
  }
  const orbital = symmetry?.generators.length ? new OrbitalFixing(problem, symmetry) : undefined;
  const tree = new Tree(search, orbital?.applies ? orbital : undefined);
  tree.start();
  if (delegation)
    return { outcome: yield* delegation.explore(tree, orbital?.applies ? symmetry : undefined), rows: [] };
  const outcome = tree.advance(session.quickUntil || Infinity);
  return { outcome: outcome === "paused" ? "restart" : outcome, rows: [] };
}

/** Presolves, and solves the smaller independent components apart. */
function reduce(formulation: Formulation, session: Session): ReturnType<Formulation["presolved"]> {
  if (!session.uses("presolve")) return formulation;
  const reduced = formulation.presolved(session);
  if (typeof reduced === "string" || !session.uses("components") || session.options.knownSolution) return reduced;
  if (session.budget.isInterrupted()) return reduced;
  const colLower = reduced.problem.colLower.slice();
  const colUpper = reduced.problem.colUpper.slice();
  let solved = 0;
  for (const { problem, columns } of splitComponents(reduced.problem).slice(0, -1)) {
    const options = { ...session.inheritedOptions(COMPONENT_WORK), gap: 0, nodeLimit: session.options.nodeLimit };
    const { status, values, iterations } = run(
      new Session(problem, options, { cutoff: Infinity, heuristic: session.isSubMip }),
    );
    session.iterations += iterations;
    if (status === "infeasible") return status;
    if (status !== "optimal" || !values) break;
    columns.forEach((j, k) => (colLower[j] = colUpper[j] = values[k]));
    solved++;
  }
  if (solved === 0) return reduced;
  // A component's solution meets its rows only within tolerances, which presolve need not grant.
  const rest = reduced.restricted(colLower, colUpper, []).presolved(session);
  return rest === "infeasible" ? reduced : rest;
}

export function solveSubMip(
  search: Search,
  colLower: Float64Array,
  colUpper: Float64Array,
  limits: SubMipLimits,
): SubMipResult {
  const { session, domain, lazyRows } = search;
  const lazy = lazyRows && ((values: Float64Array): SparseRow[] => lazyRowsAt(search, values));
  const options = { ...session.inheritedOptions(limits.work), gap: session.options.gap, nodeLimit: limits.nodes, lazy };
  const problem = withRows({ ...domain.problem, colLower, colUpper }, lazyRows?.added ?? []);
  const branched = search.implications?.list ?? [];
  const nesting = { cutoff: domain.cutoff, heuristic: true };
  const nested = new Session(problem, options, nesting, { implications: branched, branched });
  const { status, values, iterations } = run(nested);
  session.iterations += iterations;
  return { complete: status === "optimal" || status === "infeasible", values };
}

/** The lazy rows that a point of the search's formulation violates, in its columns. */
function lazyRowsAt({ session, formulation }: Search, values: Float64Array): SparseRow[] {
  const point = session.rounded(formulation.toOriginal(values));
  return mapRows(formulation.columnMap, (point && session.lazy?.violatedRows(point)) ?? []);
}

function inheritPseudocosts(search: Search, previous: Search): void {
  const earlier = new Int32Array(search.session.problem.matrix.columns);
  previous.formulation.originalColumns().forEach((original, j) => (earlier[original] = j));
  search.formulation.originalColumns().forEach((original, j) => {
    search.pseudocosts.inherit(j, previous.pseudocosts, earlier[original]);
  });
}
