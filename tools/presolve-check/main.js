/** Bundles the check with the packages' source, so that it never tests a stale build, and runs it. */
import { fileURLToPath } from "node:url";
import { buildSync } from "esbuild";

buildSync({
  absWorkingDir: fileURLToPath(new URL(".", import.meta.url)),
  entryPoints: { command: "src/command.ts" },
  outdir: "dist",
  bundle: true,
  platform: "node",
  format: "esm",
  conditions: ["@zerogap/source"],
  external: ["commander", "highs"],
  sourcemap: true,
});
process.setSourceMapsEnabled(true);
await import("./dist/command.js");
