/** node tools/bench/exact.js MODELS... solves each model, and checks its answer in rational arithmetic. */
import { checkExactly, solve } from "@zerogap/solver";
import { Command } from "commander";
import { loadProblem, modelFiles, modelName } from "./models.js";

const processorSeconds = () => (process.cpuUsage().user + process.cpuUsage().system) / 1e6;

function checkModel(file, timeLimit) {
  const name = modelName(file);
  const problem = loadProblem(file);
  const result = solve(problem, { timeLimit });
  if (!result.values && !result.proof) {
    console.log(`${name}\t${result.status}, with nothing to check`);
    return { name, outcome: "nothing to check", seconds: 0 };
  }
  const started = processorSeconds();
  const { claim, verdict, violations } = checkExactly(problem, result, { timeLimit });
  const seconds = processorSeconds() - started;
  console.log(
    [name, claim, verdict, `${seconds.toFixed(2)} s`, ...violations.map(({ message }) => message)].join("\t"),
  );
  return { name, outcome: `${claim}: ${verdict}`, seconds, worst: violations[0] };
}

function summarise(checks) {
  console.log();
  for (const outcome of new Set(checks.map((check) => check.outcome))) {
    console.log(`${checks.filter((check) => check.outcome === outcome).length} ${outcome}`);
  }
  const [largest] = checks.filter(({ worst }) => worst).sort((a, b) => b.worst.amount - a.worst.amount);
  if (largest) console.log(`The largest violation is in ${largest.name}: ${largest.worst.message}`);
  console.log(`Checking took ${checks.reduce((sum, { seconds }) => sum + seconds, 0).toFixed(1)} s of processor time`);
}

new Command("node tools/bench/exact.js")
  .description("solve each model, and check its answer in rational arithmetic")
  .argument("<models...>", "files, or folders of them")
  .option("--time-limit <seconds>", "for each solve, and for each check", Number, 600)
  .action((paths, { timeLimit }) => summarise(modelFiles(paths).map((file) => checkModel(file, timeLimit))))
  .parse();
