import { expect, test } from "vitest";
import { beside, workplace } from "./programs.js";

const { run, save } = workplace();

/** What MiniZinc prints, without its comments. */
function solved(model, ...flags) {
  const printed = run("minizinc", "--solver", beside("../../zerogap.msc"), save("model.mzn", model), ...flags);
  return printed.replace(/^%.*\n/gm, "");
}

test("a maximum with integers, a float and an implication comes back", () => {
  const model = `var 0..3: p; var 0..9: q; var 0.0..1.5: f; var bool: b;
    constraint 2*p + 2*q + f <= 9; constraint b -> p = 1; solve maximize 3*p + 2*q + 0.5*f + b;`;
  expect(solved(model)).toBe("p = 3;\nq = 1;\nf = 1.0;\nb = false;\n----------\n==========\n");
});

test("a global constraint is made linear", () => {
  const model = `include "alldifferent.mzn"; array[1..4] of var 1..4: x;
    constraint alldifferent(x); solve minimize sum(i in 1..4)(i * x[i]);`;
  expect(solved(model)).toContain("x = [4, 3, 2, 1];");
});

test("infeasible and unbounded models are reported", () => {
  const odd = "var 0..9: p; var 0..9: q; var 0..9: r; constraint 3*p + 5*q + 11*r = 7; solve satisfy;";
  expect(solved(odd)).toContain("=====UNSATISFIABLE=====");
  const open = "var float: x; var float: y; constraint x - y <= 1.0; solve maximize x + y;";
  expect(solved(open)).toContain("=====UNBOUNDED=====");
});

// MiniZinc takes values from a .sol file only if that says "solved".
test("a time limit reaches the solver, and no optimum is claimed", () => {
  const model = `array[1..60] of var 0..1: x; array[1..7] of var 0..1500: short;
    constraint forall(i in 1..7)(sum(j in 1..60)((1 + (i*i*7919 + j*j*j*104729 + i*j*31) mod 99) * x[j]) + short[i] = 1500);
    solve minimize sum(short);`;
  const printed = solved(model, "--nl-flags", "time_limit=1 threads=1");
  expect(printed).toBe("=====UNKNOWN=====\n");
});
