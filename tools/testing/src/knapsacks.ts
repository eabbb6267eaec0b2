import { createProblem, type Problem } from "@zerogap/model";
import { Random } from "@zerogap/model/internal";

const times = <T>(count: number, make: (k: number) => T): T[] => Array.from({ length: count }, (_, k) => make(k));

/** Several tight knapsack rows over binaries: hard for its size, so the tree has work to do. */
export function knapsacks(seed: number, rows: number, columns: number): Problem {
  const random = new Random(seed);
  const weights = times(rows, () => times(columns, () => random.integer(5, 60)));
  return createProblem({
    sense: "maximize",
    cost: times(columns, (j) => weights.reduce((sum, row) => sum + row[j], random.integer(0, 15))),
    rows: weights.map((coefficients) => ({
      coefficients,
      upper: Math.floor(coefficients.reduce((a, b) => a + b) / 2),
    })),
    colUpper: times(columns, () => 1),
    integer: times(columns, () => true),
  });
}
