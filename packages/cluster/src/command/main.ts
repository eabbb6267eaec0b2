/** The command `zerogap-cluster`. */
import { OptionError } from "@zerogap/solver";
import { CommanderError } from "commander";
import { ClusterError } from "../cluster-error.js";
import { withoutCredentials } from "../redis/address.js";
import { createProgram } from "./arguments.js";

const EXIT = { done: 0, internalFailure: 1, badInput: 2, cluster: 3 };

/** Only messages and stacks are printed. An error's other fields may have a password. */
function complain(error: unknown): number {
  if (error instanceof CommanderError) return error.exitCode === 0 ? EXIT.done : EXIT.badInput;
  const isKnown = error instanceof OptionError || error instanceof ClusterError;
  const text = isKnown ? `error: ${error.message}` : `internal failure:\n${(error as Error | undefined)?.stack}`;
  process.stderr.write(`${withoutCredentials(text)}\n`);
  return !isKnown ? EXIT.internalFailure : error instanceof ClusterError ? EXIT.cluster : EXIT.badInput;
}

/** BullMQ may still be trying to reach a server that has gone, so the process is ended once its output is out. */
function exit(code: number): void {
  process.stdout.write("", () => process.stderr.write("", () => process.exit(code)));
}

// A reader that has gone, as `head` does, is no reason to stop.
for (const stream of [process.stdout, process.stderr]) stream.on("error", () => {});
process.on("uncaughtException", (error) => exit(complain(error)));
exit(
  await createProgram()
    .parseAsync()
    .then(() => EXIT.done, complain),
);
