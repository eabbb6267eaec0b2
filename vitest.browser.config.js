import { defineConfig } from "vitest/config";

// These tests run in Node and drive Chromium and Firefox, one file at a time.
export default defineConfig({
  ssr: { resolve: { conditions: ["@zerogap/source", "node"] } },
  test: {
    include: ["tools/**/*.browser.test.ts"],
    fileParallelism: false,
    testTimeout: 120_000,
    hookTimeout: 300_000,
  },
});
