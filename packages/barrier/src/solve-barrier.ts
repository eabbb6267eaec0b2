/** The barrier method from end to end: interior point iterations, crossover, and the simplex for what they leave. */
import {
  type Basis,
  Budget,
  checkFeasibility,
  checkOptimality,
  type LpSolution,
  objectiveValue,
  type Problem,
  type StopReason,
} from "@zerogap/model";
import {
  costUnit,
  expectFields,
  objectiveMagnitude,
  OPTIMALITY_TOLERANCE,
  roundingError,
  validateProblem,
} from "@zerogap/model/internal";
import { Simplex } from "@zerogap/simplex";
import { multiply } from "@zerogap/sparse";
import type { FactorWorkers } from "@zerogap/sparse/cholesky/internal";
import { analyzeBarrier, type BarrierAnalysis, finishAnalysis } from "./analysis.js";
import { type ComplementaryPoint, complementaryPoint, undecidedBounds } from "./crossover/complementary-point.js";
import { crossOver } from "./crossover/crossover.js";
import { type BarrierIteration, InteriorPoint } from "./interior/interior-point.js";
import { AugmentedSystem } from "./newton/augmented-system.js";
import { originalSolution, type StandardForm } from "./standard-form.js";

/** The options of `solveBarrier`. */
export interface BarrierOptions {
  /** Default: no limit. */
  readonly budget?: Budget;
  /**
   * Default true. With false the answer is an interior solution without a basis, unless the interior point method cannot
   * reach one that passes the checks of @zerogap/model.
   */
  readonly crossover?: boolean;
  /** A Cholesky factor of more bytes ends the solve with status "memoryLimit". Default and most: 2 GB. */
  readonly memoryLimit?: number;
  readonly onIteration?: (iteration: BarrierIteration) => void;
}

/** What each stage of a barrier solve took. */
export interface BarrierEffort {
  /** Whether the interior point method reached the optimum by itself, to a relative 1e-8. */
  readonly converged: boolean;
  readonly barrierIterations: number;
  /** Primal and dual pushes. */
  readonly crossoverIterations: number;
  readonly simplexIterations: number;
}

type Outcome =
  | { readonly status: "optimal"; readonly objective: number; readonly solution: LpSolution }
  /** `proof` is row multipliers that `checkInfeasibility` accepts, unless the reason is a pair of crossed bounds. */
  | { readonly status: "infeasible"; readonly proof: Float64Array }
  | { readonly status: "unbounded"; readonly values: Float64Array; readonly ray: Float64Array }
  | { readonly status: StopReason | "memoryLimit" | "numericalFailure" };

/** An answer with its certificate, or the reason for stopping. Narrow it by `status`. */
export type BarrierResult = Outcome & BarrierEffort;

type Effort = { -readonly [Key in keyof BarrierEffort]: BarrierEffort[Key] };

/** For sibling packages. */
export interface WorkerOptions extends BarrierOptions {
  readonly workers?: FactorWorkers;
}

type Settings = WorkerOptions & { readonly budget: Budget };

/** What the interior point method leaves to crossover, if anything. */
interface Approximation {
  readonly status: "approximate";
  readonly point?: ComplementaryPoint;
}

const NO_POINT: Approximation = { status: "approximate" };
/** The first means convergence. The others are tried in turn while the point is not good enough for its purpose. */
const TOLERANCES = [1e-8, 1e-9, 1e-10, 1e-11, 1e-12];
/** Each undecided bound may cost a simplex pivot, and this many cost about as much as one more iteration. */
const FEW_UNDECIDED = 10;
/** From a point with a larger error than this, crossover gives the simplex no head start. */
const USEFUL_ERROR = 1e-3;

function noEffort(): Effort {
  return { converged: false, barrierIterations: 0, crossoverIterations: 0, simplexIterations: 0 };
}

/** Solves an LP by the interior point method. Integrality is ignored. */
export function solveBarrier(problem: Problem, options: BarrierOptions = {}): BarrierResult {
  validateProblem(problem);
  expectFields(options, "the options", {
    budget: "a Budget",
    crossover: "true or false",
    memoryLimit: "a number",
    onIteration: "a function",
  });
  const analysis = analyzeBarrier(problem, options.budget);
  return analysis.status === "analyzed" ? solveAnalyzed(analysis, options) : { ...analysis, ...noEffort() };
}

