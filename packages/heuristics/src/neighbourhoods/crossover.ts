/** Crossover: fixes the columns on which the incumbent agrees with two earlier ones. */
import type { Neighbourhood } from "./neighbourhood-search.js";

export const crossover: Neighbourhood = {
  propose({ integers, random, search, solutions, root }, target, confidence) {
    target.set(search.incumbent ?? root.values);
    const [first, second] = [0, 1].map(() => solutions[random.integer(0, solutions.length - 2)]);
    for (const j of integers) {
      const agreed = first[j] === target[j] && second[j] === target[j];
      confidence[j] = agreed ? random.next() : -random.next();
    }
  },
};
