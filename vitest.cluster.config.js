import { defineConfig } from "vitest/config";

// These tests start a redis-server from PATH, and the built command's workers. The library runs from its source.
export default defineConfig({
  ssr: { resolve: { conditions: ["@zerogap/source", "node"] } },
  test: {
    include: ["packages/cluster/test/**/*.cluster.test.ts"],
    fileParallelism: false,
    testTimeout: 180_000,
    hookTimeout: 60_000,
  },
});
