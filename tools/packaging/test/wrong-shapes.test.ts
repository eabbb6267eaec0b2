import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { isDeepStrictEqual } from "node:util";
import { solveBarrier } from "@zerogap/barrier";
import { branchAndCut } from "@zerogap/branch-and-cut";
import { solveByClauseLearning } from "@zerogap/clause-learning";
import * as cluster from "@zerogap/cluster";
import { CutGenerator } from "@zerogap/cuts";
import * as exact from "@zerogap/exact";
import * as formats from "@zerogap/formats";
import { HeuristicScheduler } from "@zerogap/heuristics";
import * as model from "@zerogap/model";
import { presolve } from "@zerogap/presolve";
import { Domain, probe, Side } from "@zerogap/propagation";
import { Simplex } from "@zerogap/simplex";
import * as solver from "@zerogap/solver";
import * as sparse from "@zerogap/sparse";
import * as cholesky from "@zerogap/sparse/cholesky";
import { expect, test } from "vitest";
import { PACKAGES } from "../workspace.js";

const row = { index: [0, 1], value: [1, 1], lower: 1, upper: 3 };
const description = { cost: [1, 2], rows: [row, { coefficients: [1, -1], upper: 1 }] };
const problem = model.createProblem(description);
const matrix = sparse.matrixFromTriplets(2, 2, [
  [0, 0, 2],
  [1, 1, 4],
]);
const graph = cholesky.adjacencyGraph(matrix);
const analysis = cholesky.analyzeCholesky(matrix);

/** An argument: a right value, and then wrong ones. */
const JUNK = [null, "text", 7, {}, [[1, 2], [3]], [null], () => 1];
const of = (right, ...wrong) => [right, undefined, ...JUNK, ...wrong];
const but = (argument, ...allowed) =>
  argument.filter((each, k) => k === 0 || !allowed.some((one) => isDeepStrictEqual(each, one)));
const options = (...wrong) => but(of({}, ...wrong), undefined, {});
const vector = (...wrong) => of(Float64Array.of(1, 0), ...wrong);
const NUMBER = but(of(1), 7);
const INDEX = of(0, -1, 0.5);
const MATRIX = of(matrix, { ...matrix, value: undefined }, problem);
const NO_PROBLEMS = [description, { problem }, { ...problem, cost: undefined }, { ...problem, matrix: [[1]] }];
const PROBLEM = of(problem, new solver.Model(), ...NO_PROBLEMS);
const SUBJECT = of(problem, ...NO_PROBLEMS);
const EVIDENCE = of({ values: [1, 0] }, [1, 0], { values: 3 });
const LIMITS = options({ timeLimit: 1 }, { budget: 5 });
const SOLVE_OPTIONS = but(options({ timelimit: 1 }, { timeLimit: "1" }));
const BOUND = [INDEX, of(Side.lower, "lower"), NUMBER];
const text = (right) => but(of(right), "text");

