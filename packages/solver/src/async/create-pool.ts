import { OptionError } from "../options.js";
import { Pool } from "./pool.js";
import type { Host } from "./protocol.js";
import { type SolveAsync, solveAsyncOn } from "./solve-async.js";

/** The options of `createPool`. */
export interface PoolOptions {
  /**
   * The most solves that run at once, and the number of threads that they share. With 0 there are no workers, and solves
   * run in slices on the calling thread. Default: the cores that the process may use.
   */
  readonly size?: number;
  /** Returns a new `Worker`, the browser's or Node's, that runs `@zerogap/solver/worker`. Default: the package starts it. */
  readonly worker?: () => { postMessage(message: never): void; terminate(): unknown };
}

/** Workers, and a queue of the solves that wait for one. */
export interface SolverPool {
  /** The package's `solveAsync`, on this pool. */
  readonly solveAsync: SolveAsync;
  /** Aborts the solves that run or wait, and ends the workers. Later solves reject. */
  readonly close: () => Promise<void>;
}

export type CreatePool = (options?: PoolOptions) => SolverPool;

export function createPoolOn(host: Host): CreatePool {
  return (options = {}) => {
    validate(options);
    const { size, worker } = options;
    const pool = new Pool(worker ? { ...host, hasWorkers: () => true, create: worker } : host, size);
    return { solveAsync: solveAsyncOn(pool), close: () => pool.close() };
  };
}

export function defaultSolveAsync(host: Host): SolveAsync {
  return solveAsyncOn(new Pool(host, undefined));
}

function validate(options: PoolOptions): void {
  if (typeof options !== "object" || options === null) {
    throw new OptionError(`the pool's options must be an object, not ${String(options)}`);
  }
  const { size, worker, ...others } = options;
  const [unknown] = Object.keys(others);
  if (unknown !== undefined) throw new OptionError(`a pool has no option "${unknown}"; choose from size, worker`);
  if (size !== undefined && !(Number.isInteger(size) && size >= 0)) {
    throw new OptionError(`size must be a whole number, 0 or more, not ${String(size)}`);
  }
  if (worker !== undefined && typeof worker !== "function") {
    throw new OptionError("worker must be a function that returns a new Worker");
  }
}
