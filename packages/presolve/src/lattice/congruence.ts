/**
 * If a few columns of an equation must meet a x = b modulo g on their own, the relaxation does not see it, and branching
 * on the other columns never ends it. The solutions of the congruence form a lattice, whose coordinates take the place of
 * those columns. All coefficients of the equation are then multiples of g.
 */
import type { WorkingModel } from "../working/working-model.js";
import { changeVariables, nearOrigin } from "./change-of-variables.js";
import { type Allowance, solveOverIntegers } from "./hermite.js";
import type { IntegerRow } from "./integer-rows.js";
import { ReducedBasis } from "./reduced-basis.js";
import { exceptionsOf, moduliOf } from "./residues.js";

/** With fewer multiples of g for each exception, branching soon reaches the exceptions anyway. */
const MULTIPLES_PER_EXCEPTION = 3;

/** Returns whether columns were replaced. */
export function reformulateCongruence(model: WorkingModel, equation: IntegerRow, allowance: Allowance): boolean {
  // A binary with further rows is worth more to propagation and cuts as it is.
  const isReplaceable = (j: number): boolean => !model.isBinary(j) || model.matrix.columns.size[j] === 1;
  for (const modulus of moduliOf(model, equation)) {
    const places = exceptionsOf(model, equation, modulus);
    const columns = places.map((k) => equation.columns[k]);
    if (places.length < 2 || equation.columns.length < (MULTIPLES_PER_EXCEPTION + 1) * places.length) continue;
    if (!columns.every(isReplaceable)) continue;
    // The congruence as the equation a x + g z = b, in columns that are numbered from 0.
    const coefficients = [...places.map((k) => equation.coefficients[k]), modulus];
    const local = [...coefficients.keys()];
    const system = { equations: [{ ...equation, columns: local, coefficients }], columns: local };
    const lattice = solveOverIntegers(system, Int32Array.from(local), allowance);
    if (typeof lattice === "string") continue;
    const withoutZ = lattice.basis.map((vector) => vector.slice(0, -1));
    const basis = ReducedBasis.of(withoutZ, allowance);
    if (!basis) continue;
    const origin = nearOrigin(model, columns, lattice.origin.slice(0, -1), basis);
    if (changeVariables(model, { columns, origin, basis, solvedRows: [], sourceRow: equation.row })) return true;
  }
  return false;
}
