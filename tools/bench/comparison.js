/** Wall times of several contestants, model by model. An unsolved model counts as the time limit. */
import { spawnSync } from "node:child_process";
import { fileURLToPath } from "node:url";
import { shiftedMean } from "./means.js";
import { modelName } from "./models.js";

const script = (path) => fileURLToPath(new URL(path, import.meta.url));
const ZEROGAP = script("../../packages/cli/bin/zerogap.cjs");
const SHIFT_SECONDS = 0.1;
/** Twice the default gap, since each of two optima may be off by that. */
const AGREEMENT = 2e-4;

export const peer = () => [
  { name: "highs", command: [script("highs.js")] },
  { name: "zerogap", command: [ZEROGAP, "--json", "--threads", "1"] },
];

export const variants = (sets) =>
  sets.map((name) => ({
    name,
    command: [ZEROGAP, "--json", "--threads", "1", ...name.split(" ").map((flag) => `--${flag}`)],
  }));

function run({ command }, file, limit) {
  const options = { encoding: "utf8", maxBuffer: 2 ** 30, timeout: 1000 * (2 * limit + 30) };
  const child = spawnSync(process.execPath, [...command, file, "--time-limit", String(limit)], options);
  const { status, objective, seconds } = child.status === 0 ? JSON.parse(child.stdout) : { status: "failed" };
  const solved = ["optimal", "infeasible", "unbounded"].includes(status);
  return { status, objective, solved, seconds: solved ? seconds : limit };
}

function disagree(runs) {
  const [first, ...others] = runs.filter(({ solved }) => solved);
  const differs = ({ objective }) =>
    Math.abs(objective - first.objective) > AGREEMENT * Math.max(1, Math.abs(objective));
  return others.some((other) => other.status !== first.status || (first.status === "optimal" && differs(other)));
}

export function compare(files, contestants, limit) {
  console.log(["model", ...contestants.map(({ name }) => name)].join("\t"));
  const table = files.map((file) => {
    const runs = contestants.map((contestant) => run(contestant, file, limit));
    const cells = runs.map(({ solved, status, seconds }) => (solved ? seconds.toFixed(2) : status));
    console.log([modelName(file), ...cells, ...(disagree(runs) ? ["THE ANSWERS DIFFER"] : [])].join("\t"));
    return runs;
  });
  const means = contestants.map((_, k) =>
    shiftedMean(
      table.map((runs) => runs[k].seconds),
      SHIFT_SECONDS,
    ),
  );
  const line = (label, cell) => console.log([label, ...contestants.map((_, k) => cell(k))].join("\t"));
  const wins = (runs, k) => runs[k].solved && runs.every(({ seconds }) => seconds >= runs[k].seconds);
  line("solved", (k) => table.filter((runs) => runs[k].solved).length);
  line("wins", (k) => table.filter((runs) => wins(runs, k)).length);
  line("mean", (k) => means[k].toFixed(2));
  line("ratio", (k) => (means[k] / means[0]).toFixed(2));
}
