/** A basis as a status for each variable, and the edge weights of the basic ones in the order of their numbers. */
import type { int } from "@zerogap/sparse/internal";
import { DOWN, EITHER_WAY, restingMove, restingValue, scaledTolerance, type TableauState } from "./tableau.kernel.js";

/** As in `BasisStatus`. A free variable has the next. */
const BASIC: int = 0;
const AT_LOWER: int = 1;
const AT_UPPER: int = 2;
/** Well within single precision. */
const LARGEST_WEIGHT: number = 1e30;

export function readBasis(tableau: TableauState, statuses: Uint8Array, weights: Float32Array): void {
  const { variables, positionOf, move, weight } = tableau;
  let count: int = 0;
  for (let j: int = 0; j < variables; j++) {
    if (positionOf[j] < 0) statuses[j] = AT_LOWER + Number(move[j] === DOWN) + 2 * Number(move[j] === EITHER_WAY);
    else {
      statuses[j] = BASIC;
      weights[count++] = weight[positionOf[j]] < LARGEST_WEIGHT ? weight[positionOf[j]] : LARGEST_WEIGHT;
    }
  }
}

/** Exactly one status per row must be basic. */
export function writeBasis(tableau: TableauState, statuses: Uint8Array, weights: Float32Array): void {
  const {
    rows,
    variables,
    scale,
    lower,
    upper,
    value,
    move,
    positionOf,
    basic,
    weight,
    primalTolerance: tolerance,
  } = tableau;
  let position = rows;
  for (let j: int = 0; j < variables; j++) {
    if (statuses[j] === BASIC) {
      weight[position - 1] = weights[rows - position];
      basic[--position] = j;
      positionOf[j] = position;
      move[j] = 0;
      value[j] = 0;
      tableau.lowestFeasible[position] = lower[j] - scaledTolerance(tolerance, scale[j]);
      tableau.highestFeasible[position] = upper[j] + scaledTolerance(tolerance, scale[j]);
    } else {
      positionOf[j] = -1;
      move[j] = restingMove(lower[j], upper[j], statuses[j] === AT_UPPER);
      value[j] = restingValue(lower[j], upper[j], move[j]);
    }
  }
}
