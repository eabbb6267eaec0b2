/**
 * The integer solutions of a system of equations are none, or a lattice x = origin + B t. Each column then lies in the
 * residue class of its origin modulo the gcd of its row of B. Where branching on x would be slow, t takes the place of x,
 * with B reduced so that the polytope is thin along the new columns (Aardal, Hurkens and Lenstra).
 */
import type { WorkingModel } from "../working/working-model.js";
import { changeVariables, nearOrigin } from "./change-of-variables.js";
import { reformulateCongruence } from "./congruence.js";
import { type AffineLattice, type Allowance, solveOverIntegers } from "./hermite.js";
import { gcd } from "./integer-arithmetic.js";
import { connectedSystems, type EquationSystem, integerEquations, integerRow } from "./integer-rows.js";
import { hasParityConflict } from "./parity.js";
import { ReducedBasis } from "./reduced-basis.js";
import { restrictToClass } from "./residue-class.js";

/** The lattice's basis is dense, so it is computed only for systems with at most this many columns. */
const MOST_COLUMNS = 200;

/** A reformulation has at most this many columns, and adds at most as many rows. */
export const MOST_REFORMULATED = 50;

/** Operations on BigInts for one sweep: a few milliseconds plus some for each nonzero, and more for a reformulation. */
const BASE_OPERATIONS = 50_000;
const OPERATIONS_PER_NONZERO = 4;
const REFORMULATION_OPERATIONS = 5_000_000;
const WORK_PER_OPERATION = 8;

/** With smaller coefficients, integer solutions lie close to every solution of the relaxation. */
const LARGE_COEFFICIENT = 32;

/** Branching steps through a column with this many values one value at a time. */
const WIDE_RANGE = 32;

/** Branching has trouble finding a solution if the bounds hold fewer than about 2 to this power. */
const FEW_SOLUTIONS_LOG = 8;

/** The sweep for the switch `integerEquations`. */
export function reduceIntegerEquations(model: WorkingModel): void {
  forEachSystem(model, BASE_OPERATIONS + OPERATIONS_PER_NONZERO * model.matrix.nonzeros, (system, place, allowance) => {
    if (system.equations.length > 1 && hasParityConflict(model, system, place)) {
      model.verdict = "infeasible";
      return;
    }
    const isUnit = largestCoefficient(system) === 1 && system.columns.every((j) => model.isBinary(j));
    if (isUnit || (system.equations.length === 1 && system.columns.length > 2)) return;
    const lattice = latticeOf(model, system, place, allowance);
    if (!lattice) return;
    if (lattice.basis.length === 1 && reformulate(model, system, lattice, allowance)) model.applied.integerEquations++;
    else {
      system.columns.forEach((j, p) => {
        const modulus = lattice.basis.reduce((divisor, vector) => gcd(divisor, vector[p]), 0n);
        if (restrictToClass(model, j, lattice.origin[p], modulus)) model.applied.integerEquations++;
      });
    }
  });
}

/** The sweep for the switch `latticeReformulation`. */
export function reformulateOnLattices(model: WorkingModel): void {
  forEachSystem(model, REFORMULATION_OPERATIONS, (system, place, allowance) => {
    const lattice = isHardForBranching(model, system) ? latticeOf(model, system, place, allowance) : undefined;
    if (lattice && reformulate(model, system, lattice, allowance)) {
      model.applied.latticeReformulation++;
      return;
    }
    for (const { row, coefficients } of system.equations) {
      if (model.verdict !== undefined || allowance.left < 0) return;
      // It is read again, since the last replacement may have changed it.
      const equation = coefficients.some((a) => Math.abs(a) > 1) ? integerRow(model, row) : undefined;
      if (!equation || equation.lower !== equation.upper) continue;
      if (reformulateCongruence(model, equation, allowance)) model.applied.latticeReformulation++;
    }
  });
}

type Visit = (system: EquationSystem, place: Int32Array, allowance: Allowance) => void;

/** Systems share no columns, so a change in one leaves the equations of the others as they were read. */
function forEachSystem(model: WorkingModel, operations: number, visit: Visit): void {
  const allowance = { left: operations };
  const place = new Int32Array(model.columnCount);
  for (const system of connectedSystems(model, integerEquations(model))) {
    const before = allowance.left;
    system.columns.forEach((j, p) => (place[j] = p));
    visit(system, place, allowance);
    model.work += Math.ceil(WORK_PER_OPERATION * (before - allowance.left));
    if (model.shouldStop()) return;
  }
}

function latticeOf(
  model: WorkingModel,
  system: EquationSystem,
  place: Int32Array,
  allowance: Allowance,
): AffineLattice | undefined {
  if (system.columns.length > MOST_COLUMNS || allowance.left < 0) return undefined;
  const lattice = solveOverIntegers(system, place, allowance);
  if (lattice === "infeasible") model.verdict = "infeasible";
  return typeof lattice === "string" ? undefined : lattice;
}

function reformulate(
  model: WorkingModel,
  { columns, equations }: EquationSystem,
  lattice: AffineLattice,
  allowance: Allowance,
): boolean {
  const basis = ReducedBasis.of(lattice.basis, allowance);
  if (!basis) return false;
  const origin = nearOrigin(model, columns, lattice.origin, basis);
  return changeVariables(model, { columns, origin, basis, solvedRows: equations.map(({ row }) => row) });
}

function largestCoefficient({ equations }: EquationSystem): number {
  let largest = 0;
  for (const { coefficients } of equations) for (const a of coefficients) largest = Math.max(largest, Math.abs(a));
  return largest;
}

/**
 * Free columns make a search endless. Otherwise the system must be most of the model, since the new columns are of no use
 * to propagation and cuts, and have large coefficients with either wide ranges or few solutions.
 */
function isHardForBranching(model: WorkingModel, system: EquationSystem): boolean {
  const { columns, equations } = system;
  const { colLower, colUpper } = model;
  if (columns.length > MOST_REFORMULATED || columns.some((j) => model.isProtected[j] !== 0)) return false;
  if (columns.every((j) => colLower[j] === -Infinity && colUpper[j] === Infinity)) return true;
  if (2 * columns.length < model.columnsLeft || largestCoefficient(system) < LARGE_COEFFICIENT) return false;
  const range = (j: number): number => colUpper[j] - colLower[j];
  const pointsLog = columns.reduce((sum, j) => sum + Math.log2(range(j) + 1), 0);
  if (pointsLog >= columns.length * Math.log2(WIDE_RANGE)) return true;
  // An equation holds at about one point in as many as its activity has likely values.
  const valuesLog = equations.reduce(
    (sum, row) => sum + Math.log2(1 + Math.hypot(...row.coefficients.map((a, k) => a * range(row.columns[k])))),
    0,
  );
  return pointsLog - valuesLog <= FEW_SOLUTIONS_LOG;
}
