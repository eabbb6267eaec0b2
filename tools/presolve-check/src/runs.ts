/** The ways in which one model is presolved. */
import type { PresolveOptions, Reduction } from "@zerogap/presolve";
import { REDUCTIONS } from "@zerogap/presolve/internal";

export interface Run {
  /** The reduction that is switched off, if any. */
  readonly off?: Reduction;
  readonly dualReductions: boolean;
}

export interface Plan {
  /** How many orders follow the file's own, which is order 0. */
  readonly shuffles: number;
  /** Whether each reduction is off in every order. Otherwise the reductions are dealt out among the orders. */
  readonly everyOrder?: boolean;
}

export function runsInOrder(order: number, { shuffles, everyOrder = false }: Plan): Run[] {
  const dealt = REDUCTIONS.filter((_, k) => everyOrder || k % (shuffles + 1) === order);
  return [undefined, ...dealt].flatMap((off) => [true, false].map((dualReductions) => ({ off, dualReductions })));
}

export function optionsOf({ off, dualReductions }: Run): PresolveOptions {
  return { dualReductions, reductions: off && { [off]: false } };
}

export function describeRun(order: number, { off, dualReductions }: Run): string {
  const parts = [order === 0 ? "file order" : `shuffle ${order}`, off ? `${off} off` : "all reductions"];
  return [...parts, ...(dualReductions ? [] : ["dual reductions off"])].join(", ");
}
