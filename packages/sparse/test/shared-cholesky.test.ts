import { once } from "node:events";
import { fileURLToPath } from "node:url";
import { Worker } from "node:worker_threads";
import { buildSync } from "esbuild";
import { expect, test } from "vitest";
import { analyzeCholesky, Cholesky } from "../src/cholesky/index.js";
import { cube, dominantMatrix } from "./symmetric-matrices.js";

const matrix = dominantMatrix(cube(22));
const analysis = analyzeCholesky(matrix);

function solutionBy(cholesky) {
  expect(cholesky.factorize(matrix.value)).toEqual({ status: "factored", droppedPivots: 0 });
  const vector = new Float64Array(matrix.rows).fill(1);
  cholesky.solve(vector);
  return vector.join();
}

function shared(size) {
  let parts;
  const cholesky = Cholesky.allocate(analysis, { workers: { size, invite: (given) => (parts = given) } });
  expect(parts).toHaveLength(size);
  return { cholesky, parts };
}

const alone = solutionBy(Cholesky.allocate(analysis));

test("workers leave the factor the same to the last bit", async () => {
  const contents = `import { parentPort, workerData } from "node:worker_threads";
    import { helpToFactor } from "../src/cholesky/internal.js";
    const help = helpToFactor(workerData);
    parentPort.postMessage("ready");
    for (;;) help();`;
  const resolveDir = fileURLToPath(new URL(".", import.meta.url));
  const [{ text }] = buildSync({
    stdin: { contents, resolveDir },
    bundle: true,
    platform: "node",
    write: false,
  }).outputFiles;
  const { cholesky, parts } = shared(2);
  const workers = parts.map((workerData) => new Worker(text, { eval: true, workerData, execArgv: [] }));
  try {
    await Promise.all(workers.map((worker) => once(worker, "message")));
    for (let round = 0; round < 5; round++) expect(solutionBy(cholesky)).toBe(alone);
  } finally {
    await Promise.all(workers.map((worker) => worker.terminate()));
  }
});

test("workers that never come, or an interruption, do no harm", () => {
  const { cholesky } = shared(1);
  expect(solutionBy(cholesky)).toBe(alone);
  let work = 0;
  const interrupt = (done) => (work += done) > analysis.work / 2;
  expect(cholesky.factorize(matrix.value, { interrupt }).status).toBe("interrupted");
  expect(solutionBy(cholesky)).toBe(alone);
});
