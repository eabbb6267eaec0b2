/** Adds the solver's one-file builds to its modules: for a page with no bundler, and CommonJS for loaders such as Jest's. */
import { writeFileSync } from "node:fs";
import { build } from "esbuild";
import { embeddedWorker } from "./embedded-worker.js";

const common = {
  bundle: true,
  target: "es2022",
  tsconfig: "tsconfig.json",
  conditions: ["@zerogap/source"],
  minifyWhitespace: true,
  minifySyntax: true,
  lineLimit: 500,
  logLevel: "warning",
};

/** Only a browser's `Worker` would need the URL. */
const commonJs = { format: "cjs", define: { "import.meta.url": "undefined" } };

await Promise.all([
  build({
    ...common,
    entryPoints: ["src/async/one-file.ts"],
    outfile: "dist/zerogap.js",
    format: "esm",
    minifyIdentifiers: true,
  }),
  build({
    ...common,
    entryPoints: ["src/node/index.ts"],
    outfile: "dist/node/index.cjs",
    platform: "node",
    ...commonJs,
    plugins: [embeddedWorker()],
  }),
  // For a simulated browser, which has no workers.
  build({
    ...common,
    entryPoints: ["src/index.ts"],
    outfile: "dist/index.cjs",
    ...commonJs,
  }),
  build({ ...common, entryPoints: ["src/async/slices.ts"], outfile: "dist/async/sliced-solver.js", format: "esm" }),
]);
// A page whose worker starts should not load the solver too. As a file that shares no module, it becomes a chunk of its own.
writeFileSync(
  "dist/async/slices.js",
  `export const solveInSlices = (request, post, isWanted) =>
  import("./sliced-solver.js").then(
    (loaded) => loaded.solveInSlices(request, post, isWanted),
    (error) => post({ error }),
  );
`,
);
writeFileSync("dist/index.d.cts", 'export * from "./index.js";\n');
