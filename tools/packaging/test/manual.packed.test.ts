import { cpSync, existsSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import ts from "typescript";
import { afterAll, expect, test } from "vitest";
import { LocalCluster, Process } from "../../cluster-check/src/processes.js";
import { PACKAGES, ROOT } from "../workspace.js";
import { packAll, run } from "./installation.js";
import { commands, PAGES, type Program, programs, recording, tokens } from "./manual.js";
import { typeErrors } from "./type-errors.js";

const project = await (await packAll()).install(PACKAGES.map(({ name }) => name));
cpSync(join(ROOT, "examples"), join(project, "examples"), { recursive: true });

// The examples of a cluster get a Redis of their own, and a worker from the installed package.
const local = await LocalCluster.start();
const worker = new Process(join(project, "node_modules/.bin/zerogap-cluster"), ["worker", "--redis", local.url]);
afterAll(() => Promise.all([worker.kill(), local.stop()]));
await worker.logs(/has joined/);

function write({ place }: Program, extension: string, code: string): string {
  const file = join(project, `${place.replace(/\W/g, "-")}.${extension}`);
  writeFileSync(file, code.replaceAll("redis://127.0.0.1:6379", local.url));
  return file;
}

test("every package's README has an example", () => {
  const pages = [...programs(), ...commands()].map(({ place }) => join(ROOT, place.split(":")[0]));
  for (const { folder } of PACKAGES) expect(pages).toContain(join(folder, "README.md"));
});

test("the examples compile", () => {
  const inManual = programs().map((program) => write(program, program.language, `${program.code}\nexport {};`));
  const scripts = readdirSync(join(project, "examples")).filter((name) => name.endsWith(".js"));
  const files = [...inManual, ...scripts.map((name) => join(project, "examples", name))];
  expect(typeErrors(files, { allowJs: true, checkJs: true, noImplicitAny: false })).toEqual([]);
});

test.each(programs())("$place runs, and prints what its comments say", async (program) => {
  const compilerOptions = { target: ts.ScriptTarget.ES2022, module: ts.ModuleKind.ES2022 };
  const file = write(program, "mjs", ts.transpileModule(recording(program.code), { compilerOptions }).outputText);
  const lastLine = (await run(project, `node "${file}"`)).trim().split("\n").at(-1) as string;
  for (const { comment, printed } of JSON.parse(lastLine)) expect(tokens(printed)).toEqual(tokens(comment));
});

test.each(commands())("the commands at $place succeed", async ({ code }) => {
  await expect(run(project, code.replaceAll("npx zerogap", "node_modules/.bin/zerogap"))).resolves.toBeTypeOf("string");
});

test("links lead to files and headings that exist", () => {
  const anchorOf = (heading: string): string =>
    heading
      .toLowerCase()
      .replace(/^#+ |[^\w -]/g, "")
      .replaceAll(" ", "-");
  const broken = PAGES.flatMap(({ path, text }) =>
    [...text.replace(/```.*?```|`.*?`/gs, "code").matchAll(/\]\(([^):#]*)(?:#([^)]*))?\)/g)].flatMap(
      ([link, target, anchor]) => {
        const file = join(ROOT, target ? join(dirname(path), target) : path);
        const hasAnchor = (): boolean =>
          !!readFileSync(file, "utf8")
            .match(/^#+ .*/gm)
            ?.map(anchorOf)
            .includes(anchor);
        return existsSync(file) && (!anchor || hasAnchor()) ? [] : `${path}: ${link}`;
      },
    ),
  );
  expect(broken).toEqual([]);
});
