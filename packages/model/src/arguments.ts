/**
 * Checks of the shape of what callers hand to any package's public entries. They take constant time. Keys that an entry does
 * not know are accepted, unless they plainly stand for one that it does know, and that is missing.
 */
import type { SparseMatrix } from "@zerogap/sparse";
import { expectMatrix, expectShape, expectVector, isList } from "@zerogap/sparse/internal";

const isObject = (given: unknown): given is Record<string, unknown> =>
  typeof given === "object" && given !== null && !isList(given);

const KINDS = {
  "a number": (given: unknown) => typeof given === "number",
  "a number or null": (given: unknown) => typeof given === "number" || given === null,
  "a string": (given: unknown) => typeof given === "string" || given === null,
  "true or false": (given: unknown) => typeof given === "boolean" || typeof given === "number" || given === null,
  "a function": (given: unknown) => typeof given === "function" || given === null,
  "an array": (given: unknown) => isList(given) || given === null,
  "an object": isObject,
  "a Budget": (given: unknown) => given === null || hasMethods(given, ["stopReason"]),
};

export type Fields = Readonly<Record<string, keyof typeof KINDS>>;

/** By our key: what other solvers and our other packages call it, in lower case. */
const SYNONYMS: Readonly<Record<string, string>> = {
  budget: "timelimit timeout maxtime seconds work worklimit signal",
  seconds: "timelimit timeout maxtime",
  timeLimit: "timeout maxtime seconds budget",
  work: "worklimit",
  shouldAbort: "signal",
  solutionCount: "solutions",
  gap: "mipgap relativegap miprelgap",
  nodeLimit: "maxnodes",
  iterationLimit: "maxiterations maxpivots",
  sense: "direction maximize maximise optype",
  cost: "costs objective",
  offset: "constant",
  rows: "constraints matrix rowlower rowupper",
  colLower: "lower lb min bounds lowerbounds",
  colUpper: "upper ub max bounds upperbounds",
  integer: "integers ints integrality binary binaries",
  sets: "sos",
  lower: "min lb atleast equal equals eq rhs",
  upper: "max ub atmost",
  gzip: "compress",
};

export function hasMethods(given: unknown, names: readonly string[]): boolean {
  return isObject(given) && names.every((name) => typeof given[name] === "function");
}

/** Accepts an object in which each of `fields` is of its kind, or is left out. */
export function expectFields(given: unknown, what: string, fields: Fields): void {
  expectShape(isObject(given), what, "an object");
  for (const key in given) {
    if (given[key] === undefined) continue;
    if (Object.hasOwn(fields, key)) {
      if (!KINDS[fields[key]](given[key])) throw new TypeError(`${key} in ${what} must be ${fields[key]}`);
      continue;
    }
    const plain = key.toLowerCase().replaceAll("_", "");
    const meant = Object.keys(fields).filter(
      (own) => own.toLowerCase() === plain || SYNONYMS[own]?.split(" ").includes(plain),
    );
    if (meant.length > 0 && meant.every((own) => given[own] === undefined)) {
      throw new RangeError(
        `"${key}" in ${what} would be ignored; use ${meant.join(" and ")}, which is ${fields[meant[0]]}`,
      );
    }
  }
}

/** Accepts what has the arrays of a `Problem`, without looking into them. */
export function expectProblem(problem: unknown): void {
  const given = isObject(problem) ? problem : {};
  if (!given.matrix) {
    const hint = given.toProblem ? "model.toProblem()" : given.problem ? "its .problem" : "createProblem or readModel";
    throw new TypeError(`the problem must be a Problem; use ${hint}`);
  }
  const { rows, columns } = expectMatrix(given.matrix as SparseMatrix);
  for (const key of ["integer", "cost", "colLower", "colUpper"]) expectVector(given[key], key, columns);
  for (const key of ["rowLower", "rowUpper"]) expectVector(given[key], key, rows);
}
