import { Command, InvalidArgumentError } from "commander";
import { checkCorpus } from "./check-corpus.js";
import { type Entry, readCorpus } from "./corpus.js";
import type { Plan } from "./runs.js";

interface Options extends Plan {
  readonly points: string;
  readonly solveTime: number;
}

function wholeNumber(text: string): number {
  if (!/^\d+$/.test(text)) throw new InvalidArgumentError("Give a whole number.");
  return Number(text);
}

function entriesOf(corpus: string, names: readonly string[], command: Command): Entry[] {
  try {
    return readCorpus(corpus, names);
  } catch (thrown) {
    return command.error(`error: ${thrown instanceof Error ? thrown.message : String(thrown)}`);
  }
}

await new Command("node tools/presolve-check/main.js")
  .description("check that presolve keeps the feasible points of a corpus of MIPs")
  .argument("<corpus>", "a folder with a reference.tsv")
  .argument("[names...]", "only these models or sets")
  .requiredOption("--points <folder>", "the cache of solution files, NAME.sol")
  .option("--solve-time <seconds>", "for each solve that looks for a missing point; 0 for none", wholeNumber, 5)
  .option("--shuffles <count>", "orders of rows and columns besides the file's own", wholeNumber, 5)
  .option("--every-order", "switch each reduction off in every order, and not in one only")
  .action(async (corpus: string, names: string[], options: Options, command: Command) => {
    const source = { folder: options.points, seconds: options.solveTime };
    if (!(await checkCorpus(entriesOf(corpus, names, command), options, source, console.log))) process.exitCode = 1;
  })
  .parseAsync();
