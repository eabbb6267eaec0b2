/** The commands and their options. Each is declared once, and that both validates it and gives its line of the help. */
import { readFileSync } from "node:fs";
import { availableParallelism, hostname } from "node:os";
import { METHODS, usableCores } from "@zerogap/solver/internal";
import { Command, Option } from "commander";
import { DEFAULT_KEEP, DEFAULT_TIMEOUT } from "../client/client.js";
import { MOST_BYTES } from "../encoding.js";
import { withoutCredentials } from "../redis/address.js";
import { DEFAULT_NAME } from "../redis/keys.js";
import { PACKAGE_VERSION } from "../version.js";
import * as commands from "./commands.js";
import { addSetting, fileText, numberFrom, wholeFrom } from "./option-values.js";

const MODEL = "an MPS or LP file, plain or gzipped";
const ID = "as submit printed it";

export function createProgram(): Command {
  const cores = usableCores(availableParallelism(), (file) => readFileSync(file, "utf8"));
  const program = new Command("zerogap-cluster")
    .description("Solves linear and mixed-integer programs on workers that share a Redis.")
    .version(PACKAGE_VERSION)
    .configureOutput({ writeErr: (text) => process.stderr.write(withoutCredentials(text)) })
    .exitOverride();
  const command = (name: string, description: string): Command =>
    connecting(program.command(name).description(description));

  command("worker", "take solves and jobs until SIGTERM or Ctrl-C, and then hand them back")
    .option("--threads <count>", "how many solves or jobs to work on at once", wholeFrom(1), cores)
    .option("--name <name>", "for logs and status (default: the host's name and the process id)")
    .option("--lease <seconds>", "the silence after which work is given to another worker", numberFrom(2, 3600), 10)
    .option("--max-job <megabytes>", "larger jobs fail", numberFrom(0, MOST_BYTES / 1e6), MOST_BYTES / 1e6)
    .action((flags) => commands.worker({ name: `${hostname()}-${process.pid}`, ...flags }));
  printing(solving(command("solve", "submit a model, and wait for its result; Ctrl-C aborts it")))
    .argument("<file>", MODEL)
    .action(commands.solve);
  solving(command("submit", "submit models, and print the id of each"))
    .argument("<files...>", MODEL)
    .action(commands.submit);
  printing(command("result", "wait for a solve's result; Ctrl-C only stops waiting"))
    .argument("<id>", ID)
    .action(commands.result);
  command("status", "print where a solve stands, as JSON").argument("<id>", ID).action(commands.status);
  command("abort", "end a solve, with its best solution so far as its result")
    .argument("<id>", ID)
    .action(commands.abort);
  return program;
}

function connecting(command: Command): Command {
  const url = new Option("--redis <url>", "redis://[[user]:password@]host[:port][/database], or rediss:// for TLS");
  return command
    .addOption(url.env("ZEROGAP_REDIS_URL").makeOptionMandatory())
    .option("--cluster <name>", "keeps several clusters on one Redis apart", DEFAULT_NAME)
    .option("--tls-ca <file>", "the authority to trust, in PEM", fileText)
    .option("--tls-cert <file>", "a client's certificate, in PEM", fileText)
    .option("--tls-key <file>", "its key, in PEM", fileText)
    .option("--timeout <seconds>", "how long Redis may be silent", numberFrom(0.1, 1e6), DEFAULT_TIMEOUT);
}

function solving(command: Command): Command {
  return command
    .option("--distribute", "let all free workers share a MIP's search")
    .option("--time-limit <seconds>", "stop after running this long, with the best solution so far", numberFrom(0))
    .option("--gap <share>", "the relative gap at which a MIP counts as solved (default: 0.0001)", numberFrom(0))
    .option("--absolute-gap <amount>", "the same as a difference", numberFrom(0))
    .option("--node-limit <count>", "stop after this many nodes", wholeFrom(0))
    .option("--memory-limit <megabytes>", "for the open nodes, or the barrier's factor", numberFrom(0))
    .option("--threads <count>", "the most threads on its worker, unless it is distributed (default: 1)", wholeFrom(1))
    .addOption(new Option("--method <method>", "how to solve an LP, or a MIP's first LP").choices(METHODS))
    .option("--seed <number>", "another seed gives another search (default: 0)", wholeFrom(0))
    .option("--set <name=value>", "change a setting; may be repeated", addSetting)
    .option("--keep <seconds>", "how long the result is kept", numberFrom(1, 1e9), DEFAULT_KEEP);
}

function printing(command: Command): Command {
  return command
    .option("--json", "print the result as one JSON object; the log goes to standard error")
    .option("-q, --quiet", "print only the result and warnings, with no log");
}
