/** Changes some entries of a vector of doubles, so that given linear equations hold exactly. */
import type { Budget } from "@zerogap/model";
import type { SparseMatrix } from "@zerogap/sparse";
import { charge } from "./effort.js";
import { solveIntegerSystem, type SystemSolution } from "./integer-system.js";
import type { IntegerEquation } from "./p-adic-lifting.js";
import { exactVector } from "./rational.js";

export interface Adjustment {
  /** Each column is a linear form of the vector. */
  readonly forms: SparseMatrix;
  /** The value that a form must take, for some of them. */
  readonly targets: ReadonlyMap<number, number>;
  readonly vector: ArrayLike<number>;
  /** The entries that may change. */
  readonly movable: readonly number[];
  /** A guess at the denominator. */
  readonly likelyFactor?: bigint;
}

/** If the equations are dependent, `rank` of them are sure to hold. */
export function adjust({ forms, targets, vector, movable, likelyFactor }: Adjustment, budget: Budget): SystemSolution {
  // With v = V / s and targets T / s, a form F / f and a change X / s: F X = f T - F V, all in integers.
  const given = exactVector([...Array.from(vector), ...targets.values()]);
  const unknownOf = new Map(movable.map((entry, unknown) => [entry, unknown]));
  const equations = Array.from(targets.keys(), (line, n) => {
    const [from, to] = [forms.start[line], forms.start[line + 1]];
    const form = exactVector(forms.value.subarray(from, to));
    const terms: Omit<IntegerEquation, "rhs"> = { index: [], value: [] };
    let rhs = form.denominator * given.numerators[vector.length + n];
    form.numerators.forEach((coefficient, k) => {
      const entry = forms.index[from + k];
      rhs -= coefficient * given.numerators[entry];
      const unknown = unknownOf.get(entry);
      if (unknown === undefined) return;
      terms.index.push(unknown);
      terms.value.push(coefficient);
    });
    charge(budget, to - from);
    return { ...terms, rhs };
  });
  const change = solveIntegerSystem(equations, movable.length, likelyFactor ?? 1n, budget);
  const numerators = given.numerators.slice(0, vector.length).map((entry) => entry * change.denominator);
  movable.forEach((entry, unknown) => (numerators[entry] += change.numerators[unknown]));
  return { numerators, denominator: given.denominator * change.denominator, rank: change.rank };
}
