import { knapsacks } from "@zerogap/testing";

/** It has solutions at once, and no proof for hours. */
export const ENDLESS = knapsacks(1, 30, 150);
