import { afterEach, expect, test, vi } from "vitest";
import { createProblem, Model, solve, sum } from "../src/index.js";
import { labelled } from "../src/log/layout.js";
import { ProgressLog } from "../src/log/progress-log.js";

afterEach(() => vi.restoreAllMocks());

function printedBy(action) {
  const log = vi.spyOn(console, "log").mockImplementation(() => {});
  log.mockClear();
  action();
  return log.mock.calls.join("\n");
}

test("the option log prints the model, the search and the outcome, beside onProgress", () => {
  const model = new Model();
  const [x, y] = [model.integer("x"), model.integer("y")];
  model.add("room", sum([x.times(2), y.times(3)]).atMost(7));
  model.maximize(sum([x.times(3), y.times(5)]));
  const onProgress = vi.fn();
  const printed = printedBy(() => solve(model, { log: true, onProgress }));
  expect(printed).toMatch(/^Model +maximize, 1 row.*Incumbent.*\n\nStatus +optimal\nObjective +11\n.*Effort.* s$/s);
  expect(onProgress).toHaveBeenCalled();
});

test("nothing is printed without it, or before a bad option is refused", () => {
  const problem = createProblem({ cost: [1] });
  expect(printedBy(() => solve(problem))).toBe("");
  expect(printedBy(() => expect(() => solve(problem, { log: true, gap: -1 })).toThrow("gap"))).toBe("");
  expect(() => solve(problem, { log: "yes" })).toThrow("log must be true or false");
});

test.each([-1.23456789012e-7, -123456789012345680000, 0.0000123456789012, -1.23456789012e300])(
  "a line of the table with %d fits 80 columns",
  (value) => {
    let text = "";
    const standing = {
      nodes: 9_999_999,
      openNodes: 9_999_999,
      objective: value,
      bound: value,
      gap: 1e9,
      seconds: 86400,
    };
    new ProgressLog((more) => (text += more)).note({ kind: "incumbent", source: "nonbasicsFirstDive", ...standing });
    const line = text.trimEnd().split("\n").at(-1);
    expect([line.length <= 80, line]).toEqual([true, expect.stringMatching(/86400s \* nonbasicsFirstDive$/)]);
    expect(Number(line.trim().split(/ +/)[2]) / value).toBeCloseTo(1, 4);
  },
);

test("long text is wrapped without loss", () => {
  const text = `${"n".repeat(100)}: ${Array(12).fill("123 knapsackCover").join(", ")}`;
  const wrapped = labelled("Cuts", text);
  expect(wrapped.split("\n").filter((line) => line.length > 80)).toEqual([]);
  expect(wrapped.replace(/\s/g, "")).toBe(`Cuts${text.replace(/\s/g, "")}`);
});
