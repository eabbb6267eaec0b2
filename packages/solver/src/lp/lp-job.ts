import type { Budget } from "@zerogap/model";
import type { LpProgress, Method, SolveOptions } from "../options.js";
import type { Settings } from "../settings.js";
import type { ThreadPool } from "../threads/thread-pool.js";

/** The terms of an LP solve, and its count of iterations over all methods tried. */
export class LpJob {
  iterations = 0;
  readonly method: Method;
  readonly settings: Settings;
  readonly memoryLimit: number | undefined;

  constructor(
    private readonly options: SolveOptions,
    readonly budget: Budget,
    readonly pool?: ThreadPool,
    readonly isSliced = false,
  ) {
    this.method = options.method ?? "auto";
    this.memoryLimit = options.memoryLimit;
    this.settings = options.settings ?? {};
  }

  report(progress: LpProgress): void {
    this.options.onProgress?.({ ...progress, seconds: this.budget.seconds });
  }
}
