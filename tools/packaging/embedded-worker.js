/**
 * A worker's file is lost when an application is bundled for Node. So the solver's builds for Node hold their worker's code
 * as a string, in place of the module that names the file.
 */
import { build } from "esbuild";

const replacingWorkerScript = (contents) => ({
  name: "worker script",
  setup: ({ onLoad }) =>
    onLoad({ filter: /[\\/]node[\\/]worker-script\.ts$/ }, async () => ({ contents: await contents() })),
});

async function workerCode() {
  const { outputFiles } = await build({
    entryPoints: ["src/node/worker.ts"],
    bundle: true,
    platform: "node",
    format: "iife",
    target: "node20",
    tsconfig: "tsconfig.json",
    conditions: ["@zerogap/source"],
    plugins: [
      replacingWorkerScript(
        () => `import { workerData } from "node:worker_threads"; export const workerScript = () => workerData.script;`,
      ),
    ],
    banner: { js: '"use strict";' },
    minify: true,
    lineLimit: 500,
    logLevel: "warning",
    write: false,
  });
  return outputFiles[0].text;
}

/** An esbuild plug-in, for a build in the solver's folder. */
export const embeddedWorker = () =>
  replacingWorkerScript(async () => `export const workerScript = () => ${JSON.stringify(await workerCode())};`);
