import { defineConfig } from "vitest/config";

// These tests run the built command with other people's programs, from PATH or from $INTEROP_PREFIX/bin.
export default defineConfig({
  test: {
    include: ["packages/cli/test/**/*.interop.test.ts"],
    fileParallelism: false,
    testTimeout: 120_000,
  },
});
