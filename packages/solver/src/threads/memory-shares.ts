/** A MIP's memory limit is for the whole solve. The coordinator holds the queue, and a worker only a few subtrees. */

const DEFAULT_BYTES = 1e9;
const WORKERS_SHARE = 0.25;
/** A worker with less would hand its jobs back untouched. */
const LEAST_WORKER_BYTES = 4e6;

export interface MemoryShares {
  /** How many workers the limit has room for. */
  readonly workers: number;
  readonly coordinatorBytes: number;
  readonly workerBytes: number;
}

export function memoryShares(wanted: number, limit = DEFAULT_BYTES): MemoryShares {
  const workers = Math.min(wanted, Math.floor((WORKERS_SHARE * limit) / LEAST_WORKER_BYTES));
  if (workers === 0) return { workers, coordinatorBytes: limit, workerBytes: 0 };
  return { workers, coordinatorBytes: (1 - WORKERS_SHARE) * limit, workerBytes: (WORKERS_SHARE * limit) / workers };
}
