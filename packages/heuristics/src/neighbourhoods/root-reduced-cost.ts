/** Fixes the columns that reduced-cost fixing at the root would fix first, were the incumbent better. */
import { DUAL_TOLERANCE } from "@zerogap/model/internal";
import type { Neighbourhood } from "./neighbourhood-search.js";

export const rootReducedCost: Neighbourhood = {
  propose({ integers, root, random, search }, target, confidence) {
    for (const j of integers) {
      const pull = Math.abs(root.reducedCosts[j]);
      const priced = pull > DUAL_TOLERANCE;
      target[j] = priced || !search.incumbent ? root.values[j] : search.incumbent[j];
      confidence[j] = priced ? pull : -random.next();
    }
  },
};