export function solveAnalyzed(analysis: BarrierAnalysis, options: WorkerOptions = {}): BarrierResult {
  const effort = noEffort();
  const outcome = solve(analysis, { ...options, budget: options.budget ?? new Budget() }, effort);
  return { ...outcome, ...effort };
}

function solve(analysis: BarrierAnalysis, options: Settings, effort: Effort): Outcome {
  const { budget } = options;
  const { form } = analysis;
  const interior = form.contradictory ? NO_POINT : followCentralPath(analysis, options, effort);
  if (interior.status !== "approximate") return interior;
  if (!interior.point) return finishBySimplex(form.problem, undefined, budget, effort);
  const { pushes, basis, solution } = crossOver(form, interior.point, budget);
  effort.crossoverIterations = pushes;
  if (solution && !checkFeasibility(relaxationOf(form), solution.values)) return optimal(form.problem, solution);
  return basis ? finishBySimplex(form.problem, basis, budget, effort) : { status: budget.stopReason() ?? "aborted" };
}

function optimal(problem: Problem, solution: LpSolution): Outcome {
  return { status: "optimal", objective: objectiveValue(problem, solution.values), solution };
}

/** The factor lives only as long as this call, so that crossover and the simplex can have its memory. */
function followCentralPath(analysis: BarrierAnalysis, options: Settings, effort: Effort): Outcome | Approximation {
  const { budget, crossover = true, memoryLimit = Infinity, onIteration } = options;
  const { form, plan, factorBytes } = finishAnalysis(analysis, budget);
  if (budget.isInterrupted()) return { status: budget.stopReason() ?? "aborted" };
  let stop = budget.stopReason();
  if (stop) return { status: stop };
  const system =
    factorBytes <= memoryLimit ? AugmentedSystem.allocate(form, plan, budget, { workers: options.workers }) : undefined;
  if (budget.isInterrupted()) return { status: budget.stopReason() ?? "aborted" };
  if (!system) return { status: "memoryLimit" };

  const method = new InteriorPoint(system, plan, budget, onIteration);
  let solution: LpSolution | undefined;
  for (const tolerance of TOLERANCES) {
    if (method.run(tolerance) !== "converged") break;
    effort.converged = true;
    solution = crossover ? undefined : checkedSolution(form, method);
    if (crossover ? undecidedBounds(method.best) <= FEW_UNDECIDED : solution) break;
  }
  effort.barrierIterations = method.iterations;
  if (solution) return optimal(form.problem, solution);
  stop = budget.stopReason();
  if (stop) return { status: stop };
  if (method.convergence.leastError > USEFUL_ERROR) return NO_POINT;
  return { status: "approximate", point: complementaryPoint(form, method.bounds, method.best) };
}

function relaxationOf({ problem }: StandardForm): Problem {
  return { ...problem, integer: new Uint8Array(problem.integer.length) };
}

function checkedSolution(form: StandardForm, { best }: InteriorPoint): LpSolution | undefined {
  const solution = originalSolution(form, best.x, best.y);
  const relaxation = relaxationOf(form);
  const fault =
    checkFeasibility(relaxation, solution.values) ?? checkOptimality(relaxation, solution.values, solution.duals);
  return fault || haveDiverged(relaxation, solution) ? undefined : solution;
}

/** Between nearly dependent rows, interior duals grow until their rounding hides any gap. A vertex's need not. */
function haveDiverged(problem: Problem, { values, duals }: LpSolution): boolean {
  const activity = multiply(problem.matrix, values);
  const magnitude = activity.reduce((sum, own, i) => sum + Math.abs(own * duals[i]), 0);
  const size = Math.max(costUnit(problem.cost), objectiveMagnitude(problem, values));
  return roundingError(magnitude) > OPTIMALITY_TOLERANCE * size;
}

function finishBySimplex(problem: Problem, basis: Basis | undefined, budget: Budget, effort: Effort): Outcome {
  const simplex = new Simplex(problem);
  if (basis) simplex.setBasis(basis);
  const status = simplex.solve({ budget });
  effort.simplexIterations = simplex.iterations;
  const proof = simplex.farkasProof();
  const ray = simplex.ray();
  if (proof) return { status: "infeasible", proof };
  if (ray) return { status: "unbounded", values: simplex.values(), ray };
  if (status !== "optimal") return { status: budget.stopReason() ?? "numericalFailure" };
  const solution = {
    values: simplex.values(),
    duals: simplex.duals(),
    reducedCosts: simplex.reducedCosts(),
    basis: simplex.basis(),
  };
  return { status, objective: simplex.objective, solution };
}
