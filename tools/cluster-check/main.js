/** Bundles the check, and runs it on the built packages. */
import { fileURLToPath } from "node:url";
import { buildSync } from "esbuild";

buildSync({
  absWorkingDir: fileURLToPath(new URL(".", import.meta.url)),
  entryPoints: { command: "src/command.ts" },
  outdir: "dist",
  bundle: true,
  platform: "node",
  format: "esm",
  packages: "external",
});
await import("./dist/command.js");
