import { readFileSync } from "node:fs";
import { readModel, solve } from "@zerogap/solver";
import { Command, InvalidArgumentError, Option } from "commander";
import { generateCase, isLarger, SHAPES, shapeOf } from "./models/cases.js";
import { times } from "./models/dice.js";
import { loadPeer } from "./oracles/highs.js";
import { checkDeterminism, type Subject } from "./repeats/determinism.js";
import { checkMemory } from "./repeats/memory.js";
import { replay } from "./running/replay.js";
import { solveCase } from "./running/solve-case.js";
import { Tally } from "./running/tally.js";
import { isFailure } from "./running/trial.js";
import { watch } from "./running/watchdog.js";
import { type Kind, kindOf, KINDS } from "./variants/kinds.js";

interface RunOptions {
  readonly from: number;
  readonly count: number;
  readonly shape?: string[];
  readonly kind?: Kind[];
  readonly size?: "tiny" | "larger";
  readonly patience: number;
  readonly verbose?: boolean;
}

const INTERRUPTED = 130;

function whole(text: string): number {
  if (!/^\d+$/.test(text)) throw new InvalidArgumentError("Give a whole number.");
  return Number(text);
}

async function run({ from, count, shape, kind, size, patience, verbose }: RunOptions): Promise<void> {
  const seeds = times(count, (k) => from + k)
    .filter((seed) => shape?.includes(shapeOf(seed)) ?? true)
    .filter((seed) => kind?.includes(kindOf(seed)) ?? true)
    .filter((seed) => !size || isLarger(seed) === (size === "larger"));
  const tally = new Tally();
  const byKind = new Tally("kind");
  const started = performance.now();
  const finish = (): void => {
    console.log(`${tally.table()}\n\n${byKind.table()}`);
    console.log(`${tally.summary()}, in ${Math.round((performance.now() - started) / 1000)} s`);
    if (tally.hasFailure) process.exitCode = 1;
  };
  process.once("SIGINT", () => {
    finish();
    process.exit(INTERRUPTED);
  });
  await watch(new URL("worker.js", import.meta.url), seeds, patience, (seed, finding) => {
    const { verdict, detail } = finding;
    tally.add(shapeOf(seed), finding);
    byKind.add(kindOf(seed), finding);
    const isListed = verbose ? verdict !== "right" : isFailure(verdict);
    if (isListed) console.log(`seed ${seed} (${shapeOf(seed)}, ${kindOf(seed)}) ${verdict}: ${detail}`);
  });
  finish();
}

const program = new Command("node tools/fuzz/main.js");

program
  .command("run", { isDefault: true })
  .description("solve and judge the models of a range of seeds")
  .option("--from <seed>", "the first seed", whole, 0)
  .option("--count <seeds>", "how many seeds", whole, 1000)
  .addOption(new Option("--shape <names...>", "only the seeds of these shapes").choices(Object.keys(SHAPES)))
  .addOption(new Option("--kind <names...>", "only the seeds of these kinds").choices(KINDS))
  .addOption(new Option("--size <size>", "only the seeds of this size").choices(["tiny", "larger"]))
  .option("--patience <seconds>", "after which a seed counts as a hang", whole, 120)
  .option("--verbose", "list every seed that is not plainly right")
  .action(run);

program
  .command("replay")
  .description("print the verdict, options and model of seeds, as LP files")
  .argument("<seeds...>")
  .option("--shrink", "first make the case as small as keeps its verdict")
  .action(async (seeds: string[], { shrink = false }: { shrink?: boolean }) => {
    const peer = await loadPeer();
    for (const seed of seeds) console.log(`\\ seed ${seed}\n${replay(whole(seed), peer, shrink)}`);
  });

program
  .command("determinism")
  .description("check that a solve repeats exactly, also under CPU load")
  .argument("[files...]", "model files to solve as well, with the default options")
  .option("--count <seeds>", "how many fuzzed models", whole, 1000)
  .action(async (files: string[], { count }: { count: number }) => {
    const fuzzed = times(count, (seed): Subject => ({
      name: `seed ${seed}`,
      solve: () => solveCase(generateCase(seed)),
    }));
    const read = files.map((name): Subject => ({ name, solve: () => solve(readModel(readFileSync(name)).problem) }));
    if (!(await checkDeterminism([...fuzzed, ...read], console.log))) process.exitCode = 1;
  });

program
  .command("memory")
  .description("check that many solves in one process leave its memory flat")
  .option("--count <solves>", "how many solves; a tenth as many fuzzed models take turns", whole, 10_000)
  .action(({ count }: { count: number }) => {
    if (!checkMemory(count, (seed) => void solveCase(generateCase(seed)), console.log)) process.exitCode = 1;
  });

await program.parseAsync();
