/** What passes between the thread that leads a solve and the workers of its pool. */
import type { BarrierResult } from "@zerogap/barrier";
import type { Request as SearchRequest, Result as SearchResult } from "@zerogap/branch-and-cut/internal";
import type { Problem } from "@zerogap/model";
import type { SharedFactor } from "@zerogap/sparse/cholesky/internal";
import type { Settings } from "../settings.js";

/** An LP to solve by another method than the coordinator's. */
export interface RaceRequest {
  readonly kind: "race";
  readonly race: number;
  readonly method: "barrier" | "primal";
  readonly problem: Problem;
  readonly settings: Settings;
  readonly crossover: boolean;
  readonly memoryLimit: number;
  /** For the worker's own pool. */
  readonly threads: number;
}

export interface RaceResult {
  readonly kind: "race";
  readonly race: number;
  readonly method: RaceRequest["method"];
  readonly result: BarrierResult;
}

export type PoolRequest =
  SearchRequest | RaceRequest | { readonly kind: "factor"; readonly part: SharedFactor } | { readonly kind: "rest" };

export type PoolResult = SearchResult | RaceResult | { readonly kind: "failed"; readonly reason: string };

/** Whether a request ends what the worker was doing. */
export function supersedes({ kind }: PoolRequest): boolean {
  return kind === "problem" || kind === "race" || kind === "factor" || kind === "rest";
}
