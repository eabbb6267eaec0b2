import { readModel } from "@zerogap/formats";
import { expect, test } from "vitest";
import { caseFile, numbersOf, refusal } from "./models.js";

const lp = (body: string) => `min\n x + y + z\nst\n${body}\nend`;
const mps = (body: string) => `ROWS\n N c\n L r\nCOLUMNS\n x r 1\n y r 1\n z r 1\n${body}\nENDATA`;

test.each([
  ["indicator.lp", { indicators: [{ row: 0, column: 1, value: 1 }], dense: [[1, 0]], rowUpper: [10] }],
  ["indicator.mps", { indicators: [{ row: 0, column: 1, value: 1 }], dense: [[1, 0]], rowUpper: [10] }],
  ["sc.mps", { semiContinuous: [1], colLower: [2], colUpper: [8] }],
  ["semi.lp", { semiContinuous: [1], colLower: [2], colUpper: [8] }],
  ["sos1.lp", { sets: [{ type: 1, columns: [0, 1] }] }],
  ["sos1.mps", { sets: [{ type: 1, columns: [0, 1] }] }],
])("reads %s", (file, expected) => {
  const { problem, warnings } = readModel(caseFile(`logical/${file}`));
  expect(numbersOf(problem)).toMatchObject(expected);
  expect(warnings).toEqual([]);
});

test.each([
  lp("sos\n s: S2:: x:3 y:-1\n z:2.5"),
  lp("sos\n s: s2 :: x : 3 y : -1 z : 2.5"),
  mps("SOS\n S2 SOS s 9\n x 3\n y -1\n z 2.5"),
  mps("SOS\n S2 SOS s\n s x:3\n s y:-1\n z:2.5"),
  mps("SETS\n S2 s\n s x 3\n s y -1\n s z 2.5"),
])("orders a set by its weights: %j", (text) => {
  expect(readModel(text).problem.sets).toEqual([{ type: 2, name: "s", columns: [1, 2, 0] }]);
});

test("SI is semi-integer", () => {
  const { problem } = readModel(mps("BOUNDS\n SI b y 7"));
  expect(numbersOf(problem)).toMatchObject({ semiContinuous: [0, 1, 0], integer: [0, 1, 0] });
});

test("a problem without logical constraints has no fields for them", () => {
  expect(Object.keys(readModel(lp("sos\nsemi")).problem).join()).not.toMatch(/sets|semi|indicators/);
});

test.each([
  [lp(" z = 1 -> x <= 1"), /^4: column "z" is an indicator, so it must be binary/],
  [lp(" z = 2 -> x <= 1"), /^4: an indicator constraint is written like/],
  [lp(" y + z = 1 -> x <= 1"), /^4: an indicator constraint is written like/],
  [lp(" z = 1 -> y = 1 -> x <= 1"), /^4: an indicator constraint is written like/],
  [lp("sos\n s: S3:: x:1"), /^5: "S3" is not a type of set/],
  [lp("sos\n x:1"), /^5: expected the type of a set/],
  [lp("sos\n S1:: x:1 x:2"), /^5: column "x" is in this set twice/],
  [mps("SOS\n S1 SOS s\n w 1"), /^10: expected S1, S2, or a column/],
  [mps("INDICATORS\n IF c z 1"), /^9: "c" is an N row/],
  [mps("INDICATORS\n IF r z 1\n IF r y 0"), /^10: this row already has an indicator/],
  [mps("ENDATA\nSOS"), /^9: SOS must come before ENDATA/],
])("refuses %j", (text, message) => {
  expect(refusal(text)).toMatch(message);
});

test.each([
  [lp("sos\n S2:: x:1 y:1 z:2"), /weight of another/],
  [mps("BOUNDS\n LO b x 2\n SC b x 0"), /can only be 0/],
])("warns of %j", (text, message) => {
  expect(readModel(text).warnings).toMatchObject([{ message: expect.stringMatching(message) }]);
});
