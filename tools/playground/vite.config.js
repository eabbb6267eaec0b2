import { defaultClientConditions, defineConfig } from "vite";

export default defineConfig({
  // Relative addresses, so that the built folder works under any path.
  base: "./",
  // The solver is bundled from its source, so the page never shows a stale build.
  resolve: { conditions: ["@zerogap/source", ...defaultClientConditions] },
  worker: { format: "es" },
});
