import { defaultExclude, defineConfig } from "vitest/config";

export default defineConfig({
  // Packages import each other's source, so a test never sees a stale build.
  ssr: { resolve: { conditions: ["@zerogap/source", "node"] } },
  test: {
    include: ["{packages,tools}/*/test/**/*.test.ts"],
    exclude: [...defaultExclude, "**/*.{browser,packed,interop,cluster}.test.ts"],
    setupFiles: ["tools/testing/seed-properties.js"],
    isolate: false,
    testTimeout: 120_000,
  },
});
