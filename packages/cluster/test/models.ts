import { knapsacks } from "@zerogap/testing";
import { createProblem, type Problem } from "@zerogap/solver";
import { Random } from "@zerogap/model/internal";

const times = <T>(length: number, make: (k: number) => T): T[] => Array.from({ length }, (_, k) => make(k));

/** It has solutions at once, and no proof for hours. */
export const ENDLESS = knapsacks(1, 30, 150);
