import { Budget } from "@zerogap/model";
import { expect, test } from "vitest";
import { Credit, LATE_WORK } from "../src/scheduling/credit.js";

/** What a hundredth more work earns just after a large success, with a bound of 100. */
function shareAt(cutoff: number, nodeObjective = cutoff): number {
  const budget = new Budget();
  const credit = new Credit({ budget, domain: { cutoff }, root: { objective: 100 }, needsSolution: false } as never, 1);
  budget.spend(LATE_WORK);
  credit.earn();
  for (let nodes = 0; nodes < 500; nodes++) credit.noteNode(nodeObjective);
  credit.noteSuccess();
  credit.noteProgress();
  const { balance } = credit;
  budget.spend(LATE_WORK / 100);
  credit.earn();
  return (credit.balance - balance) / (LATE_WORK / 100);
}

test("success earns much where the gap is wide, and little where it is all but closed", () => {
  expect(shareAt(200)).toBeCloseTo(1.37, 1);
  expect(shareAt(100.01)).toBeCloseTo(0.21, 1);
  expect(shareAt(105)).toBeGreaterThan(shareAt(101));
});

test("a narrow gap counts as wide where branching does not move the bound", () => {
  expect(shareAt(100.01, 100)).toBeCloseTo(shareAt(200), 3);
});
