import { readFileSync } from "node:fs";
import { readModel, writeModel } from "@zerogap/formats";
import { createProblem, type Problem } from "@zerogap/model";
import { hasShared, sharedPath } from "@zerogap/testing";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { caseFile, numbersOf } from "./models.js";

const anyDouble = fc.oneof(
  fc.integer({ min: -3, max: 3 }),
  fc.integer({ min: -9999, max: 9999 }).map((n) => n / 100),
  fc.integer().map((n) => n / 7),
  fc.double({ noNaN: true, noDefaultInfinity: true }),
);
const limit = anyDouble.filter((value) => Math.abs(value) < 1e20);
const lower = fc.oneof(limit, fc.constantFrom(0, -Infinity));
const upper = fc.oneof(limit, fc.constantFrom(1, Infinity));
const coefficient = fc.oneof(fc.constant(0), anyDouble);

function problems(rowsMayCross: boolean): fc.Arbitrary<Problem> {
  return fc.nat(7).chain((length) => {
    const each = <T>(item: fc.Arbitrary<T>) => fc.array(item, { minLength: length, maxLength: length });
    const row = fc.record({ coefficients: each(coefficient), lower, upper });
    const ordered = row.map((r) => ({ ...r, lower: Math.min(r.lower, r.upper), upper: Math.max(r.lower, r.upper) }));
    return fc
      .record({
        sense: fc.constantFrom("minimize" as const, "maximize" as const),
        offset: coefficient,
        cost: each(coefficient),
        rows: fc.array(rowsMayCross ? row : ordered, { maxLength: 6 }),
        colLower: each(lower),
        colUpper: each(upper),
        integer: each(fc.boolean()),
        semiContinuous: fc.oneof(fc.constant(undefined), each(fc.boolean())),
        sets: fc.array(
          fc.record({ type: fc.constantFrom(1, 2), columns: fc.shuffledSubarray([...Array(length).keys()]) }),
          { maxLength: 2 },
        ),
        conditions: fc.array(fc.option(fc.tuple(fc.nat(6), fc.constantFrom(0, 1))), { maxLength: 4 }),
      })
      .map(({ conditions, ...description }) => {
        const { rows, colLower, colUpper, integer } = description;
        const indicators = conditions.flatMap((condition, row) =>
          condition && row < rows.length && condition[0] < length
            ? [{ row, column: condition[0], value: condition[1] }]
            : [],
        );
        for (const { column } of indicators) [colLower[column], colUpper[column], integer[column]] = [0, 1, true];
        return createProblem({ ...description, indicators });
      });
  });
}

const AWKWARD_NAMES = (
  "__proto__|constructor|end|End|st|bin|free|inf|e1|1|2x|NAME|x;|x−y|RHS|BND|RNG|obj|MARKER|'MARKER'|ENDATA|a b|a_b|*|$x|x[1]|" +
  "x:y|a\nb|\\|subject|to|é|\ud800|\ufeffx||longer_than_8|longer_than_9|r0_upper|r0"
).split("|");
const name = fc.oneof(
  fc.constantFrom("S1", "SOS", "IF", "semi", ...AWKWARD_NAMES, "y".repeat(300), "😀".repeat(200)),
  fc.string({ maxLength: 3 }),
  fc.string({ unit: "binary", maxLength: 3 }),
);

describe.each(["mps", "fixed-mps", "lp"] as const)("%s", (format) => {
  test("gives back exactly the same numbers", () => {
    const property = fc.property(problems(format === "lp"), fc.boolean(), (problem, gzip) => {
      const read = readModel(writeModel(problem, { format, gzip }).bytes);
      expect(numbersOf(read.problem)).toEqual(numbersOf(problem));
      expect(read.warnings).toEqual([]);
    });
    fc.assert(property, { numRuns: 150 });
  });

  test("no name changes the model, and a changed name is reported", () => {
    const names = fc.array(name, { minLength: 15, maxLength: 15 });
    const property = fc.property(problems(false), names, (numbers, [name, objectiveName, ...rest]) => {
      const colNames = rest.slice(0, numbers.matrix.columns);
      const rowNames = rest.slice(7, 7 + numbers.matrix.rows);
      const { bytes, warnings } = writeModel({ ...numbers, name, objectiveName, colNames, rowNames }, { format });
      const read = readModel(bytes);
      expect(numbersOf(read.problem)).toEqual(numbersOf(numbers));
      expect(read.warnings).toEqual([]);
      const namesRead = [read.problem.objectiveName, read.problem.colNames, read.problem.rowNames];
      const changed = JSON.stringify(namesRead) !== JSON.stringify([objectiveName, colNames, rowNames]);
      expect(warnings.some(({ message }) => message.includes("is written as"))).toBe(changed);
    });
    fc.assert(property, { numRuns: 150 });
  });

  test("keeps a range that no double spans", () => {
    const problem = createProblem({ cost: [1], rows: [{ coefficients: [1], lower: -0.1, upper: 0.2 }] });
    const { rowLower, rowUpper } = readModel(writeModel(problem, { format }).bytes).problem;
    expect([...rowLower, ...rowUpper]).toEqual([-0.1, 0.2]);
  });

  test("a file that it once wrote still reads the same", () => {
    expect(numbersOf(readModel(caseFile(`written/${format}.txt`)).problem)).toEqual({
      sense: "maximize",
      offset: -2.5,
      cost: [0, 1 / 3, 0],
      dense: [
        [1, 2, 0],
        [0, -1, 0],
        [0, 0, 0],
      ],
      rowLower: [-0.1, -Infinity, 0],
      rowUpper: [0.2, Infinity, 0],
      colLower: [0, -Infinity, 0],
      colUpper: [Infinity, -2, 1],
      integer: [1, 0, 1],
    });
  });

  test.skipIf(!hasShared)("keeps a published model whose names have spaces", () => {
    const { problem } = readModel(readFileSync(sharedPath("corpus/netlib/forplan.mps.gz")));
    expect([problem.matrix.rows, problem.matrix.columns, problem.matrix.index.length]).toEqual([161, 421, 4563]);
    expect(numbersOf(readModel(writeModel(problem, { format }).bytes).problem)).toEqual(numbersOf(problem));
  });
});

test("MPS holds crossed row limits as two rows", () => {
  const problem = createProblem({ cost: [1], rows: [{ coefficients: [2], lower: 3, upper: 1 }] });
  const { bytes, warnings } = writeModel(problem, { format: "mps" });
  expect(warnings[0].message).toMatch(/written as two/);
  expect(numbersOf(readModel(bytes).problem)).toMatchObject({
    dense: [[2], [2]],
    rowLower: [3, -Infinity],
    rowUpper: [Infinity, 1],
  });
});

test("fixed MPS puts fields in their columns, and reports numbers that do not fit", () => {
  const problem = { ...createProblem({ cost: [0.12345678901] }), colNames: ["a long name"] };
  const text = new TextDecoder().decode(writeModel(problem, { format: "fixed-mps" }).bytes);
  expect(text).toContain("\n    a_long_n  obj       .12345678901\n");
  expect(writeModel(createProblem({ cost: [1 / 3] }), { format: "fixed-mps" }).warnings[0].message).toMatch(/run past/);
});

test("bounds that a file would make infinite are reported or refused", () => {
  const { warnings } = writeModel(createProblem({ cost: [1], colUpper: [1e25] }), { format: "lp" });
  expect(warnings[0].message).toMatch(/written as infinite/);
  expect(() => writeModel(createProblem({ cost: [1], colLower: [1e25] }), { format: "lp" })).toThrow(/colLower\[0\]/);
});
