/** What passes between the thread that leads a solve and the members of its team. */
import type { BarrierResult } from "@zerogap/barrier";
import type { Order as SearchOrder, Report as SearchReport } from "@zerogap/branch-and-cut/internal";
import type { Problem } from "@zerogap/model";
import type { SharedFactor } from "@zerogap/sparse/cholesky/internal";
import type { Settings } from "../settings.js";

/** An LP to solve by another method than the leader's. */
export interface RaceOrder {
  readonly kind: "race";
  readonly race: number;
  readonly method: "barrier" | "primal";
  readonly problem: Problem;
  readonly settings: Settings;
  readonly crossover: boolean;
  readonly memoryLimit: number;
  /** For the member's own team. */
  readonly threads: number;
}

export interface RaceReport {
  readonly kind: "race";
  readonly race: number;
  readonly method: RaceOrder["method"];
  readonly result: BarrierResult;
}

export type Order =
  SearchOrder | RaceOrder | { readonly kind: "factor"; readonly part: SharedFactor } | { readonly kind: "rest" };

export type Report = SearchReport | RaceReport;

/** Whether an order ends what the member was doing. */
export function supersedes({ kind }: Order): boolean {
  return kind === "space" || kind === "race" || kind === "factor" || kind === "rest";
}
