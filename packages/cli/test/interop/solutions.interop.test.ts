import { expect, test } from "vitest";
import { workplace } from "./programs.js";

const { attempt, run, save } = workplace();
const model = (tail) => `Maximize
 obj: 3 p + 2 a_rather_long_name + 0 z - w
Subject To
 room: 2 p + 2 a_rather_long_name + z + 2 w <= 9
 some: p + z >= 1
${tail}End
`;
const BOUNDS = "Bounds\n p <= 3\n z <= 0\n";
const MODELS = [
  [save("lp.lp", model(BOUNDS)), 12],
  [save("mip.lp", model(`${BOUNDS}General\n p a_rather_long_name\n`)), 11],
];
const infeasible = save("none.lp", model(` much: p >= 5\n${BOUNDS}`));

const highs = (style) => (file, out) =>
  attempt("highs", file, "--solution_file", out, "--options_file", save("options", `write_solution_style=${style}`));
const WRITERS = Object.entries({
  "HiGHS, raw": highs(0),
  "HiGHS, pretty": highs(1),
  "HiGHS, as GLPK": highs(2),
  "HiGHS, as GLPK's report": highs(3),
  "HiGHS, sparse": highs(4),
  SCIP: (file, out) => run("scip", "-c", `read ${file} optimize write solution ${out} quit`),
  Cbc: (file, out) => run("cbc", file, "solve", "solution", out),
  "Cbc, with rows": (file, out) => run("cbc", file, "solve", "printingOptions", "all", "solution", out),
  GLPK: (file, out) => run("glpsol", "--lp", file, "--write", out),
  "GLPK's report": (file, out) => run("glpsol", "--lp", file, "--output", out),
});

test.each(WRITERS)("the solutions of %s are checked and started from", (name, write) => {
  const out = `${name.replace(/\W/g, "")}.sol`;
  write(infeasible, out);
  const stderr = expect.stringContaining("holds no solution");
  expect(attempt("zerogap", "check", infeasible, out)).toMatchObject({ status: 2, stderr });
  for (const [file, objective] of MODELS) {
    write(file, out);
    expect(JSON.parse(run("zerogap", "check", file, out, "--json"))).toEqual({ feasible: true, objective });
  }
  expect(JSON.parse(run("zerogap", "mip.lp", "--start", out, "--time-limit", "0", "--json")).objective).toBe(11);
});

test("HiGHS and SCIP start from a plain solution", () => {
  run("zerogap", "mip.lp", "--solution", "plain.sol", "--solution-format", "plain");
  expect(run("highs", "mip.lp", "--read_solution_file", "plain.sol")).toMatch(
    /Assessing feasibility.*Row +infeasibilities +0 /s,
  );
  expect(run("scip", "-c", "read mip.lp read plain.sol optimize quit")).toMatch(/1\/1 feasible solution.* 1\.10*e\+01/);
});
