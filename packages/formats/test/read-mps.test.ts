import { readModel } from "@zerogap/formats";
import { expect, test } from "vitest";
import { numbersOf, refusal } from "./models.js";

/** The body starts on line 6. */
function mps(body: string): string {
  return `ROWS\n N obj\n L r\n G s\nCOLUMNS\n${body}\nENDATA\n`;
}

test.each([
  [
    "a column that comes back",
    " x r 1\n y r 2\n x s 3",
    {
      dense: [
        [1, 2],
        [3, 0],
      ],
    },
  ],
  [
    "comments after $",
    " x r 1 $ s 3\nRHS\n b r 2 $ note\nBOUNDS\n UP b x 4 $ note",
    { dense: [[1], [0]], rowUpper: [2, Infinity], colUpper: [4] },
  ],
  ["unindented data called RHS", "RHS r 1\nRHS\nRHS r 2", { dense: [[1], [0]], rowUpper: [2, Infinity] }],
  ["an unindented column called SOS", "SOS r 1", { dense: [[1], [0]] }],
  ["BV with a value and no set", " x r 1\nBOUNDS\n BV x 1", { integer: [1], colUpper: [1] }],
  ["a lower bound after a negative upper one", " x r 1\nBOUNDS\n UP b x -1\n LO b x 0", { colLower: [0] }],
  ["ranges without a right-hand side", " x r 1\nRANGES\n r 2 s 1e30", { rowLower: [-2, 0], rowUpper: [0, Infinity] }],
  [
    "infinite limits",
    " x r 1\nRHS\n b r 1e20 s -Inf",
    { rowLower: [-Infinity, -Infinity], rowUpper: [Infinity, Infinity] },
  ],
])("reads %s", (_, body, expected) => {
  const { problem, warnings } = readModel(mps(body));
  expect(numbersOf(problem)).toMatchObject(expected);
  expect(warnings).toEqual([]);
});

test.each([
  [" x r 1\n y r 1\n x s 1\n x r 2", /^9: column "x" has a second coefficient in row "r"/],
  [" x obj 1\n x obj 2", /^7: .*second coefficient/],
  [" x r 1 s", /^6: the coefficient for row "s" is missing/],
  [" x r 1e999", /^6: .*not finite/],
  [" x r NaN", /^6: expected a number/],
  [" x r 1\nRHS\n b s 1e30", /^8: row "s" cannot reach/],
  [" x r 1\nBOUNDS\n UP b x", /^8: expected a bound's type, set, column and value/],
  [" x r 1\nBOUNDS\n XX b x 1", /^8: "XX" is not a bound type/],
  [" x r 1\nBOUNDS\n LO b x 1e30", /^8: .*lower bound of \+infinity/],
  [" x r 1\nBONDS", /^7: "BONDS" is not a section/],
  [" x r 1\nQUADOBJ\n x x 1", /^7: quadratic .*QUADOBJ/],
  [" x r 1\nQCMATRIX r\n x x 1", /^7: quadratic .*QCMATRIX/],
  [" x r 1\nQSECTION 1\n x x 1", /^7: quadratic .*QSECTION/],
  [" x r 1\nCSECTION k 0.0 QUAD\n x", /^7: conic .*CSECTION/],
  [" x r 1\nENDATA\nNAME q\nQMATRIX\n x x 1", /^9: quadratic .*QMATRIX/],
  [" S1 s 'MARKER' 'SOSORG'", /^6: special ordered sets/],
])("refuses %j", (body, message) => {
  expect(refusal(mps(body))).toMatch(message);
});

const SPACED = `ROWS
 N  net cost
 L  row 1     $ a comment that is not in the columns
COLUMNS
    é è       net cost             2   row 1                3           00000010
    à ù     row 1                4
RHS
              row 1                5
BOUNDS
 UP set 1     é è                  6
ENDATA
`;

test("fixed MPS has names with spaces, padded by characters or by bytes", () => {
  const { problem } = readModel(SPACED);
  expect(problem).toMatchObject({ objectiveName: "net cost", rowNames: ["row 1"], colNames: ["é è", "à ù"] });
  expect(numbersOf(problem)).toMatchObject({ cost: [2, 0], dense: [[3, 4]], rowUpper: [5], colUpper: [6, Infinity] });
});

test("a mistake in a fixed file is reported where it is, not at the first space", () => {
  expect(refusal(SPACED.replace("ù     row 1", "ù     row 2"))).toBe('6: row "row 2" is not in the ROWS section');
});

test("explicit zeros are dropped, and __proto__ is a name", () => {
  const { problem } = readModel(mps(" __proto__ r 0 s 2"));
  expect(problem.colNames).toEqual(["__proto__"]);
  expect([...problem.matrix.value]).toEqual([2]);
});

test("many names stay apart, and many warnings are summed up", () => {
  const names = Array.from({ length: 5000 }, (_, j) => `x${j}`);
  const bounds = names.map((name, j) => ` UP b ${name} ${-1 - j}`);
  const { problem, warnings } = readModel(
    mps([...names.map((name) => ` ${name} r 1`), "BOUNDS", ...bounds].join("\n")),
  );
  expect(problem.colNames).toEqual(names);
  expect([...problem.colUpper]).toEqual(names.map((_, j) => -1 - j));
  expect(warnings).toHaveLength(11);
  expect(warnings[10].message).toMatch(/4990 more/);
});