/** Calls by name. Each is made afresh, and gives a function and its arguments. */
function calls() {
  const m = new solver.Model();
  const [x, b] = [m.continuous("x"), m.binary("b")];
  const constraint = m.add("c", x.atMost(1));
  const domain = new Domain(problem);
  const lp = new Simplex(problem);
  lp.solve();
  const lu = new sparse.SparseLu(matrix);
  const factor = cholesky.Cholesky.allocate(analysis);
  factor.factorize(matrix.value);
  const search = { domain, lp, incumbent: undefined, pseudocost: () => 1, submit: () => true };
  const { postsolve } = presolve(problem);
  const reduced = { values: [1, 0], duals: [0, 0], reducedCosts: [0, 0] };
  const OPERAND = but(of(x), 7);
  const PROPOSITION = of(b, x);
  const BOUNDS = but(of({ upper: 1 }, { max: 1 }), {});
  const SQUARE = of(matrix, [[1, 2]], [["1"]], { ...matrix, index: Int32Array.of(0, 5) });
  const DOMAIN = of(domain, problem);
  const GRAPH = of(graph, matrix);
  const each = (names, ...shapes) => Object.fromEntries(names.split(" ").map((name) => [name, shapes]));
  const entries = (prefix, owner, table) =>
    Object.entries(table).map(([name, shapes]) => {
      const isClass = /^[A-Z]/.test(name);
      return [prefix + name, (...given) => (isClass ? new owner[name](...given) : owner[name](...given)), shapes];
    });
  return [
    entries("sparse ", sparse, {
      matrixFromTriplets: [but(INDEX, 7), but(INDEX, 7), of([])],
      ...each("multiply multiplyTransposed", MATRIX, vector([1])),
      transpose: [MATRIX],
      IndexedVector: [but(INDEX, 7)],
      SparseLu: [SQUARE],
    }),
    entries("sparse IndexedVector.", new sparse.IndexedVector(2), { add: [INDEX, NUMBER] }),
    entries("sparse SparseLu.", lu, {
      ...each("solve solveTransposed", vector([1])),
      ...each("solveInPlace solveTransposedInPlace", of(new sparse.IndexedVector(2), [1, 2])),
      replaceColumn: [INDEX, of(row, [1, 2])],
      refactorize: [[...SQUARE, [[1]]]],
    }),
    entries("sparse ", cholesky, {
      adjacencyGraph: [of(matrix, graph)],
      analyzeCholesky: [of(matrix), options({ interrupt: 1 })],
      minimumDegree: [GRAPH, options({ stage: [0] })],
      nestedDissection: [GRAPH, [() => false, null, {}, 7]],
    }),
    entries("sparse Cholesky.", cholesky.Cholesky, { allocate: [of(analysis, matrix), options()] }),
    entries("sparse Cholesky.", factor, { factorize: [of(matrix.value, matrix), options()], solve: [vector([1, 2])] }),
    entries("model ", model, {
      createProblem: [
        of(
          description,
          ...[{ integers: [true] }, { sets: [1] }, { indicators: [null] }, { colUpper: 3 }, { rows: [[1]] }].map(
            (more) => ({ cost: [1], ...more }),
          ),
          ...[
            { coefficients: [1], max: 3 },
            { index: [0] },
            { index: [4], value: [1] },
            { coefficients: [1], upper: "3" },
          ].map((one) => ({ cost: [1], rows: [one] })),
        ),
      ],
      objectiveValue: [but(PROBLEM, description, NO_PROBLEMS[3]), vector([1])],
      checkFeasibility: [PROBLEM, vector(), but(NUMBER, undefined)],
      checkOptimality: [PROBLEM, vector(), vector()],
      ...each("checkInfeasibility checkRay", PROBLEM, vector()),
      Budget: [options({ timeLimit: 1 }, { seconds: "1" })],
    }),
    entries("model Budget.", new model.Budget(), each("spend share", NUMBER)),
    entries("simplex ", { Simplex }, { Simplex: [PROBLEM, options({ method: "primal" })] }),
    entries("simplex Simplex.", lp, {
      solve: [[...LIMITS, { method: "barrier" }, { maxIterations: 3 }]],
      setBasis: [of(lp.basis())],
      ...each("basisInverseRow tableauRow", INDEX),
      ...each("setColumnBounds setRowBounds", INDEX, NUMBER, NUMBER),
      setCost: [INDEX, NUMBER],
      ...each("addRows addColumns", of([{ ...row, cost: 1 }], row, [{ ...row, upper: undefined, max: 3 }])),
      ...each("deleteRows deleteColumns", of([0])),
    }),
    entries("barrier ", { solveBarrier }, { solveBarrier: [PROBLEM, LIMITS] }),
    entries("clause-learning ", { solveByClauseLearning }, { solveByClauseLearning: [PROBLEM, LIMITS] }),
    entries(
      "branch-and-cut ",
      { branchAndCut },
      { branchAndCut: [PROBLEM, [...LIMITS, { solutions: 2 }, { lazy: [] }]] },
    ),
    entries("presolve ", { presolve }, { presolve: [PROBLEM, LIMITS] }),
    entries("presolve Postsolve.", postsolve, {
      values: [of(new Float64Array(postsolve.originalColumns.length))],
      reduce: [vector([1])],
      solution: [of(reduced)],
    }),
    entries("propagation ", { Domain, probe }, { Domain: [PROBLEM, LIMITS], probe: [DOMAIN, options({ level: "2" })] }),
    entries("propagation Domain.", domain, {
      ...each("isBinary isFixed", INDEX),
      ...each("decide deduce tightenGlobally", ...BOUND),
      fix: [INDEX, NUMBER],
      setCutoff: [NUMBER],
      propagate: [but(NUMBER, undefined)],
      backtrack: [[...NUMBER, -1]],
    }),
    entries("cuts ", { CutGenerator }, { CutGenerator: [DOMAIN, options({ switches: true })] }),
    entries("cuts CutGenerator.", new CutGenerator(domain), {
      separate: [of(lp), of([]), options()],
      separatePool: [vector([1]), but(NUMBER, undefined)],
      release: [of(row)],
    }),
    entries("heuristics ", { HeuristicScheduler }, { HeuristicScheduler: [of(search, domain), options()] }),
    entries("heuristics HeuristicScheduler.", new HeuristicScheduler(search), { fromStart: [vector([1])] }),
    entries("exact ", exact, { checkExactly: [PROBLEM, EVIDENCE, options({ seconds: 1 })] }),
    entries("formats ", formats, {
      readModel: [of("min\n x\nend"), options({ filename: "a.lp" })],
      writeModel: [PROBLEM, of({ format: "lp" }, "lp")],
      readSolution: [PROBLEM, of("x0 1")],
      writeSolution: [PROBLEM, EVIDENCE],
    }),
    entries("solver ", solver, {
      ...each("solve findConflict leastRelaxation", SUBJECT, SOLVE_OPTIONS),
      solveAsync: [SUBJECT, [{ signal: AbortSignal.abort() }, ...SOLVE_OPTIONS.slice(1)]],
      checkExactly: [PROBLEM, EVIDENCE, options()],
      readModel: [of("min\n x\nend"), options()],
      writeModel: [SUBJECT, of({ format: "lp" })],
      readJsonModel: [of({ variables: {}, constraints: {} }, problem)],
      Model: [but(of(problem, "min\n x\nend", ...NO_PROBLEMS), undefined, null, "text", {})],
      sum: [of([x])],
      abs: [OPERAND],
      ...each("min max allDifferent", OPERAND),
      piecewise: [
        OPERAND,
        of([
          [0, 0],
          [1, 1],
        ]),
      ],
      ...each("and or not", PROPOSITION),
      implies: [PROPOSITION, PROPOSITION],
      noOverlap: [of([{ start: x, duration: 1 }], [x])],
      tour: [of([{ from: 0, to: 1, when: b }], [[0, 1, b]])],
    }),
    entries("cluster ", cluster, { openCluster: [of("redis://127.0.0.1:1"), options({ timeout: 0 }, { tls: true })] }),
    entries("solver Model.", m, {
      ...each(
        "continuous integer binary semiContinuous semiInteger",
        ["y", () => 1, true],
        [{}, "text", -1, { max: 1 }],
      ),
      ...each("variable", of("x")),
      constraint: [of("c")],
      add: [of(x.atMost(2), x), options({ if: b })],
      remove: [of(constraint)],
      ...each("sos1 sos2", text("s"), of([x])),
      ...each("minimize maximize thenMinimize thenMaximize", OPERAND, options()),
    }),
    entries("solver Expression.", x, {
      ...each("plus minus atMost atLeast equals", OPERAND),
      times: [[...NUMBER, x]],
      between: [NUMBER, NUMBER],
    }),
    entries("solver Variable.", x, { setBounds: [BOUNDS], setCost: [NUMBER], setKind: [of("integer")] }),
    entries("solver Constraint.", constraint, { setBounds: [BOUNDS], setCoefficient: [of(x), NUMBER] }),
    entries("solver result.", solver.solve(new solver.Model()), {
      value: [[1, ...but(of(1), 7).slice(1)]],
    }),
  ].flat();
}

