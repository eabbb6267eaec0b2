import { createProblem, type Problem } from "@zerogap/model";
import { Random } from "@zerogap/model/internal";

/** Packing, covering and knapsack rows over mostly binary columns: many cliques, and failures deep in a search. */
export function combinatorialProblem(seed: number, columns = 9): Problem {
  const random = new Random(seed);
  const colUpper = Array.from({ length: columns }, () => (random.next() < 0.85 ? 1 : 3));
  const rows = Array.from({ length: random.integer(2, columns + 3) }, () => {
    const largest = random.next() < 0.6 ? 1 : 7;
    const coefficients = new Array<number>(columns).fill(0);
    for (let k = random.integer(2, 5); k > 0; k--) {
      coefficients[random.integer(0, columns - 1)] = random.integer(1, largest) * (random.next() < 0.3 ? -1 : 1);
    }
    const least = coefficients.reduce((sum, entry) => sum + Math.min(entry, 0), 0);
    const upper = least + random.integer(largest, 2 * largest);
    return { coefficients, upper, lower: random.next() < 0.25 ? upper - largest + 1 : -Infinity };
  });
  const cost = colUpper.map(() => random.integer(-9, 5));
  return createProblem({ cost, rows, colUpper, integer: colUpper.map(() => true) });
}

export function isWithin(point: Float64Array, lower: Float64Array, upper: Float64Array): boolean {
  return point.every((value, j) => lower[j] <= value + 1e-9 && value <= upper[j] + 1e-9);
}
