import { expect, test } from "vitest";
import { GapHistory } from "../src/gap-history.js";

test("a long history stays small, in order, and spread over the whole time", () => {
  const history = new GapHistory();
  for (let second = 1; second <= 50_000; second++) history.add(second, -second, -2 * second);
  const { seconds, incumbents, bounds } = history;
  const steps = seconds.map((second, k) => second - (seconds[k - 1] ?? 0));
  expect(seconds.length).toBeLessThanOrEqual(2000);
  expect(Math.min(...steps)).toBeGreaterThan(0);
  expect(Math.max(...steps)).toBeLessThan(500);
  expect([seconds.at(-1), incumbents, bounds]).toEqual([50_000, seconds.map((s) => -s), seconds.map((s) => -2 * s)]);
});

test("the range leaves out a far first incumbent and holds the rest", () => {
  const history = new GapHistory();
  history.add(0, undefined, -Infinity);
  history.add(0.1, 1e6, 0);
  history.add(0.2, 110, 90);
  history.add(10, 100, 100);
  expect(history.range()).toEqual([88, 112]);
});

test.each([undefined, 0, -5])("the range is not empty when the only value is %s", (value) => {
  const history = new GapHistory();
  history.add(1, value, value);
  const [least, most] = history.range();
  expect(most - least).toBeGreaterThan(0);
  expect(most - least).toBeLessThan(Infinity);
});
