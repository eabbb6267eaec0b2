import { Command } from "commander";
import { eachAlone, eachOff } from "./ablation.js";
import { addedRows } from "./added-rows.js";
import { compare, peer, variants } from "./comparison.js";
import { checkKnownSolutions } from "./known-solution.js";
import { modelFiles } from "./models.js";
import { comparePresolve } from "./presolve-sizes.js";
import { stopDelays } from "./stop-delay.js";

const program = new Command("node tools/bench/main.js");
const onModels = (name, description) =>
  program.command(name).description(description).argument("<models...>", "files, or folders of them");
const timed = (command) => command.option("--time-limit <seconds>", "for each solve", Number, 60);
const counted = (command) => command.option("--work <millions>", "the limit for each solve", Number, 1000);

timed(onModels("highs", "time the command beside highs, each solve in a fresh process")).action(
  (paths, { timeLimit }) => compare(modelFiles(paths), peer(), timeLimit),
);

timed(onModels("variants", "time the command under several sets of flags"))
  .requiredOption("--flags <sets...>", 'such as "method=dual" "method=dual set=longStep=off"')
  .action((paths, { flags, timeLimit }) => compare(modelFiles(paths), variants(flags), timeLimit));

counted(onModels("each-off", "the work with each feature off in turn, relative to the defaults")).action(
  (paths, { work }) => eachOff(modelFiles(paths), work * 1e6),
);

counted(onModels("each-alone", "the work without cuts, relative to that with one family")).action((paths, { work }) =>
  eachAlone(modelFiles(paths), work * 1e6),
);

counted(onModels("known-solution", "find a solution, then solve again and check that no step loses it")).action(
  (paths, { work }) => (process.exitCode = checkKnownSolutions(modelFiles(paths), work * 1e6) ? 0 : 1),
);

timed(program.command("added-rows").description("solve a model without and with the rows of an LP file"))
  .argument("<model>")
  .argument("<rows>")
  .action((model, rows, { timeLimit }) => addedRows(model, rows, timeLimit));

onModels("presolve", "the nonzeros that presolve leaves, beside highs").action((paths) =>
  comparePresolve(modelFiles(paths)),
);

timed(onModels("stop-delay", "how long a time limit or an abort can take to have effect"))
  .option("--method <method>", "as for the command", "auto")
  .action((paths, options) => stopDelays(modelFiles(paths), options));

await program.parseAsync();
