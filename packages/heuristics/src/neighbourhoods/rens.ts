/** RENS: the roundings of an LP solution. Whole values are fixed, and the others keep their two neighbours. */
import { clamp, isFractional } from "../context.js";
import type { Neighbourhood } from "./neighbourhood-search.js";

export const rens: Neighbourhood = {
  propose({ integers, node, random, problem }, target, confidence, calls) {
    for (const j of integers) {
      target[j] = Math.round(node.values[j]);
      // Where reduced costs tie, every other call first fixes the columns in use, which by propagation decide the rest.
      const leads = calls % 2 === 0 && target[j] > problem.colLower[j];
      const pull = Math.abs(node.reducedCosts[j]) + (leads ? 2e-6 : 1e-6);
      confidence[j] = isFractional(node.values[j]) ? -Math.abs(node.values[j] - target[j]) : pull * (1 + random.next());
    }
  },

  narrow({ integers, node }, lower, upper) {
    for (const j of integers) {
      if (!isFractional(node.values[j])) continue;
      lower[j] = clamp(Math.floor(node.values[j]), lower[j], upper[j]);
      upper[j] = clamp(Math.ceil(node.values[j]), lower[j], upper[j]);
    }
  },
};