/** What the engine says when code stumbles over a value that nothing checked. */
const STUMBLE =
  /Cannot (read|destructure|convert|use 'in'|set)|is not (a function|iterable|a constructor)|Invalid (typed )?array|out of bounds/;

test.each(calls().map(([name], k) => [name, k]))("%s names what is wrong with each argument", async (_, k) => {
  const attempt = async (position, choice) => {
    const [, call, shapes] = calls()[k];
    await call(...shapes.map((values, at) => values[at === position ? choice : 0]));
  };
  await attempt(0, 0);
  const unnamed = [];
  for (const [position, values] of calls()[k][2].entries()) {
    for (let choice = 1; choice < values.length; choice++) {
      const message = await attempt(position, choice).then(
        () => undefined,
        (error) => error.message,
      );
      if (!message || STUMBLE.test(message))
        unnamed.push(`argument ${position}, value ${choice}: ${message ?? "accepted"}`);
    }
  }
  expect(unnamed).toEqual([]);
});

test("those are all the functions, constructors and methods that take an argument", () => {
  const tried = new Set(calls().map(([name]) => name));
  const declared = PACKAGES.flatMap(({ name, folder }) => {
    const file = join(folder, "api-report.md");
    const report = existsSync(file) ? readFileSync(file, "utf8").split("## Reached")[0] : "";
    const functions = [...report.matchAll(/^export function (\w+)[^(]*\((?!\))/gm)].map(([, own]) => own);
    const members = [...report.matchAll(/^export class (?!\w*Error\b)(\w+).*\{\n([^]*?)^\}/gm)].flatMap(
      ([, own, body]) =>
        [...body.matchAll(/^ {2}(?:static )?(\w+)\((?!\))/gm)].map(([, member]) =>
          member === "constructor" ? own : `${own}.${member}`,
        ),
    );
    return [...functions, ...members].map((own) => `${name.replace("@zerogap/", "")} ${own}`);
  });
  expect(declared.length).toBeGreaterThan(80);
  expect(declared.filter((name) => !tried.has(name))).toEqual([]);
});

test("harmless keys stay accepted, and so does a foreign one beside ours", () => {
  const rows = [{ name: "r", coefficients: [1], max: 3, upper: 3, lower: null }];
  const given = model.createProblem({ sense: "maximize", cost: [1], rows, note: "mine" });
  expect(branchAndCut(given, { label: 1, timeLimit: 9, budget: new model.Budget({ seconds: 9 }) }).objective).toBe(3);
});

test("a vector that is too short fails a check by name", () => {
  expect(model.checkFeasibility(problem, [1])?.message).toBe("values has 1 entries, but needs 2");
});

test("sparse rows give the problem that dense ones give", () => {
  const rows = [
    { coefficients: [1, 1], lower: 1, upper: 3 },
    { index: [1, 0, 1], value: [1, 1, -2], upper: 1 },
  ];
  expect(model.createProblem({ cost: [1, 2], rows })).toEqual(problem);
});

test("a simplex is unsolved until it is solved, and again after an edit", () => {
  const lp = new Simplex(problem);
  const statuses = [lp.status, lp.solve(), lp.status];
  lp.setCost(0, 5);
  expect([...statuses, lp.status]).toEqual(["unsolved", "optimal", "optimal", "unsolved"]);
});
