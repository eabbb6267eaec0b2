import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { parseCbcArguments } from "../src/cbc/cbc-arguments.js";
import { scratch } from "./scratch.js";
import { zerogap } from "./terminal.js";

const { at, saved } = scratch();
const model = saved("model.lp", "min\n 3 x + y\nst\n c: 2 x + 2 y <= 5\ngeneral\n x\nend\n");

function written(file, words) {
  expect(zerogap("-cbc", file, ...words.split(" "), "-solution", at("out"))).toMatchObject({ exit: 0, err: "" });
  return readFileSync(at("out"), "utf8")
    .trim()
    .split("\n")
    .map((line) => line.trim().replace(/ +/g, " "));
}

test.each([
  ["-solve", ["Optimal - objective value 0"]],
  ["max branch", ["Optimal - objective value 6.5", "0 x 2 0", "1 y 0.5 0"]],
  ["-max -initialSolve -printingOptions all", ["Optimal - objective value 7.5", "0 c 5 1.5", "0 x 2.5 0", "1 y 0 -2"]],
  ["-max -sec 0 -initialSolve", ["Stopped on time (no integer solution) - objective value 0"]],
])("%s", (words, lines) => {
  expect(written(model, words)).toEqual(lines);
});

test("an incumbent at a limit is marked as PuLP expects, and what is written can be checked", () => {
  const start = saved("start", "Stopped on time - objective value 0\n 0 x 1 0\n 1 y 1 0\n");
  expect(written(model, `-max -mips ${start} -sec 0 -solve`)[0]).toBe("Stopped on time - objective value 4");
  expect(JSON.parse(zerogap("check", model, at("out"), "--json").out)).toEqual({ feasible: true, objective: 4 });
});

test("PuLP's comment about the sense needs no warning beside -max", () => {
  const mps = "*SENSE:Maximize\nNAME\nROWS\n N o\nCOLUMNS\n x o 1\nENDATA\n";
  expect(written(saved("open.mps", mps), "-max -solve")[0]).toMatch(/^Unbounded/);
});

test("options become flags and settings", () => {
  const words =
    "m.mps -ratio 0.1 -allow 2 -MAXNODES 5 -threads 2 -presolve off -gomory on knapsack off -strong 0 -timeMode cpu";
  expect(parseCbcArguments(words.split(" "))).toEqual({
    model: "m.mps",
    gap: 0.1,
    absoluteGap: 2,
    nodeLimit: 5,
    threads: 2,
    set: { presolve: false, "cuts.gomory": true, "cuts.knapsackCover": false, strongBranching: false },
  });
});

test.each([
  [["-passCuts", "5", "-solve"], '"-passCuts" is not supported'],
  [["-solve", "-sec"], "not a value for -sec"],
  [["-solution", "a"], "give a model and -solve"],
  [["-solve", "-solution", model], "this is the model"],
])("bad usage %# exits with 2", (args, message) => {
  expect(zerogap("-cbc", model, ...args)).toMatchObject({ exit: 2, out: "", err: expect.stringContaining(message) });
});
