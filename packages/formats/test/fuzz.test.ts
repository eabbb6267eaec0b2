import { readdirSync } from "node:fs";
import { ParseError, readModel, writeModel } from "@zerogap/formats";
import { Random, validateLogicalProblem } from "@zerogap/model/internal";
import fc from "fast-check";
import { expect, test } from "vitest";
import { parseNumber } from "../src/text/parse-number.js";
import { caseFile, numbersOf, SAMPLE_LP, SAMPLE_MPS } from "./models.js";

const RUNS = Number(process.env.FUZZ_RUNS ?? 2000);

const FRAGMENTS = [
  ..."\n\n\n  \t\r:+-<>=*[]\\$,.'\0\xff\x80",
  ...(
    "1e999 -1e30 inf -inf 0 1e308 x r obj __proto__ free end st bin gen bounds -> <= >= ROWS COLUMNS RHS RANGES " +
    "BOUNDS OBJNAME OBJSENSE ENDATA 'MARKER' N E FR UP BV SC SOS S2 IF 0.30000000000000000001"
  ).split(" "),
  "\n\\ same row\n",
];

/** Deletes, replaces, inserts and copies words and lines. */
function mutate(text: string, random: Random): string {
  let mutant = text;
  for (let edits = random.integer(1, 3); edits > 0; edits--) {
    const byLine = random.next() < 0.3;
    const parts = mutant.split(byLine ? /(?<=\n)/ : /(\s+)/);
    const pick = (from: readonly string[]) => from[random.integer(0, from.length - 1)];
    const inserted = random.next() < 0.2 ? "" : pick(byLine || random.next() < 0.3 ? parts : FRAGMENTS);
    parts.splice(random.integer(0, parts.length), random.integer(0, 1), inserted);
    mutant = parts.join("");
  }
  return mutant;
}

test.each(["mps", "lp"] as const)("damaged %s gives a sound model or a located error", (format) => {
  const all = readdirSync(new URL("cases", import.meta.url), { recursive: true, encoding: "utf8" });
  const files = all.filter((file) => file.endsWith(format));
  const seeds = files.map((file) => caseFile(file).toString());
  const random = new Random(1);
  let accepted = 0;
  for (let run = 0; run < RUNS; run++) {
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
  expect(accepted).toBeGreaterThan(RUNS / 20);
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
