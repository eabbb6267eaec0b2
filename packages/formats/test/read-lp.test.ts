import { readModel } from "@zerogap/formats";
import { expect, test } from "vitest";
import { numbersOf, refusal } from "./models.js";

/** The body starts on line 4. */
function lp(body: string): string {
  return `min\n x + y\nst\n${body}\nend\n`;
}

test.each([
  [
    "rows that start with a sign",
    " x <= 1\n -y >= -2",
    {
      dense: [
        [1, 0],
        [0, -1],
      ],
      rowLower: [-Infinity, -2],
    },
  ],
  ["a row over many lines", " c:\n 2\n x -\n y\n >=\n -\n 3", { dense: [[2, -1]], rowLower: [-3] }],
  ["two rows on a line", " a: x <= 1 b: y = 2", { rowUpper: [1, 2] }],
  ["terms on both sides", " c: 2 x + 1 <= y - x\n + 4", { dense: [[3, -1]], rowUpper: [3] }],
  ["a constant on the left", " 3 >= x + 1", { dense: [[1, 0]], rowLower: [-Infinity], rowUpper: [2] }],
  ["a falling range", " c: 5 >= x\n - y + 1 >= -inf", { dense: [[1, -1]], rowLower: [-Infinity], rowUpper: [4] }],
  ["rows without terms", " a: >= 2\n b: 1 <= 4", { rowLower: [2, -Infinity], rowUpper: [Infinity, 3] }],
  ["exponents and products", " 2e1x + 3 * y + 2ex - - x >= 0", { dense: [[21, 3, 2]] }],
  ["subscripts", " z[t-1] - z[t] >= 0", { dense: [[0, 0, 1, -1]] }],
  [
    "each form of bound",
    "bounds\n -1 <= x <= 2\n 3 >= y\n y >= -Infinity",
    { colLower: [-1, -Infinity], colUpper: [2, 3] },
  ],
  [
    "keywords as columns",
    " end + bin >= 1\nbounds\nend <= 4\nbin free\ngeneral\n end\n bin",
    { colUpper: [Infinity, Infinity, 4, Infinity], integer: [0, 0, 1, 1] },
  ],
  ["keywords as labels", " end: x >= 1\n bounds:\n y >= 2", { rowLower: [1, 2] }],
  ["binaries before bounds", "bin x y\nbounds\n x <= 5\n y >= 1", { colLower: [0, 1], colUpper: [1, 1] }],
  [
    "an edited half of a range as its own row",
    " a: x >= 1\n\\ same row\n b: 2 x <= 3",
    {
      dense: [
        [1, 0],
        [2, 0],
      ],
    },
  ],
  ["a constant before a header", " c: x >= y + 1\nbounds\n x = 2", { dense: [[1, -1]], colLower: [2, 0] }],
])("reads %s", (_, body, expected) => {
  const { problem, warnings } = readModel(lp(body));
  expect(numbersOf(problem)).toMatchObject(expected);
  expect(warnings).toEqual([]);
});

test.each([
  [" x y <= 1", /^4: expected \+, -, <=, >= or =, but found "y"/],
  [" c: x + y\n d: x <= 1", /^5: .*found "d:"/],
  [" c: x <=", /^5: expected a number or a name, but found "end"/],
  [" 1 <= x >= 0", /^4: a range needs/],
  [" 1 <= x <= y", /^4: both ends/],
  [" x <= 1 <= y", /^4: expected the end of the row/],
  [" x <= 1,000", /^4: "1,000" has a decimal comma or a thousands separator/],
  [" c: x <= y;", /^4: expected the end of the row, but found ";"/],
  [" x ≤ 1", /^4: .*found "≤"/],
  [" 1e999 x <= 1", /^4: .*not finite/],
  [" x >= inf", /^4: .*infinite/],
  [" x + [ y ^ 2 ] <= 1", /^4: quadratic/],
  [" x * y <= 1", /^4: quadratic/],
  ["lazy constraints\n x <= 1", /^4: lazy constraints/],
  ["General Constraints\n g: x = MAX ( y )", /^4: general constraints/],
  ["bounds\n x <= y", /^5: expected a number/],
])("refuses %j", (body, message) => {
  expect(refusal(lp(body))).toMatch(message);
});

test.each([
  ["general\n z", 5, /misspelt/],
  [" bin + x >= 1\ngeneral\nbin", 6, /taken here as a keyword/],
  [" 1 <= x\n - y <= 3", 4, /part of this range/],
  ["\u00a0x >= 1", 4, /U\+00A0/],
  [" x−y >= 1", 4, /U\+2212/],
  ["end\n x >= 1", 5, /after End/],
])("warns of %j", (body, line, message) => {
  expect(readModel(lp(body)).warnings).toEqual([{ line, message: expect.stringMatching(message) }]);
});

test("every row gets a name of its own", () => {
  const { problem, warnings } = readModel(lp(" x >= 1\n c1: x >= 2\n c1: x >= 3\n 7: x >= 4"));
  expect(problem.rowNames).toEqual(["c1_", "c1", "c3", "7"]);
  expect(warnings.map(({ line }) => line)).toEqual([6]);
});
