import { ParseError, readModel } from "@zerogap/formats";
import { expect, test } from "vitest";
import { readAnySolution } from "../src/solutions/read-any-solution.js";
import { scratch } from "./scratch.js";
import { zerogap } from "./terminal.js";

const { saved } = scratch();
const MODEL = "max\n 3 p + 0 z + 2 long_enough_name\nst\n r: 2 p + z + 2 long_enough_name <= 9\ngeneral\n p\nend\n";
const { problem } = readModel(MODEL);
const read = (text) => readAnySolution(problem, Buffer.from(text));

const HIGHS = "Model status\nOptimal\n\n# Primal solution values\nFeasible\nObjective 11\n";
const FILES = {
  HiGHS: `${HIGHS}# Columns 3\np 3\nz 0\nlong_enough_name 1\n# Rows 1\nr 8\n\n# Dual solution values\nFeasible\n# Columns 3\np 7\n`,
  "sparse HiGHS": `${HIGHS}# Columns -2\np 3 0\nlong_enough_name 1 2\n`,
  "pretty HiGHS": `Columns
    Index Status        Lower        Upper       Primal         Dual  Type        Name
        0                   0          inf            3               Integer     p
        1     LB            0          inf            0           -1  Continuous  z
        2     BS            0          inf            1           -0  long_enough_name
Rows
    Index Status        Lower        Upper       Primal         Dual  Name
        0                -inf            9            8               r

Model status: Optimal

Objective value: 11
`,
  SCIP: "solution status: optimal solution found\nobjective value:  11\np  3 \t(obj:3)\nlong_enough_name 1 \t(obj:2)\n",
  "SCIP with an indicator": "objective value: 11\np 3 (obj:3)\nindslack_c 4 (obj:0)\nlong_enough_name 1 (obj:2)\n",
  Cbc: "Stopped on time - objective value 11.00000000\n   0 p   3   3\n**  2 long_enough_name 1 2\n",
  "Cbc with rows": "Optimal - objective value 11.0\n 0 r 8 -0\n 0 p 3 3\n 1 z 0 0\n 2 long_enough_name 1 2\n",
  GLPK: "c Problem:\nc\ns mip 1 3 o 11\ni 1 8\nj 1 3\nj 2 0\nj 3 1\ne o f\n",
  "GLPK with a basis": "s bas 1 3 f f 11\ni 1 b 8 0\nj 1 u 3 1\nj 2 l 0 -1\nj 3 b 1 0\ne o f\n",
  "GLPK's report": `Problem:
Rows:       1
Status:     INTEGER OPTIMAL
Objective:  obj = 11 (MAXimum)

   No. Column name       Activity     Lower bound   Upper bound
------ ------------    ------------- ------------- -------------
     1 p            *              3             0
     2 z            NL             0             0
     3 long_enough_name
                                   1             0

End of output
`,
  Gurobi: "# Solution for model plan\n# Objective value = 1.1e+01\np 3\nz 0\nlong_enough_name 1\n",
};

test.each(Object.entries(FILES))("a solution of %s is read, however it was saved", (_, text) => {
  for (const saving of [text, `\ufeff\n${text.replaceAll("\n", "\r\n")}`]) {
    expect(read(saving)).toEqual({ objective: 11, values: Float64Array.of(3, 0, 1) });
  }
});

test.each(Object.entries(FILES))("a cut-off solution of %s gives values or a located error", (_, text) => {
  for (let end = 0; end < text.length; end++) {
    try {
      expect(read(text.slice(0, end)).values).toHaveLength(3);
    } catch (error) {
      expect(error).toBeInstanceOf(ParseError);
    }
  }
});

test.each([
  ["Model status\nInfeasible\n\n# Primal solution values\nNone\n", 2, "holds no solution"],
  ["solution status: infeasible\nno solution available\n", 2, "holds no solution"],
  ["Stopped on time (no integer solution - continuous used) - objective value 3\n 0 p 1.5 0", 1, "holds no solution"],
  ["s mip 1 3 n 0\ne o f\n", 1, "holds no solution"],
  [`${HIGHS}# Columns 3\np 3\n`, 8, "cut off"],
  [FILES.GLPK.replace("1 3 o", "1 4 o"), 3, "has 4 columns, but the model has 3"],
  [FILES.GLPK.replace("j 3", "j 4"), 7, "no variable number 4"],
  [FILES.SCIP.replace("p  3", "q  3"), 3, 'no variable "q"'],
  [`${FILES.SCIP}p 1\n`, 5, "has a value already"],
  [FILES.Cbc.replace("p   3", "p   3,5"), 2, "decimal comma"],
])("bad file %# is refused at its line", (text, line, message) => {
  expect(() => read(text)).toThrow(expect.objectContaining({ line, message: expect.stringContaining(message) }));
});

test("check and --start take them", () => {
  const [model, file] = [saved("model.lp", MODEL), saved("cbc.sol", FILES.Cbc)];
  expect(JSON.parse(zerogap("check", model, file, "--json").out)).toEqual({ feasible: true, objective: 11 });
  expect(JSON.parse(zerogap(model, "--start", file, "--time-limit", "0", "--json").out).objective).toBe(11);
});

test("the plain form has the objective and the values alone", () => {
  const plain = (text) => zerogap(saved("lp.lp", text), "--solution", "-", "--solution-format", "plain");
  expect(plain("max\n x - #y\nst\n 2 x <= 3\nend").out).toBe('=obj= 1.5\nx 1.5\n"#y" 0\n');
  expect(plain("max\n x\nst\n x <= -3\nend")).toMatchObject({ out: "", err: expect.stringContaining("not written") });
});
