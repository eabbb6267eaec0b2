/** RINS: fixes the columns on which the incumbent and the node's LP solution agree, the most expensive to move first. */
import { INTEGRALITY_TOLERANCE } from "@zerogap/model/internal";
import type { Neighbourhood } from "./neighbourhood-search.js";

export const rins: Neighbourhood = {
  propose({ integers, node, random, search }, target, confidence) {
    target.set(search.incumbent ?? node.values);
    for (const j of integers) {
      const difference = Math.abs(node.values[j] - target[j]);
      const pull = difference > INTEGRALITY_TOLERANCE ? -difference : Math.abs(node.reducedCosts[j]) + 1e-6;
      confidence[j] = pull * (0.2 + random.next());
    }
  },
};
