/** What another thread needs to take part in the factorisations of one `Cholesky`. */
import { attachElimination, type SharedPanels } from "../dense/simd-kernels.js";
import { joinRound, type Schedule } from "./shared-schedule.js";

/** Plain data, but for the memory that it shares. Each thread gets its own. */
export interface SharedFactor {
  readonly panels: SharedPanels;
  readonly schedule: Schedule;
}

/** A pool of worker threads. */
export interface FactorWorkers {
  /** The most threads that may help. */
  readonly size: number;
  /** Hands each its part. They may join at any time, or never. */
  invite(parts: readonly SharedFactor[]): void;
}

const WAIT_MILLISECONDS = 20;

/** Returns a function to call again and again. Each call helps with one factorisation, if one starts soon. */
export function helpToFactor({ panels, schedule }: SharedFactor): () => void {
  const eliminate = attachElimination(panels);
  return () => joinRound(schedule, eliminate, WAIT_MILLISECONDS);
}
