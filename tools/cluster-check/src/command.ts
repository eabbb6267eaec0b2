import { readFileSync } from "node:fs";
import { basename } from "node:path";
import { type Problem, readModel, type Result } from "@zerogap/solver";
import { Command, Option } from "commander";
import { type Fault, surviveFault, VICTIMS } from "./faults.js";
import { timeSolve } from "./timing.js";

/** The default gap. */
const GAP = 1e-4;
/** Each repeat's fault comes this many seconds later than the last one's. */
const STAGGER_SECONDS = 0.4;

const load = (file: string): Problem => readModel(readFileSync(file), { fileName: file }).problem;

function judge({ status, objective }: Result, optimum: number): string {
  const isRight = status === "optimal" && Math.abs(objective - optimum) <= GAP * Math.abs(optimum) + 1e-6;
  if (!isRight) process.exitCode = 1;
  return `${status} ${objective} ${isRight ? "right" : "NOT THE OPTIMUM"}`;
}

async function faults(
  file: string,
  optimum: number,
  flags: { repeats: number; victims: Fault["victim"][] },
): Promise<void> {
  const problem = load(file);
  for (const victim of flags.victims) {
    let right = 0;
    for (let seed = 0; seed < flags.repeats; seed++) {
      const { result, before, after, log } = await surviveFault(
        problem,
        { seed },
        { victim, afterSeconds: STAGGER_SECONDS * seed },
      );
      const verdict = judge(result, optimum);
      right += Number(verdict.endsWith("right"));
      const moment = `${before.seconds.toFixed(1)} s with ${before.search?.openNodes} open nodes`;
      const resumed = log.includes("resumed from its checkpoint") ? ", resumed from a checkpoint" : "";
      console.log(
        `${victim} killed at ${moment}: ${verdict} after ${result.seconds.toFixed(1)} s, ${after.attempts} attempts${resumed}`,
      );
    }
    console.log(`${basename(file)}, kill -9 of ${victim}: ${right} of ${flags.repeats} right`);
  }
}

async function speedUp(
  file: string,
  optimum: number,
  flags: { workers: string[]; seed: number; timeLimit: number },
): Promise<void> {
  const problem = load(file);
  const times: number[] = [];
  for (const count of flags.workers.map(Number)) {
    const { result, seconds, traffic, jobs, redisBytes, redisSeconds } = await timeSolve(
      problem,
      count,
      flags.seed,
      flags.timeLimit,
    );
    times.push(seconds);
    const ratio = times.length > 1 ? `, speed-up ${(times[0] / seconds).toFixed(2)}` : "";
    console.log(
      `${basename(file)} on ${count}: ${judge(result, optimum)}, ${result.nodes} nodes, ${seconds.toFixed(1)} s${ratio}`,
    );
    if (!traffic) continue;
    console.log(`  ${traffic}`);
    console.log(
      `  Redis, per job: ${(redisBytes / jobs / 1000).toFixed(0)} kB in and out, ${((1000 * redisSeconds) / jobs).toFixed(1)} ms`,
    );
  }
}

const program = new Command("node tools/cluster-check/main.js").description("Needs a build, and redis-server on PATH.");
const onModel = (name: string, description: string): Command =>
  program
    .command(name)
    .description(description)
    .argument("<file>", "a MIP")
    .argument("<optimum>", "its known optimum", Number);

onModel("faults", "kill -9 a process in the middle of a distributed solve")
  .option("--repeats <count>", "for each victim", Number, 5)
  .addOption(new Option("--victims <names...>").choices(VICTIMS).default(VICTIMS))
  .action(faults);
onModel("speed-up", "time a distributed solve, and measure what a job costs")
  .option("--workers <counts...>", "processes of one thread each", ["1", "2"])
  .option("--seed <number>", "of the solves", Number, 0)
  .option("--time-limit <seconds>", "for each solve", Number, 300)
  .action(speedUp);
await program.parseAsync();
