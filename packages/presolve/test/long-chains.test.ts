import { matrixFromTriplets, type Triplet } from "@zerogap/sparse";
import { expect, test } from "vitest";
import { detectSymmetry, splitComponents } from "../src/internal.js";

/** More than the call stack has room for frames. */
const LINKS = 15_000;

test("a long path is one component, and its mirror image is found", () => {
  const triplets: Triplet[] = [];
  for (let i = 0; i < LINKS; i++) triplets.push([i, i, 1], [i, i + 1, 1]);
  const path = {
    sense: "maximize" as const,
    offset: 0,
    cost: new Float64Array(LINKS + 1).fill(1),
    matrix: matrixFromTriplets(LINKS, LINKS + 1, triplets),
    rowLower: new Float64Array(LINKS).fill(-Infinity),
    rowUpper: new Float64Array(LINKS).fill(1),
    colLower: new Float64Array(LINKS + 1),
    colUpper: new Float64Array(LINKS + 1).fill(1),
    integer: new Uint8Array(LINKS + 1).fill(1),
  };
  expect(splitComponents(path)).toHaveLength(1);
  expect(detectSymmetry(path).generators).toHaveLength(1);
});
