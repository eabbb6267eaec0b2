import { readFileSync } from "node:fs";
import { Budget } from "@zerogap/model";
import { afterEach, expect, test, vi } from "vitest";
import { GENERATED_FILE, generatedSource } from "../assembly/compile.js";
import { solveByClauseLearning } from "../src/index.js";
import { createEngine, PLAIN_KERNELS } from "../src/internal.js";
import { jobShop, pigeonholes, weightedClauses } from "./problems.js";
import { startRun } from "./runs.js";

afterEach(() => vi.restoreAllMocks());

function forbidMemory(): void {
  vi.spyOn(WebAssembly, "Memory").mockImplementation(function () {
    throw new RangeError("no memory");
  });
}

test("the embedded module is the compiled source", async () => {
  expect(readFileSync(GENERATED_FILE, "utf8")).toBe(await generatedSource());
});

test.each([
  ["clauses", weightedClauses(1, 100, 3.5)],
  ["edges", jobShop(1, 8, 6)],
  ["a search that outgrows its memory", pigeonholes(10)],
])("WebAssembly and JavaScript take the same steps: %s", (_, problem) => {
  const [compiled, plain] = [true, false].map((webAssembly) => {
    const { engine, found } = startRun(problem, { webAssembly, plainKernels: PLAIN_KERNELS, symmetry: false });
    engine.advance(5e7);
    return { found, progress: engine.progress };
  });
  expect(compiled).toEqual(plain);
});

test("without WebAssembly the public solver runs, and an engine with no plain kernels declines", () => {
  forbidMemory();
  expect(solveByClauseLearning(pigeonholes(4)).status).toBe("infeasible");
  expect(createEngine(pigeonholes(4), new Budget())).toBeUndefined();
});

test("when memory runs out the search ends without a claim", () => {
  const { engine } = startRun(pigeonholes(12), { symmetry: false });
  forbidMemory();
  expect(engine.advance(Infinity)).toBe("exhausted");
  expect(engine.bound).toBeLessThanOrEqual(0);
});
