// A server under load: 1,000 tiny solves, all at once and in sequence. Each way is timed in a fresh process.
import { execFileSync } from "node:child_process";
import { availableParallelism } from "node:os";
import { fileURLToPath } from "node:url";
import { Random } from "@zerogap/model/internal";
import { createProblem, solve, solveAsync } from "@zerogap/solver";

const COUNT = 1000;

function knapsack(seed) {
  const random = new Random(seed);
  const draw = () => Array.from({ length: 15 }, () => random.integer(5, 60));
  const rows = [0, 1].map(() => ({ coefficients: draw(), upper: 200 }));
  return createProblem({
    sense: "maximize",
    cost: draw(),
    colUpper: Array(15).fill(1),
    integer: Array(15).fill(true),
    rows,
  });
}

const inSequence = (run) => async (problems) => {
  const results = [];
  for (const problem of problems) results.push(await run(problem, { timeLimit: 1 }));
  return results;
};

const WAYS = {
  "solve, in sequence": inSequence(solve),
  "solveAsync, in sequence": inSequence(solveAsync),
  "solveAsync, at once": (problems) => Promise.all(problems.map((problem) => solveAsync(problem, { timeLimit: 1 }))),
};

async function measure(way) {
  let workers = 0;
  process.on("worker", () => workers++);
  const problems = Array.from({ length: COUNT }, (_, k) => knapsack(k + 1));
  const started = performance.now();
  const results = await WAYS[way](problems);
  return {
    optimal: results.filter(({ status }) => status === "optimal").length,
    workers,
    MB: Math.round((process.resourceUsage().maxRSS * 1024) / 1e6),
    ms: Math.round(performance.now() - started),
  };
}

if (process.argv[2]) console.log(JSON.stringify(await measure(process.argv[2])));
else {
  const inProcess = (way) => JSON.parse(execFileSync(process.execPath, [fileURLToPath(import.meta.url), way]));
  const table = Object.fromEntries(Object.keys(WAYS).map((way) => [way, inProcess(way)]));
  console.table(table);
  const [blocking, awaited, atOnce] = Object.values(table);
  const ratio = ({ ms }) => (atOnce.ms / ms).toFixed(2);
  console.log(
    `At once on ${availableParallelism()} cores: ${ratio(awaited)} times the time of solveAsync in sequence, ` +
      `${ratio(blocking)} times that of solve.`,
  );
}
