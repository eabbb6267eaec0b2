/**
 * Builds the library in the current folder: a module and its types for each source file, for bundlers to pick from.
 *
 * Node takes about a millisecond to load a module, and the solver has hundreds. So an entry with a `node` condition is
 * also bundled, with its own copy of what it imports. A copy of a class is another class, so a module whose class the user
 * can also get from its own package is imported from there.
 */
import { execFileSync } from "node:child_process";
import { existsSync, mkdirSync, rmSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";
import { basename } from "node:path";
import { build, transformSync } from "esbuild";
import { embeddedWorker } from "./embedded-worker.js";
import { shortenPrivateFields } from "./private-fields.js";
import { readManifest, ROOT } from "./workspace.js";

/** By source file: the entry that has it. A test of the tarballs fails if a class is missing here. */
const SHARED_MODULES = { [join(ROOT, "packages/formats/src/diagnostics")]: "@zerogap/formats/diagnostics/internal" };

const SOURCE = "@zerogap/source";
const NODE_FOLDER = "dist/node";
const NODE_WORKER = "src/node/worker.ts";

const importSharedModules = {
  name: "shared modules",
  setup({ onResolve }) {
    onResolve({ filter: /^\./ }, ({ resolveDir, path }) => {
      const entry = SHARED_MODULES[join(resolveDir, path).replace(/\.js$/, "")];
      return entry && { path: entry, external: true };
    });
  },
};

rmSync("dist", { recursive: true, force: true });
// `npm run typecheck` checks the source. Here a package would see its siblings without their @internal members.
const tsc = createRequire(import.meta.url).resolve("typescript/bin/tsc");
execFileSync(process.execPath, [tsc, "--noCheck"], { stdio: "inherit" });
shortenPrivateFields();

const entries = Object.values(readManifest(".").exports).filter(({ node, types }) => node && types);
const sources = entries.map((entry) => entry.node[SOURCE] ?? entry[SOURCE]);
if (existsSync(NODE_WORKER)) sources.push(NODE_WORKER);
if (sources.length > 0) {
  rmSync(NODE_FOLDER, { recursive: true, force: true });
  const { outputFiles } = await build({
    entryPoints: sources,
    outdir: NODE_FOLDER,
    entryNames: "[name]",
    bundle: true,
    splitting: true,
    plugins: [importSharedModules, embeddedWorker()],
    platform: "node",
    format: "esm",
    target: "node20",
    tsconfig: "tsconfig.json",
    conditions: [SOURCE],
    // Less to parse. Lines are short, for readable stack traces.
    minifyWhitespace: true,
    minifySyntax: true,
    lineLimit: 120,
    logLevel: "warning",
    write: false,
  });
  mkdirSync(NODE_FOLDER, { recursive: true });
  for (const { path, text } of outputFiles) {
    // The shared chunks are the algorithms, whose classes no user sees. Their methods keep their names.
    const isChunk = basename(path).startsWith("chunk-");
    writeFileSync(path, isChunk ? transformSync(text, { minify: true, format: "esm", lineLimit: 120 }).code : text);
  }
}
