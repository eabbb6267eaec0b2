import { defineConfig } from "vitest/config";

// These tests install the built packages outside the repository, and use them from there.
export default defineConfig({
  test: {
    include: ["tools/**/*.packed.test.ts"],
    fileParallelism: false,
    testTimeout: 300_000,
    hookTimeout: 600_000,
  },
});
