/** One CommonJS file, which Node loads fastest, and beside it the file that the solver starts its threads from. */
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
  build({ ...common, entryPoints: ["../solver/src/node/worker.ts"], format: "esm", outfile: "dist/worker.js" }),
]);
