/**
 * What belongs to a variable's type, and so is never dropped or relaxed: a binary's 0 and 1, and the sign of a
 * semi-continuous variable.
 */
import type { Problem } from "@zerogap/model";

/** A `Problem` declares no binaries. They are its indicator columns, and its integer columns with bounds of 0 and 1. */
export function binariesOf({ integer, colLower, colUpper, semiContinuous, indicators = [] }: Problem): boolean[] {
  const binary = Array.from(
    integer,
    (flag, j) => flag === 1 && !semiContinuous?.[j] && colLower[j] === 0 && colUpper[j] === 1,
  );
  for (const { column } of indicators) binary[column] = true;
  return binary;
}

/** The problem with free rows, and with only the bounds that its variables' types imply. */
export function withoutLimits(problem: Problem, binary: readonly boolean[]): Problem {
  const { colLower, colUpper, semiContinuous, matrix } = problem;
  return {
    ...problem,
    rowLower: new Float64Array(matrix.rows).fill(-Infinity),
    rowUpper: new Float64Array(matrix.rows).fill(Infinity),
    colLower: colLower.map((lower, j) => (binary[j] || (semiContinuous?.[j] && lower >= 0) ? 0 : -Infinity)),
    colUpper: colUpper.map((_, j) => (binary[j] ? 1 : Infinity)),
  };
}
