import { pooledBytes } from "@zerogap/sparse/internal";
import { noteAllMoves } from "../kernels/row-pricing.kernel.js";
import type { Tableau } from "./tableau.js";
import { followBounds } from "./working-data.js";

/**
 * A solved tableau to come back to, bounds included, after trying bound changes. Coming back is one block copy and the
 * undoing of the LU updates since. Rows, columns and costs must stay as they are in between.
 */
export class Checkpoint {
  private memory: Uint8Array = pooledBytes(0);
  private generation = -1;
  private updates = 0;
  private solved = false;
  /** The true bounds, where they are not just the working ones. */
  private bounds: { lower: Float64Array; upper: Float64Array } | undefined = undefined;

  save(tableau: Tableau): void {
    if (tableau.factorized) tableau.ensurePrimal();
    if (this.memory.length !== tableau.memory.length) this.memory = pooledBytes(tableau.memory.length);
    this.memory.set(tableau.memory);
    const { hasFarBounds, lower, upper } = tableau.lp;
    this.bounds = hasFarBounds ? { lower: lower.slice(), upper: upper.slice() } : undefined;
    this.solved = tableau.factorized && tableau.dualKnown;
    this.noteFactors(tableau);
    tableau.work += this.memory.length >> 5;
  }

  restore(tableau: Tableau): void {
    tableau.memory.set(this.memory);
    tableau.lp.lower.set((this.bounds ?? tableau).lower);
    tableau.lp.upper.set((this.bounds ?? tableau).upper);
    noteAllMoves(tableau.pricing);
    tableau.clear(tableau.displacement);
    tableau.work += this.memory.length >> 5;
    let intact = this.solved;
    if (this.solved && tableau.lu.generation === this.generation) tableau.lu.undoUpdates(this.updates);
    else if (tableau.factorize() === 0) this.noteFactors(tableau);
    else intact = false;
    if (!intact) followBounds(tableau);
    tableau.factorized = true;
    tableau.primalKnown = tableau.dualKnown = intact;
  }

  private noteFactors({ lu }: Tableau): void {
    this.generation = lu.generation;
    this.updates = lu.updates;
  }
}
