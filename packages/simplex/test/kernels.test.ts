import { readFileSync } from "node:fs";
import { randomProblem } from "@zerogap/testing";
import fc from "fast-check";
import { expect, test } from "vitest";
import { GENERATED_FILE, generatedSource } from "../assembly/compile.js";
import { Simplex } from "../src/index.js";
import { Arena } from "../src/kernels/arena.js";
import { CompiledKernels } from "../src/kernels/compiled.generated.js";

const largeProblems = fc
  .nat()
  .map((seed) => randomProblem(seed, { rows: 250, columns: 250, boxed: seed % 2 === 0 }))
  .filter(({ matrix }) => matrix.value.length > 400);

const isCompiled = (simplex) => simplex.engine.arena.lasting.kernels instanceof CompiledKernels;
const run = (simplex, method) => [simplex.solve({ method }), simplex.iterations, simplex.values(), simplex.duals()];

test("the embedded module is the compiled source", async () => {
  expect(readFileSync(GENERATED_FILE, "utf8")).toBe(await generatedSource());
});

test("WebAssembly and JavaScript give the same run, to the last bit", () => {
  fc.assert(
    fc.property(largeProblems, fc.constantFrom("dual", "primal"), (problem, method) => {
      const [compiled, plain] = [new Simplex(problem), new Simplex(problem, { webAssembly: false })];
      expect(run(compiled, method)).toEqual(run(plain, method));
      expect([isCompiled(compiled), isCompiled(plain)]).toEqual([true, false]);
    }),
    { numRuns: 30 },
  );
});

test("a solve that runs out of memory goes on in JavaScript, unchanged", () => {
  fc.assert(
    fc.property(largeProblems, fc.nat(200), (problem, spare) => {
      const cramped = new Simplex(problem);
      const { arena } = cramped.engine;
      arena.top = arena.bottom + 16 * spare;
      expect(run(cramped, "dual")).toEqual(run(new Simplex(problem), "dual"));
      expect(isCompiled(cramped)).toBe(false);
    }),
    { numRuns: 20 },
  );
});

test("memory that is used again comes back as zeros", () => {
  const first = new Arena(2 ** 20);
  const used = [first.passing.reals(100).fill(1), first.lasting.reals(100).fill(1)];
  first.clearPassing();
  expect(first.passing.reals(50).every((entry) => entry === 0)).toBe(true);
  first.release();
  const second = new Arena(2 ** 20);
  const again = [second.passing.reals(200), second.lasting.reals(200)];
  expect(again[0].buffer).toBe(used[0].buffer);
  expect(again.flatMap((array) => [...array]).every((entry) => entry === 0)).toBe(true);
});
