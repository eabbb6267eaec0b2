/** The parts of one run of the search on one formulation, and the steps that the root, nodes and heuristics share. */
import {
  HeuristicScheduler,
  type RelaxationStatus,
  type Search as HeuristicHost,
  type SubMipLimits,
  type SubMipResult,
} from "@zerogap/heuristics";
import { objectiveValue } from "@zerogap/model";
import { INTEGRALITY_TOLERANCE } from "@zerogap/model/internal";
import { Domain, type Side } from "@zerogap/propagation";
import { ConflictAnalysis } from "@zerogap/propagation/internal";
import { pooledReals } from "@zerogap/sparse/internal";
import { FractionalColumns } from "./branching/fractional-columns.js";
import { Pseudocosts } from "./branching/pseudocosts.js";
import type { Formulation } from "./formulation.js";
import { LazyRows } from "./lazy/lazy-rows.js";
import { BranchedImplications } from "./logic/branched-implications.js";
import { CutRounds } from "./lp/cut-rounds.js";
import { DualProof } from "./lp/dual-proof.js";
import { NodeLp } from "./lp/node-lp.js";
import { RootReducedCosts } from "./lp/reduced-cost-fixing.js";
import type { StoredBasis } from "./lp/stored-basis.js";
import { quickHeuristics } from "./quick-start.js";
import type { Session } from "./session.js";

/** Learning from pruned LPs may use this share of all work. */
const PROOF_SHARE = 0.1;

interface SearchDomain {
  readonly domain: Domain;
  readonly knownSolution: Float64Array | undefined;
}

export type SubMipSolver = (
  search: Search,
  lower: Float64Array,
  upper: Float64Array,
  limits: SubMipLimits,
) => SubMipResult;

/** The first and dearest part of a search, apart so that an interruption need not wait for the others. */
export function createDomain(formulation: Formulation, session: Session): SearchDomain {
  const given = session.options.knownSolution;
  const stillWanted = given && objectiveValue(session.problem, given) <= session.cutoff;
  const knownSolution = stillWanted ? formulation.expectKept(given) : undefined;
  const domain = new Domain(formulation.problem, { budget: session.budget, knownSolution });
  domain.setCutoff(session.cutoff);
  return { domain, knownSolution };
}

export class Search implements HeuristicHost {
  readonly domain: Domain;
  readonly lp: NodeLp;
  readonly integers: Int32Array;
  /** The integer columns that tell solutions apart: all but those that stand for logical constraints. */
  readonly distinguishing: Int32Array;
  readonly implications: BranchedImplications | undefined;
  readonly lazyRows: LazyRows | undefined;
  readonly fractional: FractionalColumns;
  readonly pseudocosts: Pseudocosts;
  readonly rootReducedCosts: RootReducedCosts;
  readonly conflicts: ConflictAnalysis | undefined;
  readonly heuristics: HeuristicScheduler;
  readonly solveSubMip: HeuristicHost["solveSubMip"];
  /** The session's best solution in this formulation. After a restart it need not be feasible here. */
  incumbent: Float64Array | undefined;
  readonly knownSolution: Float64Array | undefined;
  /** The root LP before any cuts. */
  uncut: { readonly objective: number; readonly basis: StoredBasis } | undefined = undefined;
  /** The objective of the latest root LP. */
  rootBound = -Infinity;
  private readonly proof: DualProof;
  private readonly candidate: Float64Array;
  private proofWork = 0;
  private cutRounds: CutRounds | undefined = undefined;
  /** The cutoff that the root's reduced costs were last applied with. */
  private appliedCutoff = Infinity;

  constructor(
    readonly formulation: Formulation,
    readonly session: Session,
    { domain, knownSolution }: SearchDomain,
    solveSubMip: SubMipSolver | undefined,
  ) {
    const { problem, implied } = formulation;
    const { heuristics, seed } = session.options;
    this.knownSolution = knownSolution;
    this.domain = domain;
    const { branched } = session.logic;
    this.implications =
      branched.length > 0 ? new BranchedImplications(this.domain, branched, formulation.columnMap) : undefined;
    this.lp = new NodeLp(this.domain, session, this.implications);
    this.lazyRows = session.lazy && new LazyRows(session.lazy, formulation, this.lp);
    this.integers = new Int32Array(problem.integer.length).map((_, j) => j).filter((j) => problem.integer[j] === 1);
    const original = session.logic.source && formulation.originalColumns();
    this.distinguishing = original
      ? this.integers.filter((j) => original[j] < session.best.integer.length)
      : this.integers;
    this.fractional = new FractionalColumns(this.domain, implied);
    this.pseudocosts = new Pseudocosts(problem.matrix.columns);
    this.rootReducedCosts = new RootReducedCosts(this.domain, this.integers);
    this.conflicts = session.uses("conflicts") ? new ConflictAnalysis(this.domain) : undefined;
    this.candidate = pooledReals(problem.matrix.columns);
    this.proof = new DualProof(this.lp);
    this.incumbent = session.values && formulation.fromOriginal(session.values);
    this.solveSubMip = solveSubMip && ((lower, upper, limits): SubMipResult => solveSubMip(this, lower, upper, limits));
    this.heuristics = new HeuristicScheduler(this, {
      enabled: session.quickUntil > 0 ? quickHeuristics(heuristics) : heuristics,
      effort: session.uses("heuristics") ? session.heuristicEffort : 0,
      seed: (seed ?? 0) + session.restarts,
    });
  }

