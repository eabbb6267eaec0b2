/** A tableau's basis as one status per variable. The statuses of logicals are those of the logical, not of the row. */
import { type Basis, BasisStatus } from "@zerogap/model";
import { DOWN, EITHER_WAY } from "../kernels/tableau.kernel.js";
import type { Tableau } from "./tableau.js";

export function readStatuses(tableau: Tableau): Uint8Array {
  const { slotOf, move, variables } = tableau;
  const statuses = new Uint8Array(variables);
  for (let j = 0; j < variables; j++) {
    if (slotOf[j] >= 0) continue;
    statuses[j] =
      move[j] === DOWN ? BasisStatus.atUpper : move[j] === EITHER_WAY ? BasisStatus.free : BasisStatus.atLower;
  }
  return statuses;
}

/** Every column at its bound nearest to zero, and every logical basic. */
export function slackStatuses({ lower, upper, columns, variables }: Tableau): Uint8Array {
  const statuses = new Uint8Array(variables);
  for (let j = 0; j < columns; j++) {
    statuses[j] = Math.abs(upper[j]) < Math.abs(lower[j]) ? BasisStatus.atUpper : BasisStatus.atLower;
  }
  return statuses;
}

/**
 * Installs a basis, with the edge weights of its variables where they are known (nonzero). Surplus basic variables
 * become nonbasic and missing ones are made up by logicals; the next factorisation mends what that leaves singular.
 */
export function loadStatuses(tableau: Tableau, statuses: Uint8Array, weightOf?: Float32Array): void {
  const { rows, variables, weight, slotOf } = tableau;
  let slot = 0;
  for (let j = variables - 1; j >= 0; j--) {
    if (statuses[j] === BasisStatus.basic && slot < rows) {
      weight[slot] = weightOf?.[j] || 1;
      tableau.seat(j, slot++);
    } else tableau.rest(j, statuses[j] === BasisStatus.atUpper);
  }
  for (let j = variables - 1; slot < rows; j--) {
    if (slotOf[j] >= 0) continue;
    weight[slot] = 1;
    tableau.seat(j, slot++);
  }
  tableau.factorized = false;
  tableau.primalKnown = false;
  tableau.dualKnown = false;
  tableau.work += 4 * variables;
}

/** The edge weight of each basic variable, and zero for the others. */
export function readWeights({ basic, weight, rows, variables }: Tableau): Float32Array {
  const weightOf = new Float32Array(variables);
  for (let slot = 0; slot < rows; slot++) weightOf[basic[slot]] = Math.min(weight[slot], 1e30);
  return weightOf;
}

export function basisOfStatuses(statuses: Uint8Array, columns: number): Basis {
  return { columns: statuses.slice(0, columns), rows: statuses.subarray(columns).map(mirrored) };
}

export function statusesOfBasis({ columns, rows }: Basis): Uint8Array {
  const statuses = new Uint8Array(columns.length + rows.length);
  statuses.set(columns);
  statuses.set(rows.map(mirrored), columns.length);
  return statuses;
}

/** A row is at its upper limit when its slack is at its lower bound. */
function mirrored(status: number): number {
  if (status === BasisStatus.atLower) return BasisStatus.atUpper;
  return status === BasisStatus.atUpper ? BasisStatus.atLower : status;
}
