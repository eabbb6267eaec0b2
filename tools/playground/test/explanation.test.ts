import { readModel } from "@zerogap/solver";
import { expect, test } from "vitest";
import { explain } from "../src/background/explanation.js";

const inequalities = (text) =>
  explain(readModel(`Minimize\n 0 x\nSubject To\n${text}\nEnd`).problem, undefined).limits.map((l) => l.inequality);

test("rows and bounds are written out, on the side that conflicts", () => {
  expect(inequalities("a: -x - 2.5 y = 1\nb: x + z <= 9")).toEqual(["- x - 2.5 y ≥ 1", "x ≥ 0", "y ≥ 0"]);
});

test("a long row is cut short", () => {
  const names = Array.from({ length: 20 }, (_, j) => `v${j}`);
  expect(inequalities(`a: ${names.join(" + ")} <= -1`)[0]).toBe(`${names.slice(0, 12).join(" + ")} + … (8 more) ≤ -1`);
});

test("an indicator's row keeps its condition", () => {
  expect(inequalities("a: z = 1 -> x >= 2\nb: z >= 1\nc: x <= 1\nBinary\n z")).toContain("z = 1 → x ≥ 2");
});
