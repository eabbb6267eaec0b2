/** What exact arithmetic has shown of a model's optimum, as one to minimise: floor <= optimum <= attained. */
export interface Facts {
  /** The objective of an exactly feasible point. Infinity if none is known, and -Infinity if the model is unbounded. */
  readonly attained: number;
  /** -Infinity if nothing is proven, and Infinity if the model is infeasible. */
  readonly floor: number;
}

export const NO_FACTS: Facts = { attained: Infinity, floor: -Infinity };

export function isComplete({ attained, floor }: Facts): boolean {
  return attained === floor;
}

export function combine(first: Facts, second: Facts): Facts {
  const facts = { attained: Math.min(first.attained, second.attained), floor: Math.max(first.floor, second.floor) };
  const { attained, floor } = facts;
  if (attained < floor) throw new Error(`the oracles contradict each other: ${attained} is below ${floor}`);
  return facts;
}
