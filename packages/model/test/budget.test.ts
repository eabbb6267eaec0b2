import { expect, test } from "vitest";
import { Budget } from "../src/index.js";

test("a share stops at its own limit and charges its parent", () => {
  const parent = new Budget();
  const share = parent.share(10);
  share.spend(9);
  expect(share.stopReason()).toBeUndefined();
  share.spend(1);
  expect([share.stopReason(), parent.stopReason(), parent.work]).toEqual(["workLimit", undefined, 10]);
});

test("a share stops for its parent's reason", () => {
  expect(new Budget({ seconds: 0 }).share(10).stopReason()).toBe("timeLimit");
  expect(new Budget({ shouldAbort: () => true }).share(10).stopReason()).toBe("aborted");
});

test("an interruption is noticed without any work, and a work limit is none", () => {
  let aborted = false;
  const share = new Budget({ shouldAbort: () => aborted }).share(10);
  expect(share.stopReason()).toBeUndefined();
  share.spend(20);
  expect(share.isInterrupted()).toBe(false);
  aborted = true;
  expect(share.isInterrupted()).toBe(true);
  expect(share.stopReason()).toBe("aborted");
});
