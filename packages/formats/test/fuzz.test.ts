import { readdirSync } from "node:fs";
import { ParseError, readModel, writeModel } from "@zerogap/formats";
import { Random, validateLogicalProblem } from "@zerogap/model/internal";
import fc from "fast-check";
import { expect, test } from "vitest";
import { parseNumber } from "../src/text/parse-number.js";
import { caseFile, numbersOf, SAMPLE_LP, SAMPLE_MPS } from "./models.js";
import { FUZZ_RUNS, mutate } from "./mutation.js";

test.each(["mps", "lp"] as const)("damaged %s gives a sound model or a located error", (format) => {
  const all = readdirSync(new URL("cases", import.meta.url), { recursive: true, encoding: "utf8" });
  const files = all.filter((file) => file.endsWith(format));
  const seeds = files.map((file) => caseFile(file).toString());
  const random = new Random(1);
  let accepted = 0;
  for (let run = 0; run < FUZZ_RUNS; run++) {
    const seed = run % 2 ? seeds[random.integer(0, seeds.length - 1)] : format === "mps" ? SAMPLE_MPS : SAMPLE_LP;
    const text = mutate(seed, random);
    const isLocated = ({ line }: { line: number }) => line >= 1 && line <= text.split(/[\r\n]/).length;
    let result;
    try {
      result = readModel(Buffer.from(text, run % 3 ? "utf8" : "latin1"), { format });
    } catch (error) {
      expect(error instanceof ParseError && isLocated(error), `${String(error)} in\n${text}`).toBe(true);
      continue;
    }
    const { problem, warnings } = result;
    accepted++;
    validateLogicalProblem(problem);
    expect(warnings.every(isLocated), text).toBe(true);
    expect(new Set(problem.rowNames).size, text).toBe(problem.matrix.rows);
    expect(new Set(problem.colNames).size, text).toBe(problem.matrix.columns);
    expect(numbersOf(readModel(writeModel(problem, { format }).bytes).problem), text).toEqual(numbersOf(problem));
  }
  expect(accepted).toBeGreaterThan(FUZZ_RUNS / 20);
});

function parse(text: string): number {
  return parseNumber(Buffer.from(`9${text}9`), 1, text.length + 1);
}

test("numbers are rounded as Number() rounds them", () => {
  const decimal = fc.stringMatching(/^[+-]?([0-9]{1,18}(\.[0-9]{0,9})?|\.[0-9]{1,24})([eE][+-]?[0-9]{1,2})?$/);
  const spelling = fc.oneof(decimal, fc.double({ noNaN: true }).map(String), fc.stringMatching(/^[01.e+-]{1,6}$/));
  const property = fc.property(spelling, (text) => Object.is(parse(text), Number(text) + 0));
  fc.assert(property, { numRuns: 5000, examples: [["9007199254740993"], ["9007199254740993e-1"], ["1e23"], ["-0"]] });
  expect(["1.5D2", "0x10", "nan", "1_0"].map(parse)).toEqual([150, NaN, NaN, NaN]);
});
