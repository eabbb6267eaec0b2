/** The outer loop: presolve, the root, the tree, and all of it again whenever enough columns have been fixed. */
import type { SubMipLimits, SubMipResult } from "@zerogap/heuristics";
import type { Problem, SparseRow } from "@zerogap/model";
import { validateProblem } from "@zerogap/model/internal";
import {
  detectSymmetry,
  objectiveStep,
  OrbitalFixing,
  splitComponents,
  symmetryBreakingRows,
} from "@zerogap/presolve/internal";
import { Formulation } from "./formulation.js";
import type { MipOptions, MipResult } from "./options.js";
import { solveRoot } from "./root.js";
import { Search } from "./search.js";
import { Session } from "./session.js";
import { Tree, type TreeOutcome } from "./tree/tree.js";

/** A smaller component that takes more work than this is left in the problem, so that a full solution is found in time. */
const COMPONENT_WORK = 1e9;

/** More symmetry-breaking rows than this, plus a share of the rows, slow the LP and hide solutions from heuristics. */
const ORDERING_BASE = 20;
const ORDERING_SHARE = 0.25;

/** Solves a mixed-integer program. */
export function branchAndCut(problem: Problem, options: MipOptions = {}): MipResult {
  validateProblem(problem);
  const { columns } = problem.matrix;
  if (options.start && options.start.length !== columns) {
    throw new RangeError(`the start has ${options.start.length} values, but needs ${columns}`);
  }
  const session = new Session(problem, options);
  if (options.start && Array.from(options.start).every(Number.isFinite)) {
    session.offer(Float64Array.from(options.start), "start");
  }
  return run(session);
}

function run(session: Session): MipResult {
  let formulation = Formulation.of(session.problem);
  for (let previous: Search | undefined; ; session.restarts++) {
    const reduced = reduce(formulation, session);
    if (reduced === "infeasible") return session.result(undefined);
    if (reduced === "infeasibleOrUnbounded") return settleUnbounded(session);
    const { problem } = reduced;
    const { rows, columns, start } = problem.matrix;
    session.setGrid({ offset: problem.offset, step: objectiveStep(problem) });
    session.report({ kind: previous ? "restart" : "presolved", rows, columns, nonzeros: start[columns] });
    const stop = session.budget.stopReason();
    if (stop) return session.result(stop);

    const search = new Search(reduced, session, session.isSubMip ? undefined : solveSubMip);
    if (previous) inheritPseudocosts(search, previous);
    const wasHard = session.hard;
    const root = solveRoot(search);
    const { outcome, rows: ordering } = root === "open" ? branch(search) : { outcome: root, rows: [] };
    const { lp, domain } = search;
    // Cuts carried over become rows for good. A root that is redone with more effort finds better ones.
    const tightCuts = session.hard === wasHard ? lp.cuts.filter((_, position) => !lp.isSlack(position)) : [];
    lp.engine.arena.release();
    if (outcome === "closed") return session.result(undefined);
    if (outcome === "unbounded") return settleUnbounded(session);
    if (outcome === "stopped") return session.result(session.budget.stopReason() ?? "nodeLimit");
    formulation = reduced.restricted(domain.globalLower, domain.globalUpper, [...tightCuts, ...ordering]);
    previous = search;
  }
}

/** Explores the tree, unless symmetry first calls for a restart with further rows. */
function branch(search: Search): { outcome: TreeOutcome; rows: readonly SparseRow[] } {
  const {
    session,
    formulation: { problem },
  } = search;
  const wanted = session.uses("symmetry") && !session.isSubMip && !session.options.knownSolution;
  const symmetry = wanted ? detectSymmetry(problem, { budget: session.budget }) : undefined;
  const rows = symmetry && !session.symmetryBroken ? symmetryBreakingRows(problem, symmetry) : [];
  if (rows.length > 0 && rows.length <= ORDERING_BASE + ORDERING_SHARE * problem.matrix.rows) {
    session.symmetryBroken = true;
    return { outcome: "restart", rows };
  }
  const orbital = symmetry?.generators.length ? new OrbitalFixing(problem, symmetry) : undefined;
  return { outcome: new Tree(search, orbital?.applies ? orbital : undefined).explore(), rows: [] };
}

/** Presolves, and solves the smaller independent components apart. */
function reduce(formulation: Formulation, session: Session): ReturnType<Formulation["presolved"]> {
  if (!session.uses("presolve")) return formulation;
  const reduced = formulation.presolved(session);
  if (typeof reduced === "string" || !session.uses("components") || session.options.knownSolution) return reduced;
  const colLower = reduced.problem.colLower.slice();
  const colUpper = reduced.problem.colUpper.slice();
  let solved = 0;
  for (const { problem, columns } of splitComponents(reduced.problem).slice(0, -1)) {
    const options = { ...inheritedOptions(session, COMPONENT_WORK), gap: 0, nodeLimit: session.options.nodeLimit };
    const { status, values, iterations } = run(
      new Session(problem, options, { cutoff: Infinity, heuristic: session.isSubMip }),
    );
    session.iterations += iterations;
    if (status === "infeasible") return status;
    if (status !== "optimal" || !values) break;
    columns.forEach((j, k) => (colLower[j] = colUpper[j] = values[k]));
    solved++;
  }
  return solved === 0 ? reduced : reduced.restricted(colLower, colUpper, []).presolved(session);
}

/** The relaxation is unbounded if it is feasible. With rational data, so is the problem itself. */
function settleUnbounded(session: Session): MipResult {
  const { problem, options } = session;
  if (!session.values) {
    const feasibility = { ...problem, cost: new Float64Array(problem.cost.length) };
    const found = run(
      new Session(feasibility, { ...inheritedOptions(session, Infinity), nodeLimit: options.nodeLimit }),
    );
    session.nodes += found.nodes;
    session.iterations += found.iterations;
    if (!found.values) return session.result(found.status === "infeasible" ? undefined : found.status);
    session.offer(found.values, "relaxation");
  }
  return session.result("unbounded");
}

function solveSubMip(
  search: Search,
  colLower: Float64Array,
  colUpper: Float64Array,
  limits: SubMipLimits,
): SubMipResult {
  const { session, domain } = search;
  const options = { ...inheritedOptions(session, limits.work), gap: session.options.gap, nodeLimit: limits.nodes };
  const nested = new Session({ ...domain.problem, colLower, colUpper }, options, {
    cutoff: domain.cutoff,
    heuristic: true,
  });
  const { status, values, iterations } = run(nested);
  session.iterations += iterations;
  return { complete: status === "optimal" || status === "infeasible", values };
}

function inheritedOptions({ options, budget }: Session, work: number): MipOptions {
  const { seed, techniques, simplex, cuts, heuristics, reductions, probingLevel } = options;
  return { budget: budget.share(work), seed, techniques, simplex, cuts, heuristics, reductions, probingLevel };
}

function inheritPseudocosts(search: Search, previous: Search): void {
  const earlier = new Int32Array(search.session.problem.matrix.columns);
  previous.formulation.originalColumns().forEach((original, j) => (earlier[original] = j));
  search.formulation.originalColumns().forEach((original, j) => {
    search.pseudocosts.inherit(j, previous.pseudocosts, earlier[original]);
  });
}
