import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { GENERATED_FILE, generatedSource } from "../assembly/compile.js";
import { KERNEL_MODULE } from "../src/kernels/compiled.generated.js";
import * as plainKernels from "../src/kernels/index.js";
import { Space } from "../src/kernels/space.js";
import { solveBarrier } from "../src/index.js";
import { certified, regression } from "./problems.js";

test("the embedded module is the compiled source, and small enough for a browser to compile synchronously", async () => {
  expect(readFileSync(GENERATED_FILE, "utf8")).toBe(await generatedSource());
  expect(KERNEL_MODULE.length / 2).toBeLessThan(4096);
});

test("a space runs the compiled kernels, unless it is empty or too large", () => {
  const spaces = [1000, 0, 2 ** 32].map((bytes) => new Space(bytes));
  expect(spaces.map(({ kernels }) => kernels.dot === plainKernels.dot)).toEqual([false, true, true]);
  for (const space of spaces) {
    expect(space.kernels.largestMagnitude(3, space.copyReals(Float64Array.of(1, -4, 2)))).toBe(4);
    expect(space.kernels.largestMagnitude(3, space.copyReals(Float64Array.of(1, NaN, 2)))).toBeNaN();
  }
});

test("a solve that gets no WebAssembly memory takes the same path in JavaScript", () => {
  const problem = regression(200, 4, "equations");
  const compiled = certified(problem, solveBarrier(problem));
  const { Memory } = WebAssembly;
  function refuse(): never {
    throw new RangeError("no memory");
  }
  Object.assign(WebAssembly, { Memory: refuse });
  try {
    const { barrierIterations, status } = compiled;
    expect(certified(problem, solveBarrier(problem))).toMatchObject({ status, barrierIterations, converged: true });
  } finally {
    Object.assign(WebAssembly, { Memory });
  }
});
