/** How far the command has come. In a thread it tells the launcher, which must know what to do about a signal. */
import { workerData } from "node:worker_threads";

export const PHASE = { reading: 0, solving: 1, reporting: 2 } as const;

/** The `workerData` of the command's thread. */
export interface Launch {
  /** One cell of shared memory. */
  readonly phase: Int32Array;
}

export function enterPhase(phase: (typeof PHASE)[keyof typeof PHASE]): void {
  const cell = (workerData as Partial<Launch> | null)?.phase;
  if (cell) Atomics.store(cell, 0, phase);
}
