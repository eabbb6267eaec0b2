/** What other programs write, or let people write. */
import { gzipSync } from "node:zlib";
import { readModel } from "@zerogap/formats";
import { expect, test } from "vitest";
import { numbersOf, refusal } from "./models.js";

function quietly(text) {
  const { problem, warnings } = readModel(text);
  expect(warnings).toEqual([]);
  return problem;
}

const asPulpWrites = (name) => `\\* plan *\\
Maximize
OBJ: ${name} + 2 x
Subject To
a: ${name} + x <= 11
b: x - ${name} >= -4
c: - ${name} >= -9
d: 3 ${name} <= 20
e: ${name} <= 8
${name}: x + ${name}
 <= 30
Bounds
 ${name} free
 ${name} <= 7
 -inf <= ${name} <= 6
 0 <= x
Generals
${name}
x
Binaries
y
SOS
S1:: 
 ${name}: 1
 y: 2
End
`;

test.each(
  "end End bin binary binaries bounds Bounds st gen general Generals int free semi sos max subject pwl inf Inf infinity".split(
    " ",
  ),
)("%s is an ordinary name in what PuLP writes", (name) => {
  const problem = quietly(asPulpWrites(name));
  expect(numbersOf(problem)).toEqual(numbersOf(quietly(asPulpWrites("plain"))));
  expect([problem.colNames, problem.sets]).toEqual([[name, "x", "y"], [{ type: 1, columns: [0, 2] }]]);
});

const lp = (body) => `min\n x + y\nst\n${body}\nend\n`;

test("the last End closes the file, even if a column has its name", () => {
  expect([...quietly(`${lp(" end >= 1\ngeneral\nx")}\\ done\n`).integer]).toEqual([1, 0, 0]);
  expect([...quietly(lp(" end >= 1\ngeneral\nend\nx")).integer]).toEqual([1, 0, 1]);
});

test("inf is a number where a limit stands", () => {
  const problem = quietly(
    lp(" a: -inf <= 2 x <= 3\n b: inf >= x\n c: -inf\n <= y <= 1\n d: x <= inf\nbounds\n inf >= x >= -inf"),
  );
  expect(problem.colNames).toEqual(["x", "y"]);
  expect(numbersOf(problem)).toMatchObject({ rowUpper: [3, Infinity, 1, Infinity], colLower: [-Infinity, 0] });
});

test("Free drops an earlier bound, with a warning", () => {
  const { problem, warnings } = readModel(lp("bounds\nx <= 3\n x Free\n y free\n y <= 2"));
  expect([...problem.colUpper]).toEqual([Infinity, 2]);
  expect(warnings).toEqual([{ line: 6, message: expect.stringContaining('"x" loses its upper bound of 3') }]);
});

test.each([
  "/* first */\nmin\n x + y\nst\n c: x + 2 y >= 1\nend",
  "min /* a\n b */ x + y/*c*/\nst /* rows */\n c: x /* / * */ + 2 y >= 1 /**/\nend",
  "\\* a title\n of two lines *\\\nmin\n x + y\nst\n\\* not a block\n c: x + 2 y >= 1\n\\* one line *\\\nend",
])("block comments are skipped, case %#", (text) => {
  expect(quietly(text)).toEqual(quietly(lp(" c: x + 2 y >= 1")));
});

test("lines are counted through a block comment, and one that is not closed is refused", () => {
  expect(refusal(lp("/* a\nb */\n x y <= 1"))).toMatch(/^6: /);
  expect(refusal(lp("/* a\n x <= 1"))).toMatch(/^4: this comment is not closed/);
  expect(refusal("/* plan */\nmax: 3x + 2y;\nc1: x + y <= 4;\n")).toMatch("lp_solve");
});

test("a terminal's colour codes are named", () => {
  expect(refusal(`\x1b[32m${lp(" x >= 1")}`)).toMatch("colour codes");
});

test("a label may end in a semicolon", () => {
  expect(quietly(lp(" use_;1;: x >= 2\n b; : y >= 1")).rowNames).toEqual(["use_;1;", "b;"]);
});

test.each([
  [" s: S2:: y:1 x:2\n r: 2 x <= 4", "s"],
  [" s: S2::\n x: 2\n y: -1\n r: 2 x <= 4", "s"],
  [" S2:: y:1 x:2\n r: 4 >= 2 x", undefined],
  [" s: S2:: y x\n 2 x <= 4", "s"],
  [" r: 2 x <= 4\n s: S2 :: y:1 x:2", "s"],
  [" r: 2 x <= 4\nsos\n s: S2:: y\n x", "s"],
])("a set may be among the rows, or lack weights: %j", (body, name) => {
  const problem = quietly(lp(body));
  expect(problem.sets).toEqual([{ type: 2, columns: [1, 0], name }]);
  expect(numbersOf(problem)).toMatchObject({ dense: [[2, 0]], rowUpper: [4] });
});

test("a column that is only in a set is not taken for a misspelling", () => {
  const { warnings } = readModel(lp("bounds\n q = 2\n z <= 1\nsos\n s: S1:: x:1 q:2 w:3"));
  expect(warnings).toEqual([{ line: 6, message: expect.stringContaining('"z"') }]);
});

const MPS = `NAME          plan
OBJSENSE
    MAX
ROWS
 N  cost
 L  room
COLUMNS
    M         'MARKER'                 'INTORG'
    p         cost               1.0   room               1.0
    M         'MARKER'                 'INTEND'
    rhs       room               2.0
RHS
    b         room               7.0
RANGES
    r         room               2.0
BOUNDS
 UP bnd       p                  5.0
 FR bnd       rhs
SOS
 S2 SOS       pick
    rhs                          1
    p                            2
ENDATA
`;

test.each(["    rhs\n    p\n", "    pick rhs\n    pick p\n", " rhs 5\np\n"])(
  "MPS members need no weights: %j",
  (members) => {
    expect(quietly(MPS.replace(/ {4}rhs +1\n.*\n/, members))).toEqual(quietly(MPS));
  },
);

test.each([
  ["free", MPS],
  ["fixed", MPS.replaceAll("room", "a rm")],
  ["free, with stars in names", MPS.replaceAll("room", "*oom").replaceAll(" p ", " *p ")],
  ["fixed, with stars in names", MPS.replaceAll("room", "*a m")],
])("a star begins a comment after the fields of %s MPS", (_, text) => {
  const plain = quietly(text);
  expect(numbersOf(plain)).toEqual(numbersOf(quietly(MPS)));
  for (const comment of [" *note", "  * a longer remark, 2 of 3", "\n   * on a line of its own"]) {
    expect(quietly(text.replace(/^(?!NAME).+/gm, (line) => line + comment))).toEqual(plain);
  }
});

test("a column whose name starts with a star is not dropped as a comment", () => {
  const text = MPS.replace("    rhs       room", "    *a b      room               3.0\n$&");
  expect(quietly(text).colNames).toEqual(["p", "*a b", "rhs"]);
});

test("gzip may be padded with any number of zeros, but not cut or changed", () => {
  const packed = gzipSync(MPS);
  for (let zeros = 0; zeros < 24; zeros++) {
    const padded = (...parts) => Buffer.concat([...parts, Buffer.alloc(zeros)]);
    expect(quietly(padded(packed))).toEqual(quietly(MPS));
    expect(quietly(padded(packed, gzipSync("")))).toEqual(quietly(MPS));
    expect(refusal(padded(packed.subarray(0, -4)))).toMatch("gzip");
    expect(refusal(padded(packed.with(-6, packed.at(-6) ^ 1)))).toMatch("gzip");
  }
});
