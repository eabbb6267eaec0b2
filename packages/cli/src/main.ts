import { tuneCompiler } from "./compiler-flags.js";
import { run } from "./run.js";
import { standardTerminal } from "./standard-streams.js";

tuneCompiler();
process.exitCode = run(process.argv.slice(2), standardTerminal);
