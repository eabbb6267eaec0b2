/** The command as one CommonJS file, which Node loads fastest; its launcher; and the file that the solver's threads run. */
import { build } from "esbuild";

const common = {
  bundle: true,
  platform: "node",
  target: "node20",
  tsconfig: "tsconfig.json",
  conditions: ["@zerogap/source"],
  logLevel: "warning",
};

await Promise.all([
  build({
    ...common,
    entryPoints: ["src/main.ts"],
    format: "cjs",
    outfile: "dist/zerogap.cjs",
    define: { "import.meta.url": "ownUrl" },
    banner: { js: '"use strict";\nconst ownUrl = require("node:url").pathToFileURL(__filename);' },
  }),
  build({ ...common, entryPoints: ["src/launcher.ts"], format: "cjs", outfile: "dist/launcher.cjs" }),
  build({ ...common, entryPoints: ["../solver/src/node/worker.ts"], format: "esm", outfile: "dist/worker.js" }),
]);