  /** Made on first use, which is after probing has filled the domain's tables. */
  get cuts(): CutRounds {
    return (this.cutRounds ??= new CutRounds(this.domain, this.lp, this.session, this.knownSolution));
  }

  pseudocost(column: number, side: Side): number {
    return this.pseudocosts.unitGain(2 * column + side);
  }

  submit(values: Float64Array, source: string): boolean {
    return this.offer(values, source) === "accepted";
  }

  offer(values: Float64Array, source: string): ReturnType<Session["offer"]> {
    const { session, formulation } = this;
    const { candidate, integers } = this;
    candidate.set(values);
    for (let k = 0; k < integers.length; k++) {
      const j = integers[k];
      if (formulation.implied[j] === 0) candidate[j] = Math.round(candidate[j]);
    }
    if (objectiveValue(formulation.problem, candidate) >= session.best.threshold) return "notBetter";
    const point = candidate.slice();
    const verdict = session.offer(formulation.toOriginal(point), source);
    if (verdict !== "accepted") return verdict;
    this.incumbent = point;
    this.domain.setCutoff(session.cutoff);
    this.heuristics.onIncumbent();
    return verdict;
  }

  /** Brings the domain's cutoff up to date, and if it has fallen fixes what the root's reduced costs now allow. */
  followCutoff(): void {
    const { session, domain } = this;
    session.updateCutoff();
    domain.setCutoff(session.cutoff);
    if (domain.cutoff < this.appliedCutoff && session.uses("reducedCostFixing")) this.rootReducedCosts.apply();
    this.appliedCutoff = domain.cutoff;
  }

  /** Propagates, and learns from a failure. */
  propagate(): boolean {
    if (this.domain.propagate()) return true;
    this.conflicts?.analyseFailure();
    return false;
  }

  /** Solves the LP, and learns from it if it is pruned. */
  solveLp(iterationLimit: number): RelaxationStatus {
    const { session, conflicts, lp } = this;
    const status = lp.solve(iterationLimit);
    if (status !== "infeasible" || !conflicts || this.proofWork > PROOF_SHARE * session.work) return status;
    const before = session.work;
    this.proof.analyse(conflicts, this.domain.cutoff);
    session.budget.spend(lp.tableau.takeWork());
    this.proofWork += session.work - before;
    return status;
  }

  isIntegral(values: Float64Array): boolean {
    const { integers } = this;
    for (let k = 0; k < integers.length; k++) {
      const x = values[integers[k]];
      if (Math.abs(x - Math.floor(x + 0.5)) > INTEGRALITY_TOLERANCE) return false;
    }
    return true;
  }

  /** The share of the integer columns that this search has fixed globally. Those that presolve left fixed are no news. */
  fixedShare(): number {
    const { globalLower, globalUpper } = this.domain;
    const { colLower, colUpper } = this.formulation.problem;
    let fixed = 0;
    for (const j of this.integers) if (globalLower[j] === globalUpper[j] && colLower[j] < colUpper[j]) fixed++;
    return fixed / Math.max(1, this.integers.length);
  }

  /** Whether the local bounds hold the known solution, and that still meets the cutoff. */
  holdsKnownSolution(): boolean {
    const { knownSolution, domain } = this;
    if (!knownSolution || objectiveValue(domain.problem, knownSolution) > domain.cutoff) return false;
    return this.integers.every(
      (j) => knownSolution[j] > domain.lower[j] - 0.5 && knownSolution[j] < domain.upper[j] + 0.5,
    );
  }

  /** Call after working on a node that held the known solution. */
  expectKnownSolutionKept(pruned: boolean): void {
    const { knownSolution, domain } = this;
    if (!knownSolution || objectiveValue(domain.problem, knownSolution) > domain.cutoff) return;
    if (pruned || !this.holdsKnownSolution()) throw new Error("a node has lost the known solution");
  }
}
