import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { promisify } from "node:util";
import { build } from "esbuild";
import { expect, test } from "vitest";
import webpack from "webpack";
import { ROOT } from "../workspace.js";
import { packAll, run, temporaryFolder } from "./installation.js";
import { EXPECTED, scenario } from "./scenario.js";

const project = await (await packAll()).install(["@zerogap/solver"]);
/** Bundles run here, with no packages in reach. */
const server = temporaryFolder();

const tool = (name: string): string => `"${join(ROOT, "node_modules/.bin", name)}"`;

function write(name: string, code: string): string {
  writeFileSync(join(project, name), code);
  return join(project, name);
}

const IMPORT = 'import { createPool, createProblem, solveAsync } from "@zerogap/solver";';
const printing = (library: string): string =>
  `(${scenario})(${library}).then((seen) => console.log(JSON.stringify(seen)));`;
const main = write("main.js", IMPORT + printing("{ createProblem, solveAsync }"));
const outputOf = async (file: string, folder = server): Promise<unknown> =>
  JSON.parse(await run(folder, `node ${file}`));

test.each([
  ["esm", "esbuild.mjs"],
  ["cjs", "esbuild.cjs"],
] as const)("esbuild for Node, as one %s file", async (format, file) => {
  const options = { bundle: true, minify: true, keepNames: true, platform: "node", format } as const;
  const { warnings } = await build({ ...options, entryPoints: [main], outfile: join(server, file) });
  expect([warnings, await outputOf(file)]).toEqual([[], EXPECTED]);
});

test("webpack for Node", async () => {
  const output = { path: server, filename: "webpack.cjs" };
  const options = { mode: "production", target: "node", context: project, entry: main, output };
  const stats = await promisify(webpack)({ ...options, optimization: { minimize: false } });
  expect(stats.toJson()).toMatchObject({ errors: [], warnings: [], assets: [{ name: "webpack.cjs" }] });
  expect(await outputOf("webpack.cjs")).toEqual(EXPECTED);
});

test("a worker of the user's own", async () => {
  const worker = 'new Worker(new URL(import.meta.resolve("@zerogap/solver/worker")))';
  const library = `{ createProblem, ...createPool({ worker: () => ${worker} }) }`;
  write("own.js", `${IMPORT} import { Worker } from "node:worker_threads"; ${printing(library)}`);
  expect(await outputOf("own.js", project)).toEqual(EXPECTED);
});

test.each([
  ["Node's", ["node"]],
  ["a browser's", ["browser"]],
])("Jest with CommonJS and %s export conditions", async (_, customExportConditions) => {
  const code = `const library = require("@zerogap/solver");
    test("the scenario", async () => expect(await (${scenario})(library)).toEqual(${JSON.stringify(EXPECTED)}), 120000);
    test("a model", async () => {
      const model = new library.Model();
      const x = model.integer("x", { upper: 2.5 });
      for (const solve of [library.solveAsync, library.solve, library.solveAsync])
        expect((await solve(model.maximize(x))).value(x)).toBe(2);
    }, 120000);`;
  write("solver.test.cjs", code);
  const config = { testMatch: ["**/*.test.cjs"], testEnvironmentOptions: { customExportConditions } };
  write("jest.config.json", JSON.stringify(config));
  const report = JSON.parse(await run(project, `${tool("jest")} --json --no-cache --no-watchman`));
  expect(report).toMatchObject({ numPassedTests: 2, success: true });
});

test("Cloudflare's workerd", async () => {
  const code = `${IMPORT} export default {
    test: async () => console.log("seen " + JSON.stringify(await (${scenario})({ createProblem, solveAsync }))) };`;
  // As Wrangler bundles.
  const options = {
    bundle: true,
    format: "esm",
    conditions: ["workerd", "worker", "browser"],
    keepNames: true,
  } as const;
  await build({ ...options, entryPoints: [write("edge.js", code)], outfile: join(server, "edge.js") });
  const config = `using Workerd = import "/workerd/workerd.capnp";
    const config :Workerd.Config = (services = [
      (name = "main", worker = (modules = [(name = "main", esModule = embed "edge.js")], compatibilityDate = "2025-01-01")),
      (name = "internet", network = (allow = [])),
    ]);`;
  writeFileSync(join(server, "edge.capnp"), config);
  await run(server, `${tool("workerd")} test edge.capnp > edge.log 2>&1`);
  expect(readFileSync(join(server, "edge.log"), "utf8")).toContain(`seen ${JSON.stringify(EXPECTED)}`);
});
