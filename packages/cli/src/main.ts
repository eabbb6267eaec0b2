import { run } from "./run.js";
import { standardTerminal } from "./standard-streams.js";

process.exitCode = run(process.argv.slice(2), standardTerminal);
