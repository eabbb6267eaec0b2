/** A result as plain data, for `JSON.stringify` or the console. */
import type { Result } from "../result.js";
import type { Snapshot } from "./snapshot.js";

/** A result with names in place of positions. What it lacks, or what is not finite, is left out. */
export interface NamedResult {
  readonly status: Result["status"];
  readonly objective?: number;
  readonly bound?: number;
  readonly gap?: number;
  readonly values?: Record<string, number>;
  readonly activities?: Record<string, number>;
  /** Of the soft constraints. */
  readonly shortfalls?: Record<string, number>;
  readonly duals?: Record<string, number>;
  readonly reducedCosts?: Record<string, number>;
  readonly nodes: number;
  readonly iterations: number;
  readonly seconds: number;
}

export function namedResult(snapshot: Snapshot, result: Result, shortfall?: (row: number) => number): NamedResult {
  const { variables, constraints, statements } = snapshot;
  const { status, objective, values, nodes, iterations, seconds } = result;
  const { bound, gap } = "bound" in result ? result : {};
  const { duals, reducedCosts } = result.status === "optimal" ? result : {};
  const isSoft = statements.map(({ penalty }) => penalty !== undefined);
  const shortfalls =
    shortfall && isSoft.includes(true) ? isSoft.map((soft, i) => (soft ? shortfall(i) : NaN)) : undefined;
  const named = (owners: readonly { name: string }[], numbers: ArrayLike<number> | undefined): object | undefined =>
    numbers && present(owners.map(({ name }, k) => [name, numbers[k]]));
  const parts = {
    objective,
    bound,
    gap,
    values: named(variables, values),
    activities: named(constraints, result.values && result.activities),
    shortfalls: named(constraints, shortfalls),
    duals: named(constraints, duals),
    reducedCosts: named(variables, reducedCosts),
  };
  return { status, ...present(Object.entries(parts)), nodes, iterations, seconds };
}

function present(entries: readonly (readonly [string, unknown])[]): object {
  return Object.fromEntries(entries.filter(([, value]) => typeof value === "object" || Number.isFinite(value)));
}
