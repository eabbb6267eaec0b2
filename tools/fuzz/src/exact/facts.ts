/** What exact arithmetic has shown of a model's optimum, as one to minimise: floor <= optimum <= attained. */
export interface Facts {
  /** The objective of an exactly feasible point. Infinity if none is known, and -Infinity if the model is unbounded. */
  readonly attained: number;
  /** -Infinity if nothing is proven, and Infinity if the model is infeasible. */
  readonly floor: number;
  /** By how much `attained` can move, to first order, when the rows' numbers are rounded to doubles. Default 0. */
  readonly noise?: number;
}

export const NO_FACTS: Facts = { attained: Infinity, floor: -Infinity };

export function isComplete({ attained, floor }: Facts): boolean {
  return attained === floor;
}

export function combine(first: Facts, second: Facts): Facts {
  const { attained, noise } = first.attained <= second.attained ? first : second;
  const floor = Math.max(first.floor, second.floor);
  if (attained < floor) throw new Error(`the oracles contradict each other: ${attained} is below ${floor}`);
  return { attained, floor, noise };
}
