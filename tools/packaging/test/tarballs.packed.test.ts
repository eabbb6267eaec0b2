import { copyFileSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { publint } from "publint";
import ts from "typescript";
import { beforeAll, describe, expect, test } from "vitest";
import { entriesOf, PACKAGES, ROOT } from "../workspace.js";
import { packAll, run } from "./installation.js";
import { typeErrors } from "./type-errors.js";

const { packed, install } = await packAll();

/** By package name: a project that has that package alone. */
const projects: Record<string, string> = {};
beforeAll(async () => {
  for (const { name } of PACKAGES) projects[name] = await install([name]);
});

async function runScript(project: string, name: string, code: string): Promise<unknown> {
  writeFileSync(join(project, name), code);
  return JSON.parse(await run(project, `node ${name}`));
}

describe.each(PACKAGES)("$name", (library) => {
  const { name, folder, dependencies = {} } = library;
  const { file, paths } = packed[name];
  const installed = (path: string): string => readFileSync(join(projects[name], "node_modules", name, path), "utf8");

  test("passes publint", async () => {
    const tarball = new Uint8Array(readFileSync(file)).buffer;
    expect((await publint({ pack: { tarball }, strict: true, level: "warning" })).messages).toEqual([]);
  });

  test("has its README and the licence, and no source, tests or maps", () => {
    expect(installed("README.md")).toBe(readFileSync(join(folder, "README.md"), "utf8"));
    expect(installed("LICENSE")).toBe(readFileSync(join(ROOT, "LICENSE"), "utf8"));
    expect(paths.filter((path) => /^(src|test|bench)\/|\.map$/.test(path))).toEqual([]);
  });

  test("imports only what it declares", () => {
    const imports = paths
      .filter((path) => /\.(c?js|ts)$/.test(path))
      .flatMap((path) => ts.preProcessFile(installed(path), true, true).importedFiles.map(({ fileName }) => fileName));
    const packages = imports.flatMap((id) => (/^(\.|node:)/.test(id) ? [] : id.match(/^(@[^/]+\/)?[^/]+/)?.[0]));
    expect(packages.filter((id) => !(id in dependencies))).toEqual([]);
  });

  test.each(entriesOf(library))("$specifier is the same by import and by require", async ({ specifier }) => {
    const code = `const required = require("${specifier}");
      import("${specifier}").then((imported) =>
        console.log(JSON.stringify(Object.keys(imported).map((key) => imported[key] === required[key]))));`;
    expect(new Set((await runScript(projects[name], "load.cjs", code)) as boolean[])).toEqual(new Set([true]));
  });
});

test("every public entry has types, for import and for require", () => {
  const files = PACKAGES.flatMap((library) =>
    entriesOf(library)
      .filter(({ isPublic }) => isPublic)
      .flatMap(({ specifier }, k) =>
        Object.entries({
          mts: `import * as library from "${specifier}";`,
          cts: `import library = require("${specifier}");`,
        }).map(([extension, line]) => {
          const file = join(projects[library.name], `types-${k}.${extension}`);
          writeFileSync(file, `${line}\n// @ts-expect-error The module is not any.\nlibrary.missing;`);
          return file;
        }),
      ),
  );
  expect(typeErrors(files, { exactOptionalPropertyTypes: true })).toEqual([]);
});

test("a user's program infers its types, can declare them, and is told of a wrong option at that option", () => {
  const file = join(projects["@zerogap/solver"], "user.mts");
  copyFileSync(new URL("user-program.txt", import.meta.url), file);
  const marked = readFileSync(file, "utf8")
    .split("\n")
    .flatMap((line, k) => (line.endsWith("// wrong") ? `(${k + 1},3)` : []));
  const errors = typeErrors([file], { declaration: true, exactOptionalPropertyTypes: true });
  expect(errors.map((error) => /\(\d+,\d+\)/.exec(error)?.[0])).toEqual(marked);
});

test("the solver solves in a worker when it is required", async () => {
  const code = `const { createProblem, solveAsync } = require("@zerogap/solver");
    solveAsync(createProblem({ cost: [2], colLower: [1.5], integer: [true] })).then((r) => console.log(r.objective));`;
  expect(await runScript(projects["@zerogap/solver"], "solve.cjs", code)).toBe(4);
});

test("a class that two packages both export is one and the same", async () => {
  const libraries = PACKAGES.filter(({ exports }) => exports);
  const specifiers = libraries.flatMap(entriesOf).flatMap(({ specifier, isPublic }) => (isPublic ? specifier : []));
  const code = `const copies = {};
    for (const specifier of ${JSON.stringify(specifiers)})
      for (const [name, value] of Object.entries(await import(specifier))) (copies[name] ??= []).push(value);
    const shared = Object.entries(copies).filter(([, values]) => values.length > 1 && /^class/.test(values[0]));
    console.log(JSON.stringify(Object.fromEntries(shared.map(([name, values]) => [name, new Set(values).size]))));`;
  const counts = await runScript(await install(libraries.map(({ name }) => name)), "shared.js", code);
  expect(counts).toHaveProperty("ParseError");
  expect(Object.entries(counts as object).filter(([, count]) => count !== 1)).toEqual([]);
});

test("the solver's reader throws the ParseError of the formats", async () => {
  const code = `import { ParseError } from "@zerogap/formats";
    import { readModel } from "@zerogap/solver";
    try { readModel("Maximize\\n 2 2 *"); } catch (error) { console.log(error instanceof ParseError); }`;
  expect(await runScript(await install(["@zerogap/formats", "@zerogap/solver"]), "error.js", code)).toBe(true);
});

test("the command runs", async () => {
  const project = projects["@zerogap/cli"];
  copyFileSync(join(ROOT, "examples/workshop.lp"), join(project, "workshop.lp"));
  expect(await run(project, "node_modules/.bin/zerogap-cbc workshop.lp -solve")).toMatch(/Objective +3982/);
  expect(await run(project, "cat node_modules/@zerogap/cli/zerogap.msc")).toContain("bin/zerogap.cjs");
  const answer = JSON.parse(await run(project, "node_modules/.bin/zerogap workshop.lp --json"));
  expect(answer).toMatchObject({ status: "optimal", objective: 3982 });
});
