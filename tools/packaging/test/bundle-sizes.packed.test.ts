import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { build, type Rolldown } from "vite";
import { expect, test } from "vitest";
import { packAll, run } from "./installation.js";

const { install } = await packAll();
const project = await install(["@zerogap/sparse", "@zerogap/model", "@zerogap/simplex", "@zerogap/solver"]);

const listExports = `node --print 'Object.keys(require("@zerogap/solver")).join()'`;
const allInPage = (await run(project, listExports)).trim().replace(/solveAsync,|createPool,/g, "");

/**
 * Kilobytes, gzipped, of each script that Vite builds for a page that uses these exports, workers included.
 * The solver for slices is left out, as it is fetched only in place of the worker.
 */
async function scriptSizes(imports: Record<string, string>): Promise<number[]> {
  const lines = Object.entries(imports).map(([name, used]) => `import { ${used} } from "@zerogap/${name}";`);
  writeFileSync(join(project, "main.js"), `${lines.join("\n")}\nconsole.log(${Object.values(imports).join()});`);
  writeFileSync(join(project, "index.html"), '<script type="module" src="./main.js"></script>');
  const { output } = (await build({ root: project, logLevel: "error" })) as Rolldown.RolldownOutput;
  const scripts = output.filter(({ fileName }) => fileName.endsWith(".js") && !fileName.includes("sliced-solver"));
  return scripts.map((script) => gzipSync(script.type === "chunk" ? script.code : script.source).length / 1000);
}

test.each([
  ["the LU", 12, { sparse: "SparseLu, matrixFromTriplets" }],
  ["the simplex", 50, { simplex: "Simplex", model: "createProblem" }],
  ["the whole solver", 280, { solver: allInPage }],
])("%s is under %d kB", async (what, budget, imports) => {
  const sizes = await scriptSizes(imports);
  console.log(`${what}: ${sizes.map((size) => size.toFixed(1)).join(" + ")} kB`);
  const total = sizes.reduce((sum, size) => sum + size, 0);
  expect(total).toBeGreaterThan(budget / 4);
  expect(total).toBeLessThan(budget);
});

test("with solveAsync, the page and its worker together are under 280 kB", async () => {
  const sizes = await scriptSizes({ solver: "solveAsync, Model, sum" });
  console.log(`the page and its worker: ${sizes.map((size) => size.toFixed(1)).join(" + ")} kB`);
  expect(sizes).toHaveLength(2);
  expect(sizes[0] + sizes[1]).toBeLessThan(280);
});
