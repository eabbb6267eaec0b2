import { Budget } from "@zerogap/model";
import { randomBlocks, randomProblem } from "@zerogap/testing";
import { expect, test } from "vitest";
import { findBlockStructure } from "../src/internal.js";

const entriesOf = ({ matrix: { start, index, value } }, j) =>
  Array.from(index.subarray(start[j], start[j + 1]), (i, k) => [i, value[start[j] + k]]);

test("copies of blocks are found in any order of the columns, and matched column by column", () => {
  let found = 0;
  for (let seed = 0; seed < 40; seed++) {
    const problem = randomBlocks(seed, { copies: [5, 3], columns: 6, rows: 2, linkingRows: 4, looseColumns: 2 });
    const { isLinking, classes, looseColumns } = findBlockStructure(problem, new Budget());
    const linked = (j) => [problem.cost[j], entriesOf(problem, j).filter(([i]) => isLinking[i])];
    const copies = classes.flatMap((own) => own.copies);
    expect([...copies.flatMap((copy) => [...copy]), ...looseColumns].sort()).toEqual([...problem.cost.keys()].sort());
    for (const own of classes) {
      expect([...own.problem.cost]).toEqual([...own.copies[0]].map((j) => problem.cost[j]));
      for (const copy of own.copies) expect([...copy].map(linked)).toEqual([...own.copies[0]].map(linked));
    }
    found += Number(
      classes
        .map((own) => own.copies.length)
        .sort()
        .join() === "3,5",
    );
  }
  expect(found).toBeGreaterThan(35);
});

test("a copy that differs in one number is not taken for a copy", () => {
  const problem = randomBlocks(1, { copies: [8], columns: 4, rows: 2, linkingRows: 3 });
  const sizes = () => findBlockStructure(problem, new Budget())?.classes.map(({ copies }) => copies.length) ?? [];
  expect(sizes()).toEqual([8]);
  problem.rowUpper[problem.matrix.rows - 1] += 1e-12;
  expect(sizes()).not.toContain(8);
});

test("a problem without blocks has none", () => {
  expect(findBlockStructure(randomProblem(3, { rows: 30, columns: 30 }), new Budget())).toBeUndefined();
});
