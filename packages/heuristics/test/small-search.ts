import { Budget, checkFeasibility, objectiveValue, type Problem } from "@zerogap/model";
import { Domain, Side } from "@zerogap/propagation";
import { ConflictAnalysis } from "@zerogap/propagation/internal";
import { Simplex } from "@zerogap/simplex";
import { transpose } from "@zerogap/sparse";
import { type HeuristicOptions, HeuristicScheduler } from "../src/index.js";
import type { Relaxation, RelaxationStatus, Search, SubMipChanges, SubMipLimits, SubMipResult } from "../src/index.js";

class SimplexRelaxation implements Relaxation {
  /** Whether a heuristic holds the LP, or has left it with another objective. */
  saved: ReturnType<Simplex["basis"]> | undefined = undefined;
  ownObjective = true;
  private readonly simplex: Simplex;

  constructor(private readonly domain: Domain) {
    this.simplex = new Simplex({ ...domain.problem, colLower: domain.lower.slice(), colUpper: domain.upper.slice() });
  }

  get iterations(): number {
    return this.simplex.iterations;
  }

  get objective(): number {
    return this.simplex.objective;
  }

  solve(iterationLimit: number): RelaxationStatus {
    const { domain, simplex } = this;
    for (const j of domain.changed.subarray(0, domain.changedCount)) {
      simplex.setColumnBounds(j, domain.lower[j], domain.upper[j]);
    }
    domain.clearChanged();
    const cutoff = this.ownObjective && domain.cutoff < Infinity ? domain.cutoff : undefined;
    const status = simplex.solve({ budget: domain.budget, iterationLimit, cutoff });
    if (status === "optimal") return simplex.objective > (cutoff ?? Infinity) ? "infeasible" : "optimal";
    return status === "infeasible" || status === "cutoff" ? "infeasible" : "limit";
  }

  values(): Float64Array {
    return this.simplex.values();
  }

  reducedCosts(): Float64Array {
    return this.simplex.reducedCosts();
  }

  save(): void {
    if (this.saved) throw new Error("saved twice");
    this.saved = this.simplex.basis();
  }

  restore(): void {
    if (!this.saved) throw new Error("nothing saved");
    this.simplex.setBasis(this.saved);
    this.saved = undefined;
  }

  setObjective(cost: Float64Array | undefined): void {
    this.ownObjective = cost === undefined;
    (cost ?? this.domain.problem.cost).forEach((entry, j) => this.simplex.setCost(j, entry));
  }
}

function changed(problem: Problem, changes: SubMipChanges | undefined): Problem {
  if (!changes) return problem;
  const { row, cost = problem.cost } = changes;
  const byRows = transpose(problem.matrix);
  const matrix = transpose({
    rows: byRows.rows,
    columns: byRows.columns + 1,
    start: Int32Array.of(...byRows.start, byRows.index.length + row.index.length),
    index: Int32Array.of(...byRows.index, ...Array.from(row.index)),
    value: Float64Array.of(...byRows.value, ...Array.from(row.value)),
  });
  const rowLower = Float64Array.of(...problem.rowLower, row.lower);
  const rowUpper = Float64Array.of(...problem.rowUpper, row.upper);
  return { ...problem, cost, matrix, rowLower, rowUpper, rowNames: undefined };
}

/** A plain depth-first branch-and-bound that calls the heuristics, and serves as its own sub-MIP solver. */
export class SmallSearch implements Search {
  readonly domain: Domain;
  readonly lp: SimplexRelaxation;
  readonly conflicts: ConflictAnalysis;
  readonly heuristics: HeuristicScheduler;
  readonly solveSubMip: Search["solveSubMip"];
  readonly solveAuxiliary: Search["solveAuxiliary"];
  incumbent: Float64Array | undefined = undefined;
  objective = Infinity;
  foundBy: string[] = [];
  nodesLeft = Infinity;

  constructor(problem: Problem, options: HeuristicOptions = {}, budget = new Budget(), nested = false) {
    this.domain = new Domain(problem, { budget });
    this.lp = new SimplexRelaxation(this.domain);
    this.conflicts = new ConflictAnalysis(this.domain);
    this.solveSubMip = nested
      ? undefined
      : (colLower, colUpper, limits, changes) =>
          this.solveNested(
            changed({ ...problem, colLower, colUpper }, changes),
            changes?.cost ? Infinity : this.domain.cutoff,
            limits,
          );
    this.solveAuxiliary = nested ? undefined : (other, limits) => this.solveNested(other, Infinity, limits);
    this.heuristics = new HeuristicScheduler(this, options);
  }

  pseudocost(column: number): number {
    return Math.abs(this.domain.problem.cost[column]);
  }

  submit(values: Float64Array, heuristic: string): boolean {
    const { problem } = this.domain;
    const point = values.map((value, j) => (problem.integer[j] ? Math.round(value) + 0 : value));
    const objective = objectiveValue(problem, point);
    if (objective > this.domain.cutoff || checkFeasibility(problem, point)) return false;
    this.incumbent = point;
    this.objective = objective;
    this.foundBy.push(heuristic);
    this.domain.setCutoff(objective - 1e-5 * Math.max(1, Math.abs(objective)));
    return true;
  }

  /** Runs the root's heuristics. */
  root(): void {
    if (!this.domain.propagate()) return;
    this.heuristics.beforeRootLp();
    if (this.solveNode()) this.heuristics.afterRootLp();
    if (this.solveNode()) this.heuristics.afterRootCuts();
  }

  /** Searches the present node's subtree, and tells whether it got to the end. */
  branch(): boolean {
    const { domain } = this;
    if (this.nodesLeft-- <= 0 || domain.budget.stopReason()) return false;
    if (!this.solveNode()) return !domain.budget.stopReason();
    const values = this.lp.values();
    const distance = values.map((value, j) => domain.problem.integer[j] * Math.abs(value - Math.round(value)));
    const j = distance.reduce((best, own, column) => (own > distance[best] ? column : best), 0);
    if (distance[j] <= 1e-6) {
      if (this.submit(values, "tree")) this.heuristics.onIncumbent();
      return true;
    }
    this.heuristics.atNode();
    const mark = domain.mark();
    return [Side.lower, Side.upper].every((side) => {
      const complete = !domain.decide(j, side, Math.floor(values[j]) + side) || this.branch();
      domain.backtrack(mark);
      return complete;
    });
  }

  solveNode(): boolean {
    return this.domain.propagate() && this.lp.solve(Infinity) === "optimal";
  }

  private solveNested(problem: Problem, cutoff: number, { work, nodes }: SubMipLimits): SubMipResult {
    const inner = new SmallSearch(problem, {}, this.domain.budget.share(work), true);
    inner.domain.setCutoff(cutoff);
    inner.nodesLeft = nodes;
    inner.root();
    return { complete: inner.branch(), values: inner.incumbent };
  }
}
