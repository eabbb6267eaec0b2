/** AMPL's protocol: `zerogap stub -AMPL key=value` reads stub.nl and writes stub.sol. */
import { describeResult, formatNumber, STATUS_TEXT } from "@zerogap/solver/internal";
import { BANNER } from "../arguments.js";
import { parseFile } from "../files.js";
import { printWarnings } from "../load-model.js";
import { loggedSolve } from "../logged-solve.js";
import { expectWritable, writeWhole } from "../output-file.js";
import { EXIT, type Terminal } from "../terminal.js";
import { amplFlags } from "./ampl-options.js";
import { readNl } from "./read-nl.js";
import { solText } from "./write-sol.js";

export function amplCommand(given: string, args: readonly string[], terminal: Terminal): number {
  const flags = amplFlags([process.env.zerogap_options ?? "", ...args].join(" "));
  const stub = given.replace(/\.nl$/, "");
  const [input, output] = [`${stub}.nl`, `${stub}.sol`];
  const model = parseFile(input, readNl);
  expectWritable(output);
  printWarnings(input, model.warnings, terminal);
  const result = loggedSolve(model, flags, terminal.out, terminal);
  if (!flags.quiet) terminal.out(describeResult(model.problem, result));
  printWarnings(input, result.warnings ?? [], terminal);
  const objective = "bound" in result && result.values ? `; objective ${formatNumber(result.objective)}` : "";
  writeWhole(output, solText(model, result, `${BANNER}: ${STATUS_TEXT[result.status]}${objective}`));
  return EXIT.done;
}
